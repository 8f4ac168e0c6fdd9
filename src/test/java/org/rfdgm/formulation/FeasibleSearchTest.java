package org.rfdgm.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.INF;
import static org.rfdgm.run.Instances.row;
import static org.rfdgm.run.Instances.vector;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Sets;

class FeasibleSearchTest {
  /** The cost is the length of the way. */
  private static Repair way(double[] start, ConvexSet... sets) {
    LocalProblem node = new LocalProblem("n", start.length, List.of(), List.of(sets));
    return FeasibleSearch.repair(
        start, Metric.IDENTITY, x -> Halfspace.broken(node, x), x -> Vectors.distance(x, start));
  }

  @Test
  void itFindsThePointThatTheSolverProjectsOn() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      double[][] rows =
          Stream.generate(() -> random.doubles(5, -1, 1).toArray())
              .limit(20)
              .toArray(double[][]::new);
      ConvexSet set = Sets.linear(rows, Dense.filled(20, -INF), random.doubles(20).toArray());
      double[] start = random.doubles(5, -9, 9).toArray();
      double[] nearest = new double[5];
      set.project(start, nearest);

      Repair repair = way(start, set);

      assertThat(repair.complete()).isTrue();
      assertThat(repair.cost()).isCloseTo(Vectors.distance(start, nearest), within(1e-8));
    }
  }

  @Test
  void aTinyViolationOfAThinWedgeIsFarFromItsTip() {
    Repair repair =
        way(vector(0, 1), row(-INF, 1, vector(0, 1)), row(1 + 2e-9, INF, vector(1e-9, 1)));

    assertThat(repair.complete()).isTrue();
    assertThat(repair.cost()).isCloseTo(2, within(1e-4));
  }

  @Test
  void ballsThatTouchShareOnePoint() {
    Repair repair = way(vector(1, 1e-3), Sets.ball(vector(0, 0), 1), Sets.ball(vector(2, 0), 1));

    assertThat(repair.cost()).isCloseTo(1e-3, within(2e-5));
  }

  @Test
  void anEquationMayBeRepeated() {
    Repair repair =
        way(vector(0, 0), row(0.5, 0.5, vector(0.3, 0.4)), row(3.5, 3.5, vector(2.1, 2.8)));

    assertThat(repair.complete()).isTrue();
    assertThat(repair.cost()).isCloseTo(1, within(1e-12));
  }

  @Test
  void setsThatAreApartHaveNoRepair() {
    assertThat(way(vector(0), row(1, INF, vector(1)), row(-INF, 0, vector(1))).complete())
        .isFalse();
  }
}
