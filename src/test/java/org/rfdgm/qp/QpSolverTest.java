package org.rfdgm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.qp.QpSolver.Outcome;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

class QpSolverTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("rfdgm.seeds", 20));
  }

  private static RandomQp draw(Random random, int seed) {
    int n = 20 + random.nextInt(200);
    return new RandomQp(
        random, n, (int) (n * random.nextDouble(0.3, 2)), seed % 3 * 2, seed % 4 / 3.0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsThePlantedOptimumAndItsMultipliers(int seed) {
    RandomQp qp = draw(new Random(seed), seed);
    QpSolver solver = qp.builder().solver();
    assertThat(solver.solve(new double[0], 0)).isEqualTo(Outcome.OPTIMAL);
    double[] x = new double[qp.n];
    solver.point(x);
    assertThat(qp.value(x))
        .isCloseTo(qp.value(qp.best), within(1e-10 * Dense.dotOfMagnitudes(qp.cost, qp.units)));
    double[] gradient = new double[qp.n];
    Arrays.setAll(gradient, k -> qp.cost[k] + qp.curvature[k] * x[k]);
    assertThat(qp.error(x, gradient, solver.multipliers())).isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void followsMovingCostsAndRepeatsItsBitsFromASavedState(int seed) {
    Random random = new Random(seed);
    RandomQp qp = draw(random, seed);
    double money = Dense.dotOfMagnitudes(qp.cost, qp.units) / qp.n;
    QpBuilder builder = qp.builder();
    double[] metric = Arrays.stream(qp.units).map(unit -> money / unit / unit).toArray();
    IntStream.range(0, qp.n).forEach(k -> builder.addMetric(k, k, metric[k]));
    QpSolver solver = builder.solver();
    double[] w = new double[qp.n];
    double[] x = new double[qp.n];
    double[] gradient = new double[qp.n];
    for (int solve = 0; solve < 12; solve++) {
      double rho = StrictMath.pow(100, 1 - (seed + solve / 6) % 4);
      double move = money * StrictMath.pow(10, -random.nextInt(7));
      Arrays.setAll(w, k -> w[k] + move * random.nextGaussian() / qp.units[k]);
      Encoder state = new Encoder();
      solver.save(state);
      assertThat(solver.solve(w, rho)).isEqualTo(Outcome.OPTIMAL);
      solver.point(x);
      Arrays.setAll(gradient, k -> qp.cost[k] - w[k] + (qp.curvature[k] + rho * metric[k]) * x[k]);
      assertThat(qp.error(x, gradient, solver.multipliers())).isLessThan(1e-9);
      if (solve % 4 == 3) {
        QpSolver resumed = builder.solver();
        resumed.restore(new Decoder(state.toBytes()));
        resumed.solve(w, rho);
        resumed.point(gradient);
        assertThat(gradient).containsExactly(x);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void provesThatRowsConflict(int seed) {
    Random random = new Random(seed);
    RandomQp qp = draw(random, seed);
    // The objective's tangent at the optimum cannot fall any further within the rows.
    int last = qp.a.length - 1;
    QpBuilder builder = qp.builder();
    double[] tangent = new double[qp.n];
    Arrays.setAll(tangent, k -> qp.cost[k] + qp.curvature[k] * qp.best[k]);
    double limit = Vectors.dot(tangent, qp.best) - 1e-4 * Dense.dotOfMagnitudes(tangent, qp.units);
    builder.addRow(IntStream.range(0, qp.n).toArray(), tangent, -RandomQp.INFINITY, limit);
    QpSolver solver = builder.solver();
    assertThat(solver.solve(new double[0], 0)).isEqualTo(Outcome.INFEASIBLE);

    double[] y = solver.multipliers();
    double[] sum = Dense.scaled(y[last + 1], tangent);
    double demanded = y[last + 1] * limit;
    for (int r = 0; r <= last; r++) {
      Vectors.add(y[r], qp.a[r], sum);
      demanded += y[r] == 0 ? 0 : y[r] * (y[r] > 0 ? qp.from[r] : qp.to[r]);
    }
    for (int k = 0; k < qp.n; k++) {
      double weight = y[last + 2 + k];
      sum[k] += weight;
      demanded += weight == 0 ? 0 : weight * (weight > 0 ? qp.lower[k] : qp.upper[k]);
    }
    assertThat(Dense.dotOfMagnitudes(sum, qp.units)).isLessThan(1e-4 * demanded);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsARayOfDescent(int seed) {
    RandomQp qp = draw(new Random(seed), seed);
    QpBuilder builder = qp.builder();
    double money = Dense.dotOfMagnitudes(qp.cost, qp.units) / qp.n;
    int up = builder.addVariable(-money, 0, RandomQp.INFINITY);
    int along = builder.addVariable(0.99 * money, -RandomQp.INFINITY, RandomQp.INFINITY);
    builder.addRow(new int[] {0, up, along}, new double[] {1 / qp.units[0], 1, -1}, 0, 0);
    assertThat(builder.solver().solve(new double[0], 0)).isEqualTo(Outcome.UNBOUNDED);
  }
}
