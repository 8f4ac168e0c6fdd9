package org.rfdgm.loss.builtin;

import org.rfdgm.loss.LossFunction;
import org.rfdgm.support.Internal;

/**
 * A loss that is 0 at the target, with one slope below it and one above. For the label -1 the two
 * are mirrored. It is the only loss that is not differentiable, and the solvers use its form.
 */
@Internal
public record Kinked(double below, double above, boolean classifies) implements LossFunction {
  public double slopeBelow(double y) {
    return classifies && y < 0 ? -above : below;
  }

  public double slopeAbove(double y) {
    return classifies && y < 0 ? -below : above;
  }

  @Override
  public double value(double p, double y) {
    return Math.abs(slope(p, y) * (p - y));
  }

  @Override
  public double slope(double p, double y) {
    return p > y ? slopeAbove(y) : p < y ? slopeBelow(y) : 0;
  }

  @Override
  public double curvature(double p, double y) {
    return 0;
  }

  @Override
  public double largestSlope() {
    return Math.max(-below, above);
  }
}
