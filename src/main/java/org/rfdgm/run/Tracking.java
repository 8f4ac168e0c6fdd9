package org.rfdgm.run;

import org.rfdgm.support.Internal;

/**
 * How well the nodes have followed the optimum, over the stages in which that is known.
 *
 * @param distances the sum of {@link StageResult#distance}
 * @param regrets the sum of {@link StageResult#regret}
 */
@Internal
public record Tracking(int stages, double distances, double regrets) {
  public static final Tracking NONE = new Tracking(0, 0, 0);

  public Tracking and(StageResult stage) {
    return and(stage.referenceObjective(), stage.distance(), stage.regret());
  }

  /** Nodes that have blown up are infinitely far off. */
  Tracking and(double optimum, double distance, double regret) {
    return Double.isNaN(optimum)
        ? this
        : new Tracking(stages + 1, distances + worst(distance), regrets + worst(regret));
  }

  private static double worst(double error) {
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  double error() {
    return distances / stages;
  }

  double regret() {
    return stages == 0 ? Double.NaN : regrets;
  }
}
