package org.rfdgm.run;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.TableFit;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;

/** One round's readings, from which each {@link Column} takes its value in the user's units. */
final class Observation {
  private final Run run;
  private final Readings readings;
  private final double seconds;
  private final Tracking earlier;

  /** x̄ in the user's units. */
  private final double[] mean;

  private final double[] distances;

  // Each serves two measures, and is found on first use.
  private @Nullable Double meanObjective;
  private @Nullable Map<String, Double> test;

  Observation(Run run, Readings readings, double seconds, Tracking earlier) {
    this.earlier = earlier;
    this.run = run;
    this.readings = readings;
    this.seconds = seconds;
    mean = new double[readings.dimension()];
    run.problem().units().toUser(readings.mean(), mean);
    double[] optimum = Objects.requireNonNullElse(run.minimizer(), Reading.NO_NUMBERS);
    distances = readings.ask(new Distances(run.problem().units(), mean, optimum));
  }

  Run run() {
    return run;
  }

  Readings readings() {
    return readings;
  }

  double seconds() {
    return seconds;
  }

  double simulatedSeconds() {
    return run.spec().schedule().clock().isPresent() ? readings.simulatedSeconds() : Double.NaN;
  }

  double epochs() {
    return readings.gradients() / run.spec().problem().epoch();
  }

  double optimalityError() {
    return Math.abs(readings.objective() - run.optimum());
  }

  double consensusError() {
    return distances[0] / readings.nodes();
  }

  double distance() {
    return distances[1];
  }

  double meanObjective() {
    if (meanObjective == null) {
      meanObjective = run.formulation().objective(readings, readings.mean());
    }
    return meanObjective;
  }

  double regret() {
    return Double.isNaN(run.optimum()) ? Double.NaN : Math.abs(meanObjective() - run.optimum());
  }

  /** Counts the current stage as if it ended now. */
  Tracking tracking() {
    return run.stage() == null ? earlier : earlier.and(run.optimum(), distance(), regret());
  }

  double violation() {
    return run.formulation().violation(readings, readings.mean());
  }

  static Optional<String> lacksGradient(Problem problem) {
    return Formulation.of(problem).onPrices()
        ? Optional.of("needs variables that the nodes share, and not prices")
        : Optional.empty();
  }

  double gradientNorm() {
    double[] x = readings.mean();
    double[] sum = new double[x.length];
    for (LocalProblem node : run.problem().nodes()) {
      double[] own = new double[node.dimension()];
      node.subgradient(node.own(x), own);
      for (int k = 0; k < own.length; k++) {
        sum[node.variable(k)] += own[k];
      }
    }
    return Vectors.norm(run.problem().units().gradientToUser(sum));
  }

  static Optional<String> lacksTest(Problem problem, String figure) {
    TableFit fit = TableFit.of(problem);
    Map<String, Double> figures =
        fit == null ? Map.of() : fit.testFigures(new double[problem.dimension()]);
    if (figures.isEmpty()) {
      return Optional.of("needs a table with test rows that have targets");
    }
    return figures.containsKey(figure)
        ? Optional.empty()
        : Optional.of("needs a loss that predicts classes");
  }

  double test(String figure) {
    if (test == null) {
      test = Objects.requireNonNull(TableFit.of(run.spec().problem())).testFigures(mean);
    }
    return test.getOrDefault(figure, Double.NaN);
  }
}
