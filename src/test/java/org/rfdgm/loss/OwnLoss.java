package org.rfdgm.loss;

import org.rfdgm.method.Options;

/** A user's loss with a key: a smooth absolute value. */
public final class OwnLoss implements LossFunction {
  private final double width;

  public OwnLoss(Options options) {
    width = options.positive("width", 1);
  }

  @Override
  public double value(double p, double y) {
    return StrictMath.hypot(width, p - y);
  }

  @Override
  public double slope(double p, double y) {
    return (p - y) / value(p, y);
  }

  @Override
  public double curvature(double p, double y) {
    double value = value(p, y);
    return width * width / (value * value * value);
  }
}
