package org.rfdgm.loss.builtin;

import org.rfdgm.linalg.Dense;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.support.Internal;

/**
 * The loss whose slope is the residual p - y, cut off at plus and minus delta. The solvers use that
 * it is piecewise quadratic.
 */
@Internal
public record Huber(double delta) implements LossFunction {
  public static final Huber SQUARED = new Huber(Double.POSITIVE_INFINITY);

  @Override
  public double value(double p, double y) {
    double r = Math.abs(p - y);
    return r <= delta ? r * r / 2 : delta * (r - delta / 2);
  }

  @Override
  public double slope(double p, double y) {
    return Dense.clamp(p - y, -delta, delta);
  }

  @Override
  public double curvature(double p, double y) {
    return Math.abs(p - y) <= delta ? 1 : 0;
  }

  @Override
  public double largestSlope() {
    return delta;
  }

  @Override
  public double largestCurvature() {
    return 1;
  }
}
