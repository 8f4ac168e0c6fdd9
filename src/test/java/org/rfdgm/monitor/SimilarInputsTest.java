package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.INF;
import static org.rfdgm.run.Instances.node;
import static org.rfdgm.run.Instances.solve;
import static org.rfdgm.run.Instances.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;

/** Inputs that differ little take rounds of the same order. */
class SimilarInputsTest {
  private static Result converged(Problem problem) {
    Schedule ring = Schedules.fixed(Graphs.ring(problem.size()));
    Result result = solve(Instances.spec(problem, ring, 20_000, 1e-6));
    assertThat(result.failure()).isNull();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    return result;
  }

  /** The target depends on the difference of the first two columns, whatever its size. */
  private static Problem table(int columns, double difference) {
    Random random = new Random(5);
    List<LocalProblem> nodes = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      double[][] rows = new double[60][columns];
      double[] targets = new double[rows.length];
      for (int r = 0; r < rows.length; r++) {
        Arrays.setAll(rows[r], k -> k < 2 || random.nextInt(8) == 0 ? random.nextGaussian() : 0);
        targets[r] = rows[r][0] + rows[r][1] + random.nextGaussian();
        rows[r][1] = rows[r][0] + difference * rows[r][1];
      }
      nodes.add(node(i, Terms.loss(Loss.squared(), sparse(rows), targets)));
    }
    return new Problem(nodes);
  }

  private static SparseRows sparse(double[][] rows) {
    int width = rows[0].length;
    int[] starts = IntStream.rangeClosed(0, rows.length).map(r -> r * width).toArray();
    int[] columns = IntStream.range(0, rows.length * width).map(k -> k % width).toArray();
    return SparseRows.of(
        width, starts, columns, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-5, 1e-6, 1e-8})
  void twoOfManyColumnsMayBeNearlyTheSame(double difference) {
    Result apart = converged(table(80, 1));
    Result near = converged(table(80, difference));

    assertThat(near.rounds()).isLessThan(4 * apart.rounds());
    assertThat(near.solutionObjective()).isCloseTo(apart.solutionObjective(), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e5, 1e7})
  void twoSharedRowsMayBeNearlyTheSame(double factor) {
    int apart = converged(Lopsided.of(Lopsided.Kind.SIMILAR_EQUATIONS, 20, 1).problem()).rounds();
    for (Lopsided.Kind kind :
        List.of(Lopsided.Kind.SIMILAR_EQUATIONS, Lopsided.Kind.SIMILAR_LIMITS)) {
      assertThat(converged(Lopsided.of(kind, 20, factor).problem()).rounds()).isLessThan(5 * apart);
    }
  }

  @Test
  void similarLimitsTakeAnyTermsAndSets() {
    Term loss = Terms.loss(Loss.huber(10), 2, new double[][] {{1, 0}, {0, 1}}, vector(3, 3));
    LocalProblem own =
        new LocalProblem(
            "own",
            2,
            List.of(loss, Terms.distance(0.1, vector(0, 0))),
            List.of(Sets.ball(vector(0, 0), 1)));
    CoupledNode first = new CoupledNode(own, new double[][] {{1, 1}, {1.001, 0.999}});
    CoupledNode second = new CoupledNode(node(1, Instances.bowl(4)), new double[][] {{1}, {1}});
    List<CoupledNode> nodes = List.of(first, second, CoupledNode.relay("relay"));

    Result result = converged(CoupledProblem.of(nodes, vector(-INF, -INF), vector(5, 5)));

    // By symmetry both rows are tight, with x = (1, 1)/sqrt 2 on the ball.
    assertThat(result.allocation(0)).containsExactly(vector(0.70711, 0.70711), within(1e-3));
    assertThat(result.allocation(1)[0]).isCloseTo(5 - Math.sqrt(2), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e8})
  void mostPlantsMayBeNearlyFree(double factor) {
    int ordinary = converged(Lopsided.of(Lopsided.Kind.CHEAP_PLANTS, 20, 3).problem()).rounds();

    assertThat(converged(Lopsided.of(Lopsided.Kind.CHEAP_PLANTS, 20, factor).problem()).rounds())
        .isLessThan(2 * ordinary);
  }
}
