package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.method.rival.RivalProblems.DIMENSION;
import static org.rfdgm.method.rival.RivalProblems.NODES;
import static org.rfdgm.method.rival.RivalProblems.finish;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;

/** What every rival method must do. A newly registered method joins these tests by itself. */
class RivalsTest {
  private static final Schedule CYCLIC = Schedules.cyclic(Graphs.random(NODES, 3, 1), 3, 1);
  private static final Set<String> SLOW =
      Set.of(
          "subgradient",
          "proximal-minimization",
          "dpda-tv",
          "subgradient-push",
          "choco",
          "kovalev",
          "asy-sonata");

  static List<String> rivals() {
    return RivalProblems.rivals();
  }

  private static boolean kinks(String method) {
    return !Methods.named(method).assumptions().contains(Assumption.UNCONSTRAINED);
  }

  private static Run run(String method, Schedule schedule, int rounds) {
    Problem problem = RivalProblems.separable(kinks(method), 1, 1);
    return RivalProblems.prepare(problem, schedule, method, Map.of(), rounds);
  }

  private static void assertAt(Result result, double[] optimum, double distance) {
    assertThat(result.status()).as(result.reason()).matches(Status::succeeded);
    for (int i = 0; i < result.run().nodes(); i++) {
      assertThat(result.estimate(i)).containsExactly(optimum, within(distance));
    }
  }

  static List<String> unbiased() {
    return rivals().stream().filter(name -> !name.equals("dgd")).toList();
  }

  @Test
  void dgdEndsAtADistanceThatIsProportionalToItsStep() {
    double[] distances = new double[2];
    for (int k = 0; k < 2; k++) {
      Map<String, Double> keys = Map.of("step", k == 0 ? 2e-3 : 1e-3);
      Run run =
          RivalProblems.prepare(RivalProblems.separable(true, 1, 1), CYCLIC, "dgd", keys, 9000);
      distances[k] = Vectors.distance(finish(run).estimate(0), RivalProblems.optimum(true));
    }
    assertThat(distances[0] / distances[1]).isCloseTo(2, within(0.1));
  }

  @ParameterizedTest
  @MethodSource("unbiased")
  void everyNodeReachesTheOptimumOnEveryKindOfNetwork(String method) {
    for (Schedule schedule :
        List.of(
            CYCLIC,
            Schedules.fixed(Graphs.ring(NODES)),
            Schedules.withFaults(Schedules.gossip(Graphs.complete(NODES), 2), 0.2, 3, 0.1, 2),
            Schedules.mobile(NODES, 0.6, 0.2, 3))) {
      Run run = run(method, schedule, SLOW.contains(method) ? 20_000 : 6000);
      if (!String.join("", RivalProblems.warnings(run)).contains("fixed graph")) {
        assertAt(
            finish(run), RivalProblems.optimum(kinks(method)), SLOW.contains(method) ? 1e-2 : 1e-4);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fdgm",
        "dpda-d",
        "dykstra",
        "admm",
        "diging",
        "extra",
        "nids",
        "acc-gt",
        "adom-plus",
        "push-diging",
        "push-pull",
        "asy-sonata",
        "lead"
      })
  void theStoppingTestPassesAtAKinkAndABound(String method) {
    Result result = finish(run(method, CYCLIC, 0).with(new Stop(30_000, 1e-6, null)));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertAt(result, RivalProblems.optimum(kinks(method)), 1e-5);
  }

  @ParameterizedTest
  @MethodSource("rivals")
  void theReportedSubgradientSupportsTheObjectiveOnTheWholeSet(String method) {
    for (int rounds : new int[] {0, 1, 8, 50}) {
      Result result = finish(run(method, CYCLIC, rounds));
      for (int i = 0; i < NODES; i++) {
        LocalProblem node = result.run().problem().nodes().get(i);
        double[] x = result.estimate(i);
        for (int k = 0; k < DIMENSION; k++) {
          for (double move : new double[] {-1, -1e-4, 1e-4, 1}) {
            double[] y = x.clone();
            y[k] += move;
            if (node.violation(y) == 0) {
              assertThat(node.value(y) - node.value(x))
                  .isGreaterThan(result.readings().g(i, k) * move - 1e-12);
            }
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("rivals")
  void bothEnginesGiveTheSameBits(String method) {
    Run run = run(method, CYCLIC, 230);
    EngineSpec threads = new EngineSpec(EngineSpec.Kind.ACTORS, 2, Duration.ofMinutes(1));
    Run onActors = Run.prepare(run.spec().with(threads));
    Runs.assertSameBits(ActorEngine.of(threads, false).run(onActors), finish(run));
  }

  @ParameterizedTest
  @MethodSource("rivals")
  void aResumedRunGivesTheSameBits(String method) {
    Run whole = run(method, CYCLIC, 230);
    for (int pause : new int[] {0, 3, 100}) {
      List<Checkpoint> kept = new ArrayList<>();
      new SequentialEngine()
          .run(
              whole.with(new Stop(pause, 0, null)),
              new Hooks(sample -> {}, () -> false, kept::add),
              null);
      Result resumed = new SequentialEngine().run(whole, Hooks.NONE, kept.get(kept.size() - 1));
      Runs.assertSameBits(resumed, finish(whole));
    }
  }

  @ParameterizedTest
  @MethodSource("rivals")
  void defaultStepsFollowAChangeOfUnits(String method) {
    double[] expected = finish(run(method, CYCLIC, 60)).estimate(1);
    for (double[] units : new double[][] {{1e3, 1}, {1, 1e3}, {1e-3, 1e-3}}) {
      Problem scaled = RivalProblems.separable(kinks(method), units[0], units[1]);
      double[] x = finish(RivalProblems.prepare(scaled, CYCLIC, method, Map.of(), 60)).estimate(1);
      for (int k = 0; k < DIMENSION; k++) {
        assertThat(x[k] / units[1]).isCloseTo(expected[k], within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1000,1", "1,1000"})
  void defaultStepsFindAMedianWhichHasNoCurvature(double f, double x) {
    List<LocalProblem> nodes = new ArrayList<>();
    for (double center : new double[] {1, 2, 4, 4, 7, 20}) {
      nodes.add(
          new LocalProblem(
              "n" + nodes.size(),
              1,
              List.of(Terms.distance(f / x, new double[] {center * x})),
              List.of(Sets.box(new double[] {-1e6 * x}, new double[] {1e6 * x}))));
    }
    for (String method : List.of("subgradient", "proximal-minimization", "dpda-d", "admm")) {
      Run run = RivalProblems.prepare(new Problem(nodes), CYCLIC, method, Map.of(), 3000);
      assertAt(finish(run), new double[] {4 * x}, 0.05 * x);
    }
  }

  @Test
  void digingShortensItsStepWhereTheNetworkMixesSlowly() {
    Problem problem =
        new Problem(IntStream.range(0, 20).mapToObj(i -> Runs.parabola("n" + i, i)).toList());
    Schedule slow = Schedules.cyclic(Graphs.ring(20), 20, 1);
    Schedule fast = Schedules.fixed(Graphs.complete(20));
    Run run = RivalProblems.prepare(problem, slow, "diging", Map.of(), 20_000);
    assertThat(RivalProblems.prepare(problem, fast, "diging", Map.of(), 0).plan().settings())
        .containsEntry("step", 0.05);
    assertThat(run.plan().settings().get("step")).isLessThan(0.01);
    assertAt(finish(run), new double[] {9.5}, 1e-3);
  }

  @ParameterizedTest
  @MethodSource("rivals")
  void aLoneNodeSolvesItsOwnProblem(String method) {
    LocalProblem node = RivalProblems.separable(kinks(method), 1, 1).nodes().get(0);
    Schedule empty = Schedules.repeating(1, List.of(Edges.of()));
    Run run = RivalProblems.prepare(new Problem(List.of(node)), empty, method, Map.of(), 6000);
    assertAt(finish(run), run.reference().solution(), 1e-2);
  }

  /**
   * A path of three nodes is up in rounds 0, 2, ... 8 of ten, and the start costs each node a
   * solve. DPDA-D takes 1, 2, 3, 3 and 4 rounds, so it has begun five iterations; DPDA-TV takes 7
   * and 11, and solves at the end of one.
   */
  @ParameterizedTest
  @CsvSource({
    "subgradient,           20, 1, 33",
    "proximal-minimization, 20, 1, 33",
    "dpda-d,                20, 1, 18",
    "dpda-tv,               20, 1, 6",
    "dykstra,               10, 1, 13",
    "fdgm,                  20, 1, 18",
    "admm,                  20, 1, 18",
    "diging,                20, 2, 0",
    "dgd,                   20, 1, 33",
    "extra,                 20, 1, 33",
    "nids,                  20, 1, 36",
    "acc-gt,                20, 3, 0",
    "adom-plus,             20, 2, 0",
    "kovalev,               20, 2, 0",
    "push-pull,             20, 2, 0",
    "dagp,                  20, 2, 33",
    "choco,                 20, 1, 0",
    "lead,                  20, 1, 0"
  })
  void everyExchangeAndSolveIsCounted(String method, long messages, long vectors, long solves) {
    Problem three = new Problem(RivalProblems.separable(kinks(method), 1, 1).nodes().subList(0, 3));
    Edges path = Edges.of(new int[] {0, 1}, new int[] {1, 2});
    Schedule schedule = Schedules.repeating(3, List.of(path, Edges.of()));
    Sample last = finish(RivalProblems.prepare(three, schedule, method, Map.of(), 10)).last();
    assertThat(last.round()).isEqualTo(10);
    assertThat(last.messages()).isEqualTo(messages);
    assertThat(last.bytes()).isEqualTo(messages * vectors * DIMENSION * Double.BYTES);
    assertThat(last.solves()).isEqualTo(solves);
  }
}
