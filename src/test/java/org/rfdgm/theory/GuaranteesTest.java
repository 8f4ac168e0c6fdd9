package org.rfdgm.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.method.selection.Errors;
import org.rfdgm.method.selection.Regularization;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.run.Run;

/** Real runs against the figures that a check prints. */
class GuaranteesTest {
  private static final double BOUND_SLACK = 1e-11;

  /** Pulls in opposite directions: w* = (1, −1), and both sets are [−1, 1]. */
  private static final Line TUG =
      new Line(List.of(new Line.Node(0, 1, 0, -1, 1), new Line.Node(0, -1, 0, -1, 1)));

  private record Trial(Line line, Run run, CheckFacts survey, Check check) {
    static Trial of(Line line, Schedule schedule, Map<String, ?> settings) {
      Setting setting = Trials.setting(line.problem(), schedule);
      Method method = Trials.rfdgm(settings);
      return new Trial(
          line,
          Trials.prepare(setting, method, 0),
          CheckFacts.of(setting, method, true),
          Check.of(setting, method, List.of(), true, null));
    }

    double figure(String section, String key) {
      return check.sections().stream()
          .filter(candidate -> candidate.key().equals(section))
          .flatMap(found -> found.figures().stream())
          .filter(figure -> figure.key().equals(key))
          .findFirst()
          .orElseThrow()
          .value();
    }

    Errors errors(String section) {
      return new Errors(
          figure(section, "dual"),
          figure(section, "consensus"),
          figure(section, "objective_below"),
          figure(section, "objective_above"));
    }

    /** Returns the regularized dual gap under the parameters that the nodes really got. */
    double gap(Readings readings) {
      double[] gamma = parameter(0);
      double[] kappa = parameter(1);
      return line.dual(w(readings), gamma, kappa)
          - line.dual(line.regularizedOptimum(gamma, kappa), gamma, kappa);
    }

    Errors measured(Readings readings) {
      double[] none = new double[run.nodes()];
      double squares =
          IntStream.range(0, run.nodes())
              .mapToDouble(i -> Math.pow(readings.x(i, 0) - readings.mean()[0], 2))
              .sum();
      double excess = readings.objective() - line.optimum();
      double dual = line.dual(w(readings), none, none) + line.optimum();
      return new Errors(dual, Math.sqrt(squares), -excess, excess);
    }

    private double[] w(Readings readings) {
      return IntStream.range(0, run.nodes()).mapToDouble(i -> readings.extra(i, 0)).toArray();
    }

    private double[] parameter(int k) {
      return IntStream.range(0, run.nodes())
          .mapToDouble(i -> run.plan().parameters(i)[k])
          .toArray();
    }
  }

  static Stream<Long> seeds() {
    return Stream.iterate(1L, seed -> seed + 1).limit(12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theGapShrinksAtTheRateOfTheorem1(long seed) {
    int n = 2 + (int) (seed % 3);
    String weights = seed % 2 == 0 ? "metropolis" : "laplacian";
    Trial trial =
        Trial.of(
            Line.random(n, 0.2 * (seed % 4), seed),
            Schedules.cyclic(Graphs.complete(n), 1 + (int) (seed / 5), seed),
            Map.of("gamma", 1, "kappa", 0.5, "weights", weights));
    int window = (int) trial.figure("constants", "B");
    double contraction = trial.figure("rate", "contraction");
    double first = trial.gap(Trials.after(0, trial.run()));

    assertThat(contraction).as("a rate that says something").isBetween(2e-3, 1.0);
    for (int rounds : new int[] {1, 2, 3, 5, 8, 13, 40, 200, 3000}) {
      double bound = first * Math.pow(1 - contraction, Math.floorDiv(rounds, window));
      assertThat(trial.gap(Trials.after(rounds, trial.run()))).isLessThan(bound + BOUND_SLACK);
    }
  }

  @Test
  void theRateIsThatOfFormula12() {
    // B = 2, lambda = 1, degree 2, h = 1, L = 1 + 1/2, delta = 2 L, c = 0.2 delta.
    Schedule path =
        Schedules.repeating(3, List.of(Edges.of(new int[] {0, 1}), Edges.of(new int[] {1, 2})));
    Trial trial =
        Trial.of(
            Line.random(3, 0, 1),
            path,
            Map.of("gamma", 1, "kappa", 0.5, "weights", "laplacian", "step", 0.2));
    double rho = 0.6 / 3 - 0.36 / 6;
    double eta = 3 * 2 * 2 * 1.5 * 0.36 / 3 + 3;

    assertThat(trial.figure("rate", "contraction"))
        .isCloseTo(2 * 0.5 * rho / eta, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyIterateObeysLemma1AndTheLimitCorollary1(long seed) {
    int n = 2 + (int) (seed % 4);
    Map<String, ?> settings =
        seed % 3 == 0
            ? Map.of(
                "gamma",
                0.02,
                "kappa",
                IntStream.range(1, n + 1).mapToDouble(i -> 2e-4 * i).toArray())
            : Map.of("accuracy", 0.2);
    Trial trial =
        Trial.of(
            Line.random(n, 0.5 * (seed % 2), seed),
            Schedules.cyclic(Graphs.path(n), 2, seed),
            settings);
    Regularization lemma = trial.survey().regularization();

    for (int rounds : new int[] {0, 1, 3, 10, 30, 100, 300, 1000}) {
      Readings readings = Trials.after(rounds, trial.run());
      double gap = Math.max(0, trial.gap(readings));
      assertWithin(trial.measured(readings), lemma.errors(gap, trial.survey().plan().smoothness()));
    }
    Readings limit = Trials.after(20_000, trial.run());
    assertThat(trial.gap(limit)).isLessThan(1e-9);
    assertWithin(trial.measured(limit), trial.errors("floors"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.1, 0.02})
  void theFloorsAreNearlyReachedWhereTheDualBoundIsTight(double accuracy) {
    Trial trial = Trial.of(TUG, Schedules.fixed(Graphs.path(2)), Map.of("accuracy", accuracy));
    Errors measured = trial.measured(Trials.after(5_000, trial.run()));
    Errors floors = trial.errors("floors");

    assertThat(floors.consensus()).isCloseTo(accuracy / 2, withinPercentage(1e-8));
    assertThat(floors.above()).isCloseTo(1.25 * accuracy, withinPercentage(1e-8));
    assertThat(floors.below()).isCloseTo(1.75 * accuracy, withinPercentage(1e-8));
    assertWithin(measured, floors);
    assertThat(measured.consensus()).isGreaterThan(0.6 * floors.consensus());
    assertThat(measured.below()).isGreaterThan(0.25 * floors.below());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 1})
  void afterKRoundsTheErrorsAreThoseOfTheorem2Or3(double a) {
    Line line =
        new Line(List.of(new Line.Node(a, 1, 0.1, -1, 1), new Line.Node(a, -2, 0, -2, 0.8)));
    Trial trial = Trial.of(line, Schedules.fixed(Graphs.path(2)), Map.of("accuracy", 0.5));
    double rounds = trial.figure("iterations", "rounds");
    assertThat(rounds).as("few enough to run").isLessThan(2e6);
    Readings readings = Trials.after((int) rounds, trial.run());

    assertThat(trial.gap(Trials.after(0, trial.run())))
        .isGreaterThan(trial.figure("iterations", "sigma"));
    assertThat(trial.gap(readings)).isLessThan(trial.figure("iterations", "sigma"));
    assertWithin(trial.measured(readings), trial.errors("iterations"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void theIterationBoundGrowsAsTheTheoremsSay(double curvature) {
    Line line = Line.random(3, curvature, 5);
    Schedule ring = Schedules.fixed(Graphs.ring(3));
    double coarse = Trial.of(line, ring, Map.of("accuracy", 1e-6)).figure("iterations", "rounds");
    double fine = Trial.of(line, ring, Map.of("accuracy", 1e-7)).figure("iterations", "rounds");
    double power = curvature > 0 ? 10 : 100;

    assertThat(fine / coarse).isBetween(1.05 * power, 7.0 / 6 * power);
  }

  private static void assertWithin(Errors measured, Errors bounds) {
    assertThat(measured.dual()).isBetween(-BOUND_SLACK, bounds.dual() + BOUND_SLACK);
    assertThat(measured.consensus()).isLessThan(bounds.consensus() + BOUND_SLACK);
    assertThat(measured.above()).isLessThan(bounds.above() + BOUND_SLACK);
    assertThat(measured.below()).isLessThan(bounds.below() + BOUND_SLACK);
  }
}
