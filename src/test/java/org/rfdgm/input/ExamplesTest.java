package org.rfdgm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.input.problem.TableInputTest.deviation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;

/** Runs each example in conf/, and checks its answer without any of the product's solvers. */
class ExamplesTest {
  @Test
  void thePapersSettingRunsAllItsRoundsAndDrawsTheNodesTogether() {
    Result result = run("paper", Status.COMPLETED);
    assertThat(result.rounds()).isEqualTo(10_000);
    assertThat(result.last().consensusError())
        .isLessThan(result.trace().get(0).consensusError() / 100);
  }

  @Test
  void theSensorsFindTheFieldDespiteTheFaultyOnes() throws IOException {
    double[] x = run("sensors", Status.CONVERGED).solution();
    double[] gradient = new double[3];
    for (double[] row : rows("sensors", 1)) {
      double pull = Math.max(-0.5, Math.min(0.5, x[0] * row[0] + x[1] * row[1] + x[2] - row[2]));
      gradient[0] += pull * row[0] / 100;
      gradient[1] += pull * row[1] / 100;
      gradient[2] += pull;
    }
    assertThat(gradient).containsExactly(new double[3], within(0.01));
    assertThat(x[0]).isCloseTo(0.05, within(0.003));
    assertThat(x[1]).isCloseTo(-0.03, within(0.003));
    assertThat(x[2]).isCloseTo(18, within(0.2));
  }

  /** At the optimum of a ridge regression, residuals and penalty balance in each feature. */
  @ParameterizedTest
  @ValueSource(strings = {"lossy", "compression"})
  void imperfectLinksLeaveTheRidgeRegressionExact(String name) throws IOException {
    double[] x = run(name, Status.CONVERGED).solution();
    double[][] rows = rows("diaries", 1);
    int features = x.length - 1;
    for (int k = 0; k < features; k++) {
      double mean = column(rows, k) / rows.length;
      double variance = 0;
      double slope = 0;
      for (double[] row : rows) {
        double residual = x[features] - row[features];
        for (int j = 0; j < features; j++) {
          residual += x[j] * row[j];
        }
        variance += (row[k] - mean) * (row[k] - mean) / rows.length;
        slope += residual * (row[k] - mean);
      }
      assertThat(slope / Math.sqrt(variance)).isCloseTo(-x[k] * Math.sqrt(variance), within(0.01));
    }
  }

  @Test
  void theDispatchEqualizesTheMarginalCosts() {
    // Hydro is cheapest and runs at its limit. The others share 380 MW at one price, 2 a p + b.
    double price = (380 + 20 / 0.04 + 22 / 0.06 + 26 / 0.1) / (1 / 0.04 + 1 / 0.06 + 1 / 0.1);
    double[] outputs = {(price - 20) / 0.04, (price - 22) / 0.06, 120, (price - 26) / 0.1};
    Result result = run("dispatch", Status.CONVERGED);
    assertThat(result.variables()).containsExactly("coal", "gas", "hydro", "oil");
    assertThat(result.solution()).containsExactly(outputs, within(0.05));
  }

  @Test
  void theGridEqualizesTheMarginalCostsOfTheUnitsBetweenTheirLimits() {
    // Hydro gives its 120 MW, biomass stops at its corner at 60 MW, and the others share 340 MW.
    double price = (340 + 20 / 0.04 + 26 / 0.1 + 22 / 0.06) / (1 / 0.04 + 1 / 0.1 + 1 / 0.06);
    Result result = run("grid", Status.CONVERGED);
    assertThat(result.solution()[0]).isCloseTo(price, within(1e-4));
    assertThat(
            IntStream.range(0, 8)
                .mapToObj(result::allocation)
                .flatMapToDouble(Arrays::stream)
                .toArray())
        .containsExactly(
            new double[] {(price - 20) / 0.04, (price - 26) / 0.1, 120, (price - 22) / 0.06, 60},
            within(1e-3));
  }

  @Test
  void theVehiclesFillTheCheapestHours() {
    // Of 105 kWh, 75 fill three hours. At 04:00 the vehicles can take 23.7, and 6.3 are left.
    Result result = run("charging", Status.CONVERGED);
    assertThat(result.solutionObjective())
        .isCloseTo(25 * (0.16 + 0.12 + 0.14) + 23.7 * 0.22 + 6.3 * 0.24, within(1e-4));
    assertThat(result.solution())
        .containsExactly(
            new double[] {0, 0, 0.16 - 0.24, 0.12 - 0.24, 0.14 - 0.24, 0}, within(1e-6));
  }

  @Test
  void theSupportVectorMachineReachesTheMinimumOfADirectSearch() throws IOException {
    List<double[]> all = new ArrayList<>();
    for (String site : List.of("east", "north", "west")) {
      all.addAll(List.of(rows("factory-" + site, 0)));
    }
    double[][] rows = all.toArray(double[][]::new);
    double[] scales = {deviation(rows, 0), deviation(rows, 1)};
    ToDoubleFunction<double[]> cost =
        x -> {
          double sum = (Math.pow(x[0] * scales[0], 2) + Math.pow(x[1] * scales[1], 2)) / 2;
          for (double[] row : rows) {
            sum += Math.max(0, 1 - row[2] * (x[0] * row[0] + x[1] * row[1] + x[2]));
          }
          return sum;
        };
    double least =
        least(a -> least(b -> least(c -> cost.applyAsDouble(new double[] {a, b, c}), 60), 1), 5);
    assertThat(cost.applyAsDouble(run("svm", Status.CONVERGED).solution()))
        .isCloseTo(least, within(1e-3));
  }

  @Test
  void theLassoMeetsItsOptimalityConditionsAndKeepsTheThreeTrueFeatures() throws IOException {
    double[] x = run("lasso", Status.CONVERGED).solution();
    double[][] rows = rows("diaries", 1);
    double[] gradient = new double[7];
    for (double[] row : rows) {
      double residual = x[6] - row[6];
      for (int k = 0; k < 6; k++) {
        residual += x[k] * row[k];
      }
      for (int k = 0; k < 6; k++) {
        double mean = column(rows, k) / rows.length;
        gradient[k] += residual * (row[k] - mean) / deviation(rows, k);
      }
      gradient[6] += residual;
    }
    assertThat(gradient[6]).isCloseTo(0, within(0.05));
    for (int k = 0; k < 3; k++) {
      assertThat(gradient[k]).isCloseTo(-15 * Math.signum(x[k]), within(0.05));
      assertThat(Math.abs(gradient[k + 3])).isLessThan(15);
      assertThat(x[k + 3]).isCloseTo(0, within(1e-4));
    }
  }

  private static Result run(String name, Status expected) {
    Configuration example = Configuration.load(Path.of("conf", name + ".conf"), List.of());
    Result result = new SequentialEngine().run(Run.prepare(example.spec()));
    assertThat(result.status()).as(result.reason()).isEqualTo(expected);
    return result;
  }

  private static double[][] rows(String name, int firstColumn) throws IOException {
    return Files.readAllLines(Path.of("conf", "data", name + ".csv")).stream()
        .skip(1)
        .map(line -> line.replace("faulty", "1").replace("sound", "-1").split(",", -1))
        .map(
            cells ->
                Arrays.stream(cells).skip(firstColumn).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private static double column(double[][] rows, int k) {
    return Arrays.stream(rows).mapToDouble(row -> row[k]).sum();
  }

  /** Returns the least value of a convex function on [-reach, reach], by golden section. */
  private static double least(DoubleUnaryOperator f, double reach) {
    double ratio = (Math.sqrt(5) - 1) / 2;
    double near = -reach;
    double far = reach;
    double best = near + ratio * (far - near);
    double value = f.applyAsDouble(best);
    for (int step = 0; step < 45; step++) {
      double probe = best + (1 - ratio) * (near - best);
      double found = f.applyAsDouble(probe);
      if (found < value) {
        far = best;
        best = probe;
        value = found;
      } else {
        near = far;
        far = probe;
      }
    }
    return value;
  }
}
