package org.rfdgm.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;

/** The solvers of programs, held against closed forms. With ρ = 1, an argmax is a proximal map. */
class ProgramTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** Asks one solver at near and far points in turn, so that its warm starts are tried too. */
  private static void assertProximalMap(
      int d, Consumer<Program> parts, UnaryOperator<double[]> expected) {
    Program program = new Program(d);
    parts.accept(program);
    Argmax argmax = SolverChoice.argmax(program);
    Random random = new Random(d);
    for (double size : new double[] {3, 0.05, 100, 1, 1}) {
      double[] w = random.doubles(d, -size, size).toArray();
      double[] x = new double[d];
      argmax.solve(w, 1, x);
      assertThat(x).containsExactly(expected.apply(w), within(1e-9 * Math.max(1, size)));
    }
  }

  private static double[] shrunk(double[] w, double by) {
    return Arrays.stream(w).map(v -> Math.signum(v) * Math.max(0, Math.abs(v) - by)).toArray();
  }

  /** Returns, by bisection, the level above which the entries sum to the total. */
  private static double level(double[] values, double total) {
    double low = -1e3;
    double high = 1e3;
    for (int step = 0; step < 80; step++) {
      double middle = (low + high) / 2;
      if (Arrays.stream(values).map(v -> Math.max(0, v - middle)).sum() > total) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double[][] identity(int d) {
    double[][] rows = new double[d][d];
    IntStream.range(0, d).forEach(k -> rows[k][k] = 1);
    return rows;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void anL1NormInABoxShrinksAndThenClamps(int d) {
    assertProximalMap(
        d,
        program -> {
          program.addL1(Dense.filled(d, 0.3));
          program.addBox(Dense.filled(d, -1), Dense.filled(d, 2));
        },
        w -> Arrays.stream(shrunk(w, 0.3)).map(v -> Math.max(-1, Math.min(v, 2))).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void aBallScalesAPointBackToItsRadius(int d) {
    assertProximalMap(
        d,
        program -> program.addBall(null, new double[d], 0.7),
        w -> Dense.scaled(Math.min(1, 0.7 / Vectors.norm(w)), w));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void aDistanceShortensAPointByItsWeight(int d) {
    assertProximalMap(
        d,
        program -> program.addDistance(0.7, new double[d]),
        w -> Dense.scaled(Math.max(0, 1 - 0.7 / Vectors.norm(w)), w));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void anL1BallShrinksAllEntriesAlike(int d) {
    assertProximalMap(
        d,
        program -> program.addL1Ball(null, 1.5),
        w -> shrunk(w, Math.max(0, level(Arrays.stream(w).map(Math::abs).toArray(), 1.5))));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void aSimplexKeepsWhatLiesAboveOneLevel(int d) {
    assertProximalMap(
        d,
        program -> {
          program.addBox(new double[d], Dense.filled(d, INF));
          program.addRange(Dense.filled(d, 1), 1, 1);
        },
        w -> {
          double level = level(w, 1);
          return Arrays.stream(w).map(v -> Math.max(0, v - level)).toArray();
        });
  }

  /** By Moreau's identity, since the maximum is the support function of the simplex. */
  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void aMaximumCutsOffWhatLiesAboveOneLevel(int d) {
    assertProximalMap(
        d,
        program -> program.addMaximum(identity(d), new double[d]),
        w -> {
          double level = level(w, 1);
          return Arrays.stream(w).map(v -> Math.min(v, level)).toArray();
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void aKinkMovesAPointAlongItsRowByAtMostItsSlopes(int d) {
    double[] a = new Random(1).doubles(d, -1, 1).toArray();
    assertProximalMap(
        d,
        program -> program.addKink(a, 0.2, -0.5, 2),
        w -> {
          double slope = (Vectors.dot(a, w) - 0.2) / Vectors.dot(a, a);
          double[] x = w.clone();
          Vectors.add(-Math.max(-0.5, Math.min(slope, 2)), a, x);
          return x;
        });
  }

  @Test
  void theMinimumOfKinksIsTheirMedian() {
    Program program = new Program(1);
    for (double target : new double[] {9, -4, 2.5, 1e6, 1}) {
      program.addKink(new double[] {1}, target, -1, 1);
    }
    Minimum minimum = Minimizer.of(program);
    assertThat(minimum.status()).isEqualTo(Minimum.Status.OPTIMAL);
    assertThat(minimum.point()[0]).isCloseTo(2.5, within(1e-9));
  }

  /** The line x + y = c touches the unit disc at c = √2. */
  @ParameterizedTest
  @ValueSource(doubles = {1.41, 1.42})
  void aHalfPlaneMeetsADiscOrNot(double least) {
    Program program = new Program(2);
    program.addBall(null, new double[2], 1);
    program.addRange(new double[] {1, 1}, least, INF);
    assertThat(Minimizer.of(program).status())
        .isEqualTo(least < Math.sqrt(2) ? Minimum.Status.OPTIMAL : Minimum.Status.INFEASIBLE);
  }

  @Test
  void aSlopeAlongAWallIsUnbounded() {
    Program program = new Program(2);
    program.addKink(new double[] {1, 1}, 0, 1, 2);
    program.addRange(new double[] {1, -1}, -1, 1);
    assertThat(Minimizer.of(program).status()).isEqualTo(Minimum.Status.UNBOUNDED);
  }
}
