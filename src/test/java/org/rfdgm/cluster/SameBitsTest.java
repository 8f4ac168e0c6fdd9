package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.Simulation;
import org.rfdgm.change.Levels;
import org.rfdgm.cli.Cli;
import org.rfdgm.engine.Clocked;
import org.rfdgm.engine.Recording;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.input.Configuration;
import org.rfdgm.method.Assumption;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;

/** A cluster gives the bits of the sequential engine. */
class SameBitsTest {
  private record Case(String name, int workers, RunSpec spec) {}

  @TempDir Path folder;

  /** Strongly convex and in boxes, but for the methods that take no constraints. */
  static RunSpec forAnyMethod(String method) {
    if (method.equals("tracking-admm")) {
      return coupled().with(Methods.named(method));
    }
    List<ConvexSet> sets =
        Methods.named(method).assumptions().contains(Assumption.UNCONSTRAINED)
            ? List.of()
            : List.of(Sets.box(new double[] {-1}, new double[] {50}));
    List<LocalProblem> nodes =
        IntStream.range(0, 9)
            .mapToObj(
                i -> new LocalProblem("n" + i, 1, Runs.parabola("p", i * i).objective(), sets))
            .toList();
    return RunSpec.of(
        new Problem(nodes),
        Schedules.cyclic(Graphs.random(9, 4, 1), 3, 1),
        Methods.named(method),
        new Stop(120, 0, null));
  }

  private static RunSpec example(String name, String... changes) {
    List<String> sets = new ArrayList<>(List.of(changes));
    sets.add("stop.rounds=120");
    return Configuration.load(Path.of("conf", name + ".conf"), sets).spec();
  }

  private static RunSpec coupled() {
    String node =
        "{ id = n%s, dimension = 1, objective = [{ kind = quadratic, A = [[%<s]], b = [1] }],"
            + " constraints = [{ kind = box, lower = 0, upper = 4 }], coupling = [[1]] }";
    List<String> nodes = IntStream.rangeClosed(1, 4).mapToObj(node::formatted).toList();
    return example(
        "recentered",
        "problem.kind=coupled",
        "problem.lower=[10]",
        "problem.upper=[10]",
        "problem.nodes=" + nodes,
        "network.graph.nodes=4",
        "network.graph.kind=ring");
  }

  /** Enough nodes for the workers to keep the readings. */
  static RunSpec many(String method, Stop stop) {
    Schedule gossip = Schedules.gossip(Graphs.random(2100, 8, 1), 1);
    return RunSpec.of(
            Problem.l1Quadratic(2100, 2, 1),
            Schedules.withFaults(gossip, 0.1, 2, 0.05, 1),
            Methods.named(method),
            stop)
        .withReference(false);
  }

  /** The coordinator announces these links, since it alone has the class. */
  private static RunSpec onOwnSchedule() {
    Schedule turns =
        new Schedule() {
          @Override
          public int nodes() {
            return 12;
          }

          @Override
          public Edges edges(int round) {
            return Edges.of(new int[] {round % 12, (round + 1) % 12});
          }
        };
    return RunSpec.of(
        Problem.l1Quadratic(12, 2, 1), turns, Methods.named("rfdgm"), new Stop(120, 0, null));
  }

  private static RunSpec largerThanAFrame() {
    int d = 200;
    assertThat(d * d * Double.BYTES).isGreaterThan(256 << 10);
    double[][] a = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        a[i][j] = 1.0 / (1 + Math.abs(i - j));
      }
    }
    List<LocalProblem> nodes =
        IntStream.range(0, 2)
            .mapToObj(
                i -> new LocalProblem("n" + i, d, List.of(Terms.quadratic(a, a[i], 0)), List.of()))
            .toList();
    return RunSpec.of(
        new Problem(nodes),
        Schedules.fixed(Graphs.path(2)),
        Methods.named("rfdgm"),
        new Stop(20, 0, null));
  }

  private static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    cases.add(new Case("a coupled problem", 2, coupled()));
    cases.add(
        new Case(
            "a power flow on lossy links",
            2,
            example("power-flow", "network.faults.message-loss=0.2")));
    cases.add(
        new Case("links that carry nothing", 2, example("clocks", "network.graph.kind=complete")));
    cases.add(
        new Case(
            "softmax on sparse rows",
            2,
            example("svm", "problem.loss=softmax", "problem.positive=null")));
    cases.add(new Case("nodes and problems that change", 3, Levels.eventful("rfdgm-push")));
    cases.add(new Case("a user's schedule", 2, onOwnSchedule()));
    cases.add(
        new Case(
            "readings that stay on the workers",
            3,
            many("rfdgm-recentered", new Stop(5000, 1e-2, null))));
    cases.add(new Case("rfdgm-push on lossy arcs", 2, example("lossy")));
    cases.add(new Case("a clock", 2, Clocked.withEveryFault(false, 120, Clocked.UNEVEN)));
    cases.add(
        new Case(
            "nodes that do not wait",
            3,
            Clocked.withEveryFault(true, 120, Clocked.UNEVEN.withoutWaiting())));
    cases.add(
        new Case(
            "dgd without waiting, whose links the coordinator announces",
            2,
            example("waiting", "method.name=dgd")));
    cases.add(
        new Case(
            "preconditioned SAGA with silent rounds, starts of their own and every measure",
            2,
            example(
                "experiment",
                "precondition=all",
                "problem.start-spread=2",
                "stop={rounds=60,tolerance=0}",
                "network.faults.noise=1e-3",
                "method={name=proxskip,batch=2,variance-reduction=saga,weights=lazy-metropolis}",
                "trace={measures=[mean-objective,gradient-norm,test-loss],iterates=true}")));
    cases.add(new Case("arcs with every fault", 3, Recording.onFaultyLinks(true, 120)));
    EngineSpec threads = new EngineSpec(EngineSpec.Kind.ACTORS, 3, Duration.ofMinutes(2));
    RunSpec converging = Runs.small(Methods.named("rfdgm-recentered"), 5000, 1e-3, 1);
    cases.add(new Case("to a tolerance on three threads each", 3, converging.with(threads)));
    cases.add(new Case("a problem larger than a frame, and a spare worker", 3, largerThanAFrame()));
    cases.add(
        new Case(
            "a user's classes, with messages larger than a frame",
            2,
            OwnClasses.ring(new OwnClasses.Wordy(), 10)));
    return cases;
  }

  @TestFactory
  Stream<DynamicTest> forEachKindOfProblemAndNetwork() {
    return sideBySide(cases());
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> forEveryMethodAndExample() {
    List<Case> cases = new ArrayList<>();
    Methods.names().forEach(method -> cases.add(new Case(method, 2, forAnyMethod(method))));
    for (String name : List.of("dispatch", "lasso", "paper", "sensors", "svm")) {
      cases.add(new Case("conf/" + name, 2, example(name)));
    }
    cases.add(new Case("a floor among many nodes", 2, many("rfdgm", new Stop(200, 1e-9, null))));
    return sideBySide(cases);
  }

  /** A few clusters run at once, since much of their time goes to waiting. */
  private Stream<DynamicTest> sideBySide(List<Case> cases) {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    List<DynamicTest> tests = new ArrayList<>();
    for (Case each : cases) {
      Path out = folder.resolve("case" + tests.size());
      CompletableFuture<Void> done = CompletableFuture.runAsync(() -> compare(each, out), pool);
      tests.add(DynamicTest.dynamicTest(each.name(), () -> Await.result(done)));
    }
    pool.shutdown();
    return tests.stream();
  }

  private static void compare(Case each, Path out) {
    Run run = Run.prepare(each.spec());
    Result expected = new SequentialEngine().run(run);
    Result actual = Loopback.run(each.workers(), run, Hooks.NONE, null);
    assertThat(actual.status()).as(actual.reason()).isNotEqualTo(Status.FAILED);
    Runs.assertSameBits(actual, expected);
    Simulation.write(actual, out.resolve("cluster"));
    Simulation.write(expected, out.resolve("alone"));
    Cli.assertSameOutputs(out.resolve("cluster"), out.resolve("alone"));
  }

  @Test
  void aCheckpointOfOneJvmGoesOnWithThreeWorkersThenWithOneThenWithNone() {
    Run whole = Run.prepare(Runs.small(Methods.named("rfdgm-recentered"), 200, 0, 2));
    List<Checkpoint> kept = new ArrayList<>();
    Hooks hooks = new Hooks(sample -> {}, () -> false, kept::add);
    new SequentialEngine().run(whole.with(new Stop(50, 0, null)), hooks, null);
    Loopback.run(3, whole.with(new Stop(100, 0, null)), hooks, kept.get(kept.size() - 1));
    Loopback.run(1, whole.with(new Stop(150, 0, null)), hooks, kept.get(kept.size() - 1));
    Checkpoint last = kept.get(kept.size() - 1);
    assertThat(last.round()).isEqualTo(150);
    Runs.assertSameBits(
        new SequentialEngine().run(whole, Hooks.NONE, last), new SequentialEngine().run(whole));
  }
}
