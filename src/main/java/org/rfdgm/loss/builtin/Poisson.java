package org.rfdgm.loss.builtin;

import java.util.Optional;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.support.Internal;

/** exp(p) - y p, the negative log-likelihood of a count y with the mean exp(p), less a constant. */
@Internal
public record Poisson() implements LossFunction {
  @Override
  public double value(double p, double y) {
    return StrictMath.exp(p) - y * p;
  }

  @Override
  public double slope(double p, double y) {
    return StrictMath.exp(p) - y;
  }

  @Override
  public double curvature(double p, double y) {
    return StrictMath.exp(p);
  }

  @Override
  public void derivatives(double[] p, double[] targets, double[] slopes, double[] curvatures) {
    for (int r = 0; r < targets.length; r++) {
      curvatures[r] = StrictMath.exp(p[r]);
      slopes[r] = curvatures[r] - targets[r];
    }
  }

  @Override
  public Optional<String> unmetBy(double y) {
    return y < 0 ? Optional.of("a count, which is never negative") : Optional.empty();
  }

  @Override
  public double prediction(double p) {
    return StrictMath.exp(p);
  }
}
