package org.rfdgm.run;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/** A figure of the trace that says how good the estimates are. */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Measure implements Column {
  OPTIMALITY("Optimality error", Kind.OBJECTIVE_ERROR, Observation::optimalityError),
  CONSENSUS("Consensus error", Kind.DISTANCE, Observation::consensusError),
  DISTANCE("Distance to x*", Kind.DISTANCE, Observation::distance),
  OBJECTIVE("Objective", Kind.LOSS, at -> at.readings().objective()),
  TRACKING_ERROR("Tracking error", Kind.ERROR, at -> at.tracking().error()),
  REGRET("Regret", Kind.ERROR, at -> at.tracking().regret()),
  MEAN_OBJECTIVE("Objective at the mean", Kind.LOSS, Observation::meanObjective, Measure::none),
  MEAN_OPTIMALITY(
      "Optimality error at the mean",
      Kind.OBJECTIVE_ERROR,
      at -> Math.abs(at.meanObjective() - at.run().optimum()),
      Measure::none),
  VIOLATION("Constraint violation", Kind.ERROR, Observation::violation, Measure::none),
  GRADIENT_NORM("Gradient norm", Kind.ERROR, Observation::gradientNorm, Observation::lacksGradient),
  TEST_LOSS("Test loss", Kind.LOSS, at -> at.test("loss"), p -> Observation.lacksTest(p, "loss")),
  TEST_ACCURACY(
      "Test accuracy",
      Kind.SCORE,
      at -> at.test("accuracy"),
      p -> Observation.lacksTest(p, "accuracy"));

  /** How a measure is read. */
  public enum Kind {
    /** It falls towards 0, in the units of the objective. */
    OBJECTIVE_ERROR,
    /** It falls towards 0, in the units of x. */
    DISTANCE,
    /** It falls towards 0, and is never made relative. */
    ERROR,
    /** Lower is better. */
    LOSS,
    /** Higher is better. */
    SCORE
  }

  private final String label;
  private final Kind kind;
  private final ToDoubleFunction<Observation> gauge;
  private final @Nullable Function<Problem, Optional<String>> obstacle;

  /** A measure that every run takes. Its gauge gives NaN where it does not apply. */
  Measure(String label, Kind kind, ToDoubleFunction<Observation> gauge) {
    this(label, kind, gauge, null);
  }

  /** A measure that costs time, and is taken only on request. */
  Measure(
      String label,
      Kind kind,
      ToDoubleFunction<Observation> gauge,
      @Nullable Function<Problem, Optional<String>> obstacle) {
    this.label = label;
    this.kind = kind;
    this.gauge = gauge;
    this.obstacle = obstacle;
  }

  private static Optional<String> none(Problem problem) {
    return Optional.empty();
  }

  @Override
  public String header() {
    return Column.super.header() + (this == OPTIMALITY || this == CONSENSUS ? "_error" : "");
  }

  @Override
  public String label() {
    return label;
  }

  public String label(boolean relative) {
    return relative && (kind == Kind.OBJECTIVE_ERROR || kind == Kind.DISTANCE)
        ? "Relative " + label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1)
        : label;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether it falls towards 0, and so belongs on a logarithmic axis. */
  public boolean isError() {
    return kind != Kind.LOSS && kind != Kind.SCORE;
  }

  /**
   * Whether it sums up the stages so far, so that runs must be equally long to be compared by it.
   */
  public boolean coversStages() {
    return this == TRACKING_ERROR || this == REGRET;
  }

  public boolean isOnRequest() {
    return obstacle != null;
  }

  /** Returns why a problem has no such measure, as words that can follow its name. */
  Optional<String> obstacle(Problem problem) {
    return obstacle == null ? Optional.empty() : obstacle.apply(problem);
  }

  @Override
  public double of(Sample sample) {
    return sample.measure(this);
  }

  double at(Observation observation) {
    return gauge.applyAsDouble(observation);
  }

  /** Returns a definition for the reader of a figure. */
  public String meaning(boolean relative) {
    String plain =
        switch (this) {
          case OPTIMALITY ->
              "|F − F*|, where F = Σ fᵢ(xᵢ) takes each node at its own estimate xᵢ, and F* is the optimum from a central solver";
          case CONSENSUS -> "the mean distance of the nodes' estimates from their mean";
          case DISTANCE ->
              "the largest distance of a node's estimate from x*, the central solver's minimizer";
          case OBJECTIVE -> "F = Σ fᵢ(xᵢ), with each node at its own estimate xᵢ";
          case TRACKING_ERROR ->
              "the largest distance of a node's estimate from x* at the end of a stage, as a mean over the stages so far";
          case REGRET -> "|F(x̄) − F*| at the end of a stage, summed over the stages so far";
          case MEAN_OBJECTIVE -> "F(x̄), where x̄ is the mean of the nodes' estimates";
          case MEAN_OPTIMALITY -> "|F(x̄) − F*|, where x̄ is the mean of the nodes' estimates";
          case VIOLATION -> "the most by which the mean of the estimates breaks a constraint";
          case GRADIENT_NORM -> "the norm of the gradient of F at the mean of the estimates";
          case TEST_LOSS -> "the mean loss of the test rows, at the mean of the estimates";
          case TEST_ACCURACY -> "the share of test rows that the mean of the estimates gets right";
        };
    return plain + (label(relative).equals(label) ? "." : ", relative to the start.");
  }
}
