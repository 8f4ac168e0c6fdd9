package org.rfdgm.sparse;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * A differentiable convex function of the rows' predictions. One that stands in for kinks is an
 * augmented Lagrangian, whose multipliers the solver moves until they settle.
 */
@Internal
public interface RowCost {
  /** Writes this function's entries of the slopes and of the curvatures at the predictions p. */
  void evaluate(double[] p, double[] slopes, double[] curvatures);

  /** Returns whether the curvature changes little when no prediction moves further than this. */
  boolean isNearlyQuadratic(double move);

  /** Returns a curvature to reckon with when no row shows any. */
  default double leastCurvature() {
    return 0;
  }

  /** Returns the squared distance of the multipliers from the slopes, in units of the objective. */
  default double multiplierGap(double[] p, double[] slopes) {
    return 0;
  }

  /** Sets the multipliers to the slopes. */
  default void moveMultipliers(double[] slopes) {}

  /** Returns how many times as sharp the kinks are as at a typical residual. */
  default double penalty() {
    return 1;
  }

  /** Multiplies the penalty, and returns whether that changed the function. */
  default boolean scalePenalty(double factor) {
    return false;
  }

  default void save(Encoder out) {}

  default void restore(Decoder in) {}
}
