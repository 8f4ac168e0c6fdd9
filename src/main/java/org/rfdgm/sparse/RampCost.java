package org.rfdgm.sparse;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.loss.builtin.Kinked;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Rows whose slope rises linearly between two limits: multiplier + penalty * stiffness * (p -
 * target), cut off. That is Huber's loss if the multipliers stay 0, and otherwise the augmented
 * Lagrangian of a kink, or of a bound if a limit is infinite.
 */
final class RampCost implements RowCost {
  private static final double LARGEST_PENALTY = 1e9;

  /** A row that lies within this share of a typical residual from its kink is on it. */
  private static final double ON_KINK = 1e-12;

  private final int offset;
  private final double[] targets;
  private final double[] stiffness;
  private final double[] below;
  private final double[] above;
  private final double length;

  /** Empty for Huber's loss. */
  private final double[] multipliers;

  private final double meanStiffness;
  private final boolean quadratic;
  private double penalty = 1;

  /** {@code length} is a typical residual, or 0 if there are to be no multipliers. */
  RampCost(
      int offset,
      double[] targets,
      double[] stiffness,
      double[] below,
      double[] above,
      double length) {
    this.offset = offset;
    this.targets = targets;
    this.stiffness = stiffness;
    this.below = below;
    this.above = above;
    this.length = length;
    multipliers = new double[length > 0 ? targets.length : 0];
    meanStiffness = Dense.sumOfMagnitudes(stiffness) / Math.max(1, targets.length);
    quadratic = length == 0 && Arrays.stream(above).allMatch(Double::isInfinite);
  }

  static RampCost huber(double[] targets, double[] weights, double delta) {
    double[] above = Arrays.stream(weights).map(w -> w > 0 ? w * delta : delta).toArray();
    return new RampCost(0, targets, weights, Arrays.stream(above).map(a -> -a).toArray(), above, 0);
  }

  static RampCost kinks(
      double[] targets, double[] weights, Kinked kink, double curvature, double length) {
    double[] below = new double[targets.length];
    double[] above = new double[targets.length];
    for (int r = 0; r < targets.length; r++) {
      below[r] = weights[r] * kink.slopeBelow(targets[r]);
      above[r] = weights[r] * kink.slopeAbove(targets[r]);
    }
    double[] stiffness = Dense.scaled(curvature, weights);
    return new RampCost(0, targets, stiffness, below, above, length);
  }

  @Override
  public void evaluate(double[] p, double[] slopes, double[] curvatures) {
    for (int r = 0; r < targets.length; r++) {
      double rise = penalty * stiffness[r];
      double slope = rise * (p[offset + r] - targets[r]) + (length > 0 ? multipliers[r] : 0);
      slopes[offset + r] = Dense.clamp(slope, below[r], above[r]);
      curvatures[offset + r] = slope > below[r] && slope < above[r] ? rise : 0;
    }
  }

  @Override
  public boolean isNearlyQuadratic(double move) {
    return quadratic;
  }

  @Override
  public double leastCurvature() {
    return offset > 0 ? 0 : penalty * meanStiffness / Math.max(1, targets.length);
  }

  @Override
  public double multiplierGap(double[] p, double[] slopes) {
    double sum = 0;
    for (int r = 0; r < multipliers.length; r++) {
      double gap = Math.abs(slopes[offset + r] - multipliers[r]);
      double rise = penalty * stiffness[r];
      if (gap > rise * (ON_KINK * length + 0x1p-50 * Math.abs(p[offset + r]))) {
        sum += gap * gap / rise;
      }
    }
    return sum;
  }

  @Override
  public void moveMultipliers(double[] slopes) {
    System.arraycopy(slopes, offset, multipliers, 0, multipliers.length);
  }

  @Override
  public double penalty() {
    return penalty;
  }

  @Override
  public boolean scalePenalty(double factor) {
    double before = penalty;
    if (length > 0) {
      penalty = Dense.clamp(penalty * factor, 1 / LARGEST_PENALTY, LARGEST_PENALTY);
    }
    return penalty != before;
  }

  @Override
  public void save(Encoder out) {
    out.writeDouble(penalty);
    out.writeDoubles(multipliers);
  }

  @Override
  public void restore(Decoder in) {
    penalty = in.readDouble();
    in.readDoubles(multipliers);
  }
}
