package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.method.rival.RivalProblems.NODES;
import static org.rfdgm.method.rival.RivalProblems.finish;
import static org.rfdgm.method.rival.RivalProblems.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;
import org.rfdgm.run.settings.Stop;

/** Starting points, stochastic gradients, and the defaults that depend on the network. */
class RivalSettingsTest {
  private static final Schedule CYCLIC = Schedules.cyclic(Graphs.random(NODES, 3, 1), 3, 1);

  static List<String> rivals() {
    return RivalProblems.rivals();
  }

  private static Problem parabolas(int nodes, double shift) {
    return new Problem(
        IntStream.range(0, nodes).mapToObj(i -> Runs.parabola("n" + i, shift + i * i)).toList());
  }

  /** Every node has 6 rows, whose targets are noisy, and a ridge. */
  private static Problem rows() {
    Random random = new Random(3);
    List<LocalProblem> nodes = new ArrayList<>();
    for (int i = 0; i < NODES; i++) {
      double[][] rows = new double[6][];
      Arrays.setAll(rows, r -> new double[] {random.nextGaussian(), random.nextGaussian()});
      double[] targets = new double[6];
      Arrays.setAll(targets, r -> rows[r][0] - 2 * rows[r][1] + random.nextGaussian() / 2);
      Term ridge = Terms.quadratic(new double[][] {{1, 0}, {0, 1}}, new double[2], 0);
      List<Term> terms = List.of(Terms.loss(Loss.squared(), 2, rows, targets), ridge);
      nodes.add(new LocalProblem("n" + i, 2, terms, List.of()));
    }
    return new Problem(nodes);
  }

  @ParameterizedTest
  @MethodSource("rivals")
  void movingTheProblemAndTheStartTogetherMovesTheIterates(String method) {
    Problem moved = parabolas(NODES, 500).withStart(new double[] {500});
    if (Set.of("fdgm", "dykstra").contains(method)) {
      assertThatThrownBy(() -> prepare(moved, CYCLIC, method, Map.of(), 0))
          .hasMessageContaining("cannot start from a given point");
      return;
    }
    Result there = finish(prepare(moved, CYCLIC, method, Map.of(), 12));
    Result here = finish(prepare(parabolas(NODES, 0), CYCLIC, method, Map.of(), 12));
    for (int i = 0; i < NODES; i++) {
      assertThat(there.estimate(i)[0] - 500).isCloseTo(here.estimate(i)[0], within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dgd", "diging", "choco"})
  void sampledGradientsAreNoisyAndCloseInOnTheOptimum(String method) {
    Run run = prepare(rows(), CYCLIC, method, Map.of("batch", 2), 20_000);
    double[] optimum = run.reference().solution();
    double early = Vectors.distance(finish(run.with(new Stop(200, 0, null))).estimate(0), optimum);
    double late = Vectors.distance(finish(run).estimate(0), optimum);

    assertThat(late).isBetween(1e-5, 0.02).isLessThan(early);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dgd", "diging", "choco"})
  void sampledGradientsRepeatAfterAResume(String method) {
    Run run = prepare(rows(), CYCLIC, method, Map.of("batch", 2), 50);
    List<Checkpoint> kept = new ArrayList<>();
    new SequentialEngine()
        .run(
            run.with(new Stop(17, 0, null)), new Hooks(sample -> {}, () -> false, kept::add), null);

    Runs.assertSameBits(
        new SequentialEngine().run(run, Hooks.NONE, kept.get(kept.size() - 1)), finish(run));
  }

  @Test
  void aBatchIsRefusedWithoutRows() {
    assertThatThrownBy(() -> prepare(parabolas(NODES, 0), CYCLIC, "dgd", Map.of("batch", 2), 0))
        .hasMessageContaining("no node has rows");
  }

  /** On the complete bipartite graph with m nodes a side, λ_min(W) = (1 − m)/(1 + m). */
  @Test
  void extraShortensItsStepOnABipartiteGraph() {
    Edges.Builder edges = Edges.builder();
    IntStream.range(0, 49).forEach(e -> edges.add(e / 7, 7 + e % 7));
    Schedule bipartite = Schedules.repeating(14, List.of(edges.build()));
    Run run = prepare(parabolas(14, 0), bipartite, "extra", Map.of(), 3000);

    assertThat(run.plan().settings().get("step")).isCloseTo(0.9 * (2.0 / 8) / 2, within(1e-9));
    assertThat(finish(run).estimate(0)[0]).isCloseTo(58.5, within(1e-8));
  }

  /** On a ring, W has the eigenvalues (1 + 2 cos(2πk/n))/3. */
  @Test
  void chiAndTheWindowAreMeasuredOnTheSchedule() {
    Run ring =
        prepare(parabolas(12, 0), Schedules.fixed(Graphs.ring(12)), "adom-plus", Map.of(), 0);
    double sigma = (1 + Math.sqrt(3)) / 3;
    Schedule turns = Schedules.cyclic(Graphs.path(4), 3, 1);

    assertThat(ring.plan().settings().get("chi")).isCloseTo(1 / (1 - sigma * sigma), within(1e-8));
    assertThat(prepare(parabolas(4, 0), turns, "kovalev", Map.of(), 0).plan().settings())
        .containsEntry("window", 3.0);
    assertThatThrownBy(() -> prepare(parabolas(4, 0), turns, "kovalev", Map.of("window", 2), 0))
        .hasMessageContaining("windows of 2 rounds do not connect");
  }

  @Test
  void kovalevRegularizesAMedianAndSaysSo() {
    List<LocalProblem> nodes = new ArrayList<>();
    for (double center : new double[] {1, 2, 4, 4, 7, 20}) {
      List<Term> distance = List.of(Terms.distance(1, new double[] {center}));
      nodes.add(new LocalProblem("n" + nodes.size(), 1, distance, List.of()));
    }
    Run run =
        prepare(
            new Problem(nodes), Schedules.fixed(Graphs.ring(NODES)), "kovalev", Map.of(), 20_000);

    assertThat(RivalProblems.warnings(run))
        .singleElement()
        .asString()
        .contains("adds regularization");
    assertThat(finish(run).estimate(5)[0]).isCloseTo(4, within(0.05));
  }
}
