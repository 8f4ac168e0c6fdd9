package org.rfdgm.sparse;

import org.rfdgm.loss.LossFunction;

/**
 * The weighted sum of a smooth loss.
 *
 * @param length a distance over which the curvature changes by about its own size
 */
record SmoothCost(LossFunction loss, double[] targets, double[] weights, double length)
    implements RowCost {
  @Override
  public void evaluate(double[] p, double[] slopes, double[] curvatures) {
    loss.derivatives(p, targets, slopes, curvatures);
    for (int r = 0; r < targets.length; r++) {
      // A row without weight may lie where the loss overflows.
      slopes[r] = weights[r] == 0 ? 0 : weights[r] * slopes[r];
      curvatures[r] = weights[r] == 0 ? 0 : weights[r] * curvatures[r];
    }
  }

  @Override
  public boolean isNearlyQuadratic(double move) {
    return move <= length / 2;
  }
}
