package org.rfdgm.loss.builtin;

import org.rfdgm.loss.LossFunction;
import org.rfdgm.support.Internal;

/** ln(1 + exp(-y p)), for the targets 1 and -1. */
@Internal
public record Logistic() implements LossFunction {
  @Override
  public double value(double p, double y) {
    return Math.max(0, -y * p) + Exponential.logOfOnePlus(Exponential.ofNegative(Math.abs(p)));
  }

  @Override
  public double slope(double p, double y) {
    double odds = Exponential.ofNegative(Math.abs(p));
    return -y * (y * p > 0 ? odds : 1) / (1 + odds);
  }

  @Override
  public double curvature(double p, double y) {
    double odds = Exponential.ofNegative(Math.abs(p));
    return odds / (1 + odds) / (1 + odds);
  }

  @Override
  public void derivatives(double[] p, double[] targets, double[] slopes, double[] curvatures) {
    for (int r = 0; r < targets.length; r++) {
      double margin = targets[r] * p[r];
      double odds = Exponential.ofNegative(Math.abs(margin));
      double likelier = 1 / (1 + odds);
      double rarer = odds * likelier;
      slopes[r] = -targets[r] * (margin > 0 ? rarer : likelier);
      curvatures[r] = rarer * likelier;
    }
  }

  @Override
  public double largestSlope() {
    return 1;
  }

  @Override
  public double largestCurvature() {
    return 0.25;
  }

  @Override
  public boolean classifies() {
    return true;
  }
}
