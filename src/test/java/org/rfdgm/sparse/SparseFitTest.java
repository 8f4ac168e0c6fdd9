package org.rfdgm.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.rfdgm.Simulation;
import org.rfdgm.input.Configuration;
import org.rfdgm.linalg.Metric;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.problem.Terms;
import org.rfdgm.program.Argmax;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;
import org.rfdgm.solver.SparseSolvers;

/** Whole fits of sparse tables, held against optimality conditions and ojAlgo's simplex method. */
class SparseFitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "squared, 200, 70, 2, 0, 0",
    "squared, 40, 150, 1, 0.5, 0.3",
    "huber, 200, 70, 0, 1, 0.3",
    "huber, 40, 150, 1, 0, 0",
    "logistic, 200, 70, 1, 0, 0.5",
    "logistic, 40, 150, 0, 1, 0",
    "softmax, 150, 20, 1, 0, 0",
    "softmax, 150, 20, 0, 1, 0.4",
    "softmax, 30, 80, 0.5, 1, 0"
  })
  void meetsTheOptimalityConditionsInTheUsersUnits(
      String loss, int height, int width, double l1, double l2, double bound) {
    SyntheticFit fit = new SyntheticFit(loss, height, width, 1);
    for (double[] row : fit.rows) {
      row[1] *= 1e3;
      row[2] *= 1e-5;
      row[3] += 40;
    }
    fit.l1 = l1;
    fit.l2 = l2;
    fit.bound = bound > 0 ? bound : fit.bound;
    String[] settings = loss.equals("huber") ? new String[] {"problem.delta=1"} : new String[0];
    Result result = converged(fit.simulation(folder, settings));
    assertThat(fit.worstImbalance(result.referenceSolution().orElseThrow())).isLessThan(1e-8);
    assertThat(result.solution())
        .containsExactly(result.referenceSolution().orElseThrow(), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"absolute, 90, 70", "absolute, 24, 90", "hinge, 90, 70", "hinge, 24, 90"})
  void findsTheOptimumOfTheLinearProgram(String loss, int height, int width) {
    SyntheticFit fit = new SyntheticFit(loss, height, width, 2);
    fit.l1 = 1;
    assertThat(converged(fit.simulation(folder)).solutionObjective())
        .isCloseTo(bySimplex(fit), withinPercentage(1e-3));
  }

  /** Without a penalty, the optimum depends only on the space that the columns span. */
  @ParameterizedTest
  @CsvSource({"squared, 300, 70", "squared, 260, 210", "absolute, 140, 66"})
  void powersOfTheYearFitAsWellAsPowersOfTheCenteredYear(String loss, int height, int width) {
    List<Result> results = new ArrayList<>();
    for (int first : new int[] {-15, 1990}) {
      SyntheticFit fit = new SyntheticFit(loss, height, width, 3);
      for (int r = 0; r < height; r++) {
        double year = first + r % 31;
        fit.rows[r][0] = year;
        fit.rows[r][1] = year * year;
        fit.rows[r][2] = year * year * year;
        fit.targets[r] += Math.pow((r % 31 - 15) / 7.0, 3);
      }
      Simulation simulation = fit.simulation(folder);
      results.add(loss.equals("squared") ? converged(simulation) : simulation.rounds(0).run());
    }
    assertThat(results.get(1).referenceObjective().orElseThrow())
        .isCloseTo(results.get(0).referenceObjective().orElseThrow(), withinPercentage(1e-5));
  }

  @Test
  void aClockAndAFarTargetChangeNothing() {
    SyntheticFit fit = new SyntheticFit("squared", 50, 120, 4);
    fit.l1 = 1;
    for (int r = 0; r < fit.rows.length; r++) {
      fit.rows[r][0] = Math.rint(100 * fit.targets[r] + 50 * fit.random.nextGaussian());
      fit.targets[r] = Math.rint(1024 * fit.targets[r]) / 1024;
    }
    double near = converged(fit.simulation(folder)).solutionObjective();
    for (int r = 0; r < fit.rows.length; r++) {
      fit.rows[r][0] += 1.7e9;
      fit.targets[r] += 1e9;
    }
    assertThat(converged(fit.simulation(folder)).solutionObjective())
        .isCloseTo(near, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "hinge"})
  void theLowerBoundHoldsAtEveryRoundAndClosesIn(String loss) {
    SyntheticFit fit = new SyntheticFit(loss, 24, 400, 5);
    fit.l2 = 20;
    Simulation simulation = fit.simulation(folder, "problem.intercept=false");
    Result end = converged(simulation);
    double optimum = end.referenceObjective().orElseThrow();
    assertThat(end.lowerBound().orElseThrow()).isBetween(optimum * (1 - 1e-6), optimum);
    for (int rounds : new int[] {0, 1, 5, 30}) {
      assertThat(simulation.rounds(rounds).run().lowerBound().orElseThrow()).isLessThan(optimum);
    }
  }

  /** A full matrix of this order would take 80 GB. */
  @Test
  void theJavaApiTakesSparseRowsOfAnyWidth() {
    int width = 100_000;
    double[] l2 = IntStream.range(0, width).mapToDouble(k -> 0.5).toArray();
    List<LocalProblem> nodes = new ArrayList<>();
    for (int column : new int[] {7, width - 1}) {
      SparseRows row = SparseRows.of(width, new int[] {0, 1}, new int[] {column}, new double[] {2});
      nodes.add(
          new LocalProblem(
              "n" + column,
              width,
              List.of(Terms.loss(Loss.squared(), row, new double[] {5}), Terms.l2(l2)),
              List.of()));
    }
    Result result =
        converged(
            Simulation.of(new Problem(nodes), Schedules.cyclic(Graphs.ring(2), 1, 1)).sequential());
    // Each of the two coefficients minimizes (2x - 5)^2 / 2 + x^2 / 2.
    assertThat(result.solution()[width - 1]).isCloseTo(2, withinPercentage(1e-2));
    assertThat(result.solutionObjective()).isCloseTo(5, withinPercentage(1e-3));
  }

  @Test
  void theConfigurationThatARunWritesRepeatsIt() throws IOException {
    SyntheticFit fit = new SyntheticFit("logistic", 20, 80, 7);
    fit.l1 = 0.5;
    Result first = fit.simulation(folder, "stop.rounds=30").run();
    String resolved =
        Configuration.load(folder.resolve("fit.conf"), List.of("stop.rounds=30")).resolved(folder);
    Result again = Simulation.load(Files.writeString(folder.resolve("again.conf"), resolved)).run();
    assertThat(again.solution()).isEqualTo(first.solution());
  }

  @Test
  void anInterruptedSolveEndsAtOnce() {
    Result result = new SyntheticFit("squared", 20, 80, 6).simulation(folder).rounds(0).run();
    LocalProblem node = result.run().problem().nodes().get(0);
    Argmax argmax = Objects.requireNonNull(SparseSolvers.argmax(node, Metric.IDENTITY, true));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> argmax.solve(new double[81], 1, new double[81]))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private static Result converged(Simulation simulation) {
    Result result = simulation.run();
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.solutionObjective())
        .isCloseTo(result.referenceObjective().orElseThrow(), withinPercentage(1e-3));
    return result;
  }

  private static double bySimplex(SyntheticFit fit) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    int width = fit.rows[0].length;
    Variable[][] parts = new Variable[width + 1][2];
    for (int k = 0; k <= width; k++) {
      parts[k][0] = model.addVariable().lower(0).weight(k < width ? fit.l1 : 0);
      parts[k][1] = model.addVariable().lower(0).weight(k < width ? fit.l1 : 0);
    }
    for (int r = 0; r < fit.rows.length; r++) {
      // The prediction, plus what it lacks, less what it has too much, is the target.
      boolean hinge = fit.loss.equals("hinge");
      Expression row = model.addExpression().level(fit.targets[r]);
      row.set(model.addVariable().lower(0).weight(hinge && fit.targets[r] < 0 ? 0 : 1), 1);
      row.set(model.addVariable().lower(0).weight(hinge && fit.targets[r] > 0 ? 0 : 1), -1);
      for (int k = 0; k <= width; k++) {
        row.set(parts[k][0], fit.entry(r, k));
        row.set(parts[k][1], -fit.entry(r, k));
      }
    }
    return model.minimise().getValue();
  }
}
