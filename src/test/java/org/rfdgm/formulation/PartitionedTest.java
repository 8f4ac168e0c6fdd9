package org.rfdgm.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.MethodCheck;
import org.rfdgm.Simulation;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.cli.Cli;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.PartitionedProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Problems whose nodes hold only their own variables. */
class PartitionedTest {
  private static final Path CLOCKS = Path.of("conf", "clocks.conf");

  /** The five measurements add up to 0.5, so the least squares take 0.1 off each. */
  private static final double[] OFFSETS = {0, 1, 3, 2, 5};

  private static final int RING = 6;

  @TempDir Path folder;

  /** Node i holds the variables i + 2, i and i + 1 of a ring, and one of its own, in that order. */
  private static int[] held(int node) {
    return new int[] {(node + 2) % RING, node, (node + 1) % RING, RING + node};
  }

  /** Returns a seeded problem with kinks, bounds and rows, in its own or in all variables. */
  private static Problem ring(long seed, boolean partitioned) {
    Random random = new Random(seed);
    List<LocalProblem> nodes = new ArrayList<>();
    List<List<String>> names = new ArrayList<>();
    for (int i = 0; i < RING; i++) {
      int[] at = partitioned ? new int[] {0, 1, 2, 3} : held(i);
      int d = partitioned ? at.length : 2 * RING;
      Function<double[], double[]> spread =
          own -> {
            double[] all = new double[d];
            IntStream.range(0, at.length).forEach(k -> all[at[k]] = own[k]);
            return all;
          };
      Supplier<double[][]> rows =
          () ->
              Stream.generate(() -> spread.apply(random.doubles(4, -1, 1).toArray()))
                  .limit(3)
                  .toArray(double[][]::new);
      Loss loss = List.of(Loss.squared(), Loss.absolute(), Loss.logistic()).get(i % 3);
      List<Term> terms =
          List.of(
              Terms.loss(loss, d, rows.get(), new double[] {1, -1, 1}),
              Terms.maxAffine(rows.get(), random.doubles(3).toArray()),
              Terms.l1(spread.apply(new double[] {0.1, 0, 0.2, 0.05})),
              Terms.l2(spread.apply(new double[] {0, 0.3, 0, 0.2})));
      ConvexSet set =
          Sets.linear(rows.get(), new double[] {-0.4, -1, -0.2}, new double[] {0.3, 1, 0.5});
      nodes.add(new LocalProblem("n" + i, d, terms, List.of(set)));
      names.add(Arrays.stream(held(i)).mapToObj(v -> "x" + (v + 1)).toList());
    }
    return partitioned ? PartitionedProblem.of(nodes, names) : new Problem(nodes);
  }

  private static Simulation on(Problem problem) {
    return Simulation.of(problem, Schedules.fixed(Graphs.sharing(problem)))
        .sequential()
        .rounds(20_000);
  }

  private static Simulation clocks(String... settings) {
    return Simulation.load(CLOCKS, settings).sequential().rounds(20_000);
  }

  private static Result converged(Simulation simulation) {
    Result result = simulation.run();
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    return result;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theOptimumIsThatOfTheSameProblemInAllVariables(long seed) {
    Reference whole = Reference.solve(ring(seed, false));
    Result result = converged(on(ring(seed, true)).reference(seed != 3).tolerance(1e-8));

    assertThat(result.variables()).startsWith("x3", "x1", "x2", "x7", "x4");
    assertThat(result.solutionObjective()).isCloseTo(whole.objective(), within(1e-6));
    assertThat(result.referenceObjective().orElse(whole.objective()))
        .isCloseTo(whole.objective(), within(1e-8));
    assertThat(result.lowerBound().orElse(whole.objective())).isLessThan(whole.objective() + 1e-9);
    for (int k = 0; k < 2 * RING; k++) {
      assertThat(result.solution()[result.variables().indexOf("x" + (k + 1))])
          .isCloseTo(whole.solution()[k], within(1e-5));
    }
    assertThat(result.estimate(0))
        .containsExactly(Arrays.copyOf(result.solution(), 4), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seed=1",
        "network.kind=gossip",
        "network.kind=cyclic network.period=3",
        "network.faults.link-loss=0.3 network.faults.node-sleep=0.2",
        "network.kind=gossip network.faults.message-loss=0.4 network.faults.delay=4",
        "network.graph.kind=complete",
        "problem.start=[5,-4,3,2,1]",
        "method.name=admm",
        "method.name=admm network.faults.message-loss=0.3"
      })
  void theClocksFindTheirOffsets(String settings) {
    Result result = converged(clocks(settings.split(" ", -1)).tolerance(1e-8));

    assertThat(result.solution()).containsExactly(OFFSETS, within(1e-6));
    assertThat(result.referenceObjective().orElseThrow()).isCloseTo(5 * 0.01 / 2, within(1e-10));
  }

  @Test
  void aLinkCarriesOnlyWhatBothEndsHold() {
    Sample last =
        clocks("network.graph.kind=complete", "method.name=admm")
            .tolerance(0)
            .rounds(10)
            .run()
            .last();

    assertThat(last.messages()).isEqualTo(10 * 2 * 5);
    assertThat(last.bytes()).isEqualTo(last.messages() * Double.BYTES);
  }

  @Test
  void faultsOnlyDelayTheIteratesOfTheFixedGraph() {
    Problem problem = ring(4, true);
    Schedule faulty =
        Schedules.withTransmission(
            Schedules.gossip(Graphs.sharing(problem), 5),
            Transmission.seeded(6).withLoss(0.3).withDelay(3));
    Result slow =
        Simulation.of(problem, faulty).sequential().reference(false).tolerance(0).rounds(400).run();

    for (int node = 0; node < 2; node++) {
      int iterations = (int) slow.readings().of(node).solves() - 1;
      assertThat(iterations).isBetween(10, 200);
      assertThat(slow.estimate(node))
          .isEqualTo(
              on(problem).reference(false).tolerance(0).rounds(iterations).run().estimate(node));
    }
  }

  /** With one variable on each link, its limit is (x_i + κ w_i) alike at both ends of each. */
  @Test
  void rfdgmEndsAtTheOptimumOfItsRegularizedProblem() {
    LocalProblem left =
        new LocalProblem(
            "left",
            2,
            List.of(Terms.l2(new double[] {1, 1}), Terms.linear(new double[] {-2, -6}, 0)),
            List.of());
    LocalProblem right =
        new LocalProblem("right", 1, List.of(Terms.l2(new double[] {1})), List.of());
    Problem problem =
        PartitionedProblem.of(
            List.of(left, right), List.of(List.of("own", "both"), List.of("both")));
    Result result =
        on(problem).method(Methods.named("rfdgm", Map.of("gamma", 1, "kappa", 0.5))).run();

    // 2 x = 6 + w at the left and 2 x = -w at the right, so 3 + w = -w.
    assertThat(result.status()).isEqualTo(Status.FLOOR);
    assertThat(result.estimate(0)).containsExactly(new double[] {1, 2.25}, within(1e-6));
    assertThat(result.estimate(1)).containsExactly(new double[] {0.75}, within(1e-6));
  }

  @Test
  void aVariableWhoseHoldersCannotReachEachOtherIsRefusedByName() {
    assertThatThrownBy(() -> clocks("network.graph.kind=path").run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("variable \"a\" is held by nodes \"a\" and \"e\"");
    assertThat(Cli.run("check", CLOCKS, "--set", "network.graph.kind=path").out())
        .contains("variable \"a\"", "Assumption 1 fails");
  }

  @Test
  void nodesThatShareNothingAreSolvedEachForItself() {
    Problem problem =
        PartitionedProblem.of(
            List.of(Runs.parabola("a", 2), Runs.parabola("b", 7), Runs.parabola("c", 4)),
            List.of(List.of("x"), List.of("y"), List.of("x")));

    for (String method : List.of("halpern-admm", "admm")) {
      assertThat(converged(on(problem).method(Methods.named(method))).solution())
          .containsExactly(new double[] {3, 7}, within(1e-4));
    }
  }

  @Test
  void noiseAndCompressionActOnWhatALinkCarries() {
    Result rounded =
        clocks("method.name=admm", "network.compression.kind=float32")
            .tolerance(0)
            .rounds(300)
            .run();
    Result noisy =
        clocks("method.name=admm", "network.faults.noise=1e-4").tolerance(0).rounds(300).run();

    assertThat(rounded.last().bytes()).isEqualTo(rounded.last().messages() * Float.BYTES);
    assertThat(rounded.solution()).containsExactly(OFFSETS, within(1e-4));
    assertThat(noisy.solution()).containsExactly(OFFSETS, within(0.1));
    assertThat(noisy.last().consensusError()).isGreaterThan(1e-6);
  }

  @Test
  void halpernAdmmFollowsANewObjectiveButCannotSpareANode() {
    Problem ordinary = new Problem(List.of(Runs.parabola("a", 2), Runs.parabola("b", 4)));
    Method method = Methods.named("halpern-admm");
    Result result =
        converged(
            on(ordinary.withChanges(Changes.none().replace(200, Runs.parabola("b", 10))))
                .method(method));

    assertThat(result.solution()).containsExactly(new double[] {6}, within(1e-5));
    assertThat(result.warnings()).isEmpty();
    assertThat(
            on(ordinary.withChanges(Changes.none().leave(5, "b")))
                .method(method)
                .rounds(50)
                .run()
                .warnings())
        .anyMatch(warning -> warning.contains("while a node is away"));
  }

  @Test
  void aProblemWithoutAnOptimumSaysWhy() {
    double[][] difference = {{1, -1}};
    double none = Double.POSITIVE_INFINITY;
    LocalProblem above =
        new LocalProblem(
            "above",
            2,
            List.of(),
            List.of(Sets.linear(difference, new double[] {1}, new double[] {none})));
    LocalProblem same = new LocalProblem("same", 2, List.of(), above.constraints());
    LocalProblem falling =
        new LocalProblem("falling", 1, List.of(Terms.linear(new double[] {1}, 0)), List.of());

    assertThat(
            on(PartitionedProblem.of(
                    List.of(above, same), List.of(List.of("x", "y"), List.of("y", "x"))))
                .run()
                .status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(
            on(PartitionedProblem.of(
                    List.of(above, falling), List.of(List.of("x", "y"), List.of("y"))))
                .run()
                .status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void theSetsThatConflictAreNamed() {
    List<ConvexSet> sets =
        List.of(
            Sets.ball(new double[] {0, 0}, 1),
            Sets.ball(new double[] {0, 0}, 9),
            Sets.box(new double[] {0.8, 0}, new double[] {2, 2}),
            Sets.box(new double[] {0, 0.8}, new double[] {2, 2}));
    List<LocalProblem> nodes =
        IntStream.range(0, 4)
            .mapToObj(i -> new LocalProblem("n" + i, 2, List.of(), List.of(sets.get(i))))
            .toList();
    List<List<String>> held =
        List.of(List.of("x", "y"), List.of("y", "z"), List.of("x", "z"), List.of("z", "y"));

    assertThat(on(PartitionedProblem.of(nodes, held)).run().reason())
        .contains("\"n0\"", "\"n2\"", "\"n3\"")
        .doesNotContain("\"n1\"");
  }

  @Test
  void badNamesAndMethodsForWholeVectorsAreRefused() {
    assertThatThrownBy(
            () -> PartitionedProblem.of(List.of(Runs.parabola("a", 0)), List.of(List.of("x", "y"))))
        .hasMessageContaining("node \"a\" needs 1 different name");
    assertThatThrownBy(() -> clocks("problem.nodes=[{id=a, variables=[x, x]}]"))
        .hasMessageContaining("names \"x\" twice");
    assertThatThrownBy(() -> clocks("method.name=extra").run())
        .hasMessageContainingAll(
            "needs nodes that hold all variables", "rfdgm, admm, halpern-admm");
  }

  /** Dual ascent with a proximal step, as a user would write it. */
  public static final class Ascent implements Method {
    @Override
    public String name() {
      return "ascent";
    }

    @Override
    public boolean takesPartitionedProblems() {
      return true;
    }

    @Override
    public NodeState start(Site site) {
      double[] x = site.start();
      double[] w = new double[x.length];
      return new NodeState() {
        @Override
        public double[] x() {
          return x;
        }

        @Override
        public double[] send(Neighbors neighbors, int k) {
          return site.entriesFor(neighbors.index(k), x);
        }

        @Override
        public void receive(Neighbors neighbors) {
          double[] pull = x.clone();
          for (int j = 0; j < neighbors.size(); j++) {
            int[] at = site.shared(neighbors.index(j));
            for (int e = 0; e < at.length; e++) {
              w[at[e]] += (neighbors.heard(j)[e] - x[at[e]]) / 2;
              pull[at[e]] += (neighbors.heard(j)[e] - x[at[e]]) / 2;
            }
          }
          Arrays.setAll(pull, k -> pull[k] + w[k]);
          site.argmax(pull, 1, x);
        }

        @Override
        public void save(Encoder out) {
          List.of(x, w).forEach(out::writeDoubles);
        }

        @Override
        public void restore(Decoder in) {
          List.of(x, w).forEach(in::readDoubles);
        }
      };
    }
  }

  @Test
  void aUsersMethodWorksVariableByVariable() {
    Simulation own = clocks("method.name=\"" + Ascent.class.getName() + "\"");
    Result result = own.tolerance(0).rounds(500).run();
    assertThat(MethodCheck.faults(own)).isEmpty();

    assertThat(result.solution()).containsExactly(OFFSETS, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"halpern-admm", "admm", "rfdgm"})
  void actorsAndAResumeGiveTheSameBits(String method) {
    Problem problem = ring(7, true);
    Schedule late =
        Schedules.withTransmission(
            Schedules.fixed(Graphs.sharing(problem)),
            Transmission.seeded(1).withLoss(0.1).withDelay(1));
    Run run = Run.prepare(RunSpec.of(problem, late, Methods.named(method), new Stop(120, 0, null)));
    List<Checkpoint> kept = new ArrayList<>();
    new SequentialEngine()
        .run(
            run.with(new Stop(47, 0, null)), new Hooks(sample -> {}, () -> false, kept::add), null);
    Result whole = new SequentialEngine().run(run, Hooks.NONE, null);

    assertThat(whole.status()).as(whole.reason()).isEqualTo(Status.COMPLETED);
    Runs.assertSameBits(
        ActorEngine.of(EngineSpec.DEFAULT, true).run(run, Hooks.NONE, kept.get(kept.size() - 1)),
        whole);
  }

  @Test
  void theCommandsWriteEachNodesOwnVariables() throws IOException {
    Cli run = Cli.run("run", CLOCKS, "--out", folder.resolve("run"));
    Cli check = Cli.run("check", CLOCKS);
    Cli compare =
        Cli.run(
            "compare",
            CLOCKS,
            "--set",
            "compare.methods=[halpern-admm, admm]",
            "--set",
            "stop.rounds=300",
            "--out",
            folder.resolve("compare"));

    assertThat(run.out()).contains("halpern-admm on 5 nodes, 5 edges, 5 variables (5 shared)");
    assertThat(Files.readAllLines(folder.resolve("run/nodes.csv")))
        .hasSize(11)
        .startsWith("id,variable,value", "a,a,0.0");
    assertThat(check.out()).contains("F* = 0.025", "most on a link");
    assertThat(compare.exit()).as(compare.err()).isZero();
    assertThat(compare.out()).contains("halpern-admm", "admm");
  }

  @Test
  void termsAndSetsOfWholeVectorsActOnTheNodesOwnVariables() {
    LocalProblem near =
        new LocalProblem("near", 2, List.of(Terms.distance(1, new double[] {3, 4})), List.of());
    LocalProblem disc =
        new LocalProblem("disc", 2, List.of(), List.of(Sets.ball(new double[2], 1)));
    LocalProblem split = new LocalProblem("split", 2, List.of(), List.of(Sets.simplex(2, 1)));
    Result result =
        converged(
            on(PartitionedProblem.of(
                    List.of(near, disc, split),
                    List.of(List.of("x", "y"), List.of("y", "x"), List.of("rest", "y"))))
                .tolerance(1e-9));

    assertThat(result.solution()).containsExactly(new double[] {0.6, 0.8, 0.2}, within(1e-6));
    assertThat(result.referenceObjective().orElseThrow()).isCloseTo(4, within(1e-8));
  }
}
