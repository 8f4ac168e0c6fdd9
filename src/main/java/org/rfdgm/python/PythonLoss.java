package org.rfdgm.python;

import org.rfdgm.loss.LossFunction;
import org.rfdgm.method.Options;
import org.rfdgm.support.Internal;

/** A loss that calls Python. Its key {@code handle} names the functions. */
@Internal
public final class PythonLoss implements LossFunction {
  private final Callbacks.Loss functions;
  private final double largestCurvature;
  private final boolean classifies;

  public PythonLoss(Options options) {
    functions = Callbacks.get(options.text("handle", ""), Callbacks.Loss.class);
    largestCurvature = options.positive("largest-curvature", Double.POSITIVE_INFINITY);
    classifies = options.flag("classifies", false);
  }

  @Override
  public double value(double p, double y) {
    return functions.value(p, y);
  }

  @Override
  public double slope(double p, double y) {
    return functions.slope(p, y);
  }

  @Override
  public double curvature(double p, double y) {
    return functions.curvature(p, y);
  }

  @Override
  public double largestCurvature() {
    return largestCurvature;
  }

  @Override
  public boolean classifies() {
    return classifies;
  }
}
