package org.rfdgm.sparse;

import org.rfdgm.loss.builtin.Exponential;

/**
 * The weighted sum of the softmax loss. A row's curvatures h are its weight times its classes'
 * probabilities, and its Hessian is diag(h) - hh' / sum(h).
 */
record SoftmaxCost(int classes, double[] labels, double[] weights) implements RowCost {
  @Override
  public void evaluate(double[] p, double[] slopes, double[] curvatures) {
    for (int r = 0; r < labels.length; r++) {
      int from = r * classes;
      int label = from + (int) labels[r];
      double largest = p[from];
      for (int k = from + 1; k < from + classes; k++) {
        largest = p[k] > largest ? p[k] : largest;
      }
      double others = 0;
      for (int k = from; k < from + classes; k++) {
        curvatures[k] = Exponential.ofNegative(largest - p[k]);
        others += k == label ? 0 : curvatures[k];
      }
      double factor = weights[r] / (others + curvatures[label]);
      for (int k = from; k < from + classes; k++) {
        curvatures[k] *= factor;
        slopes[k] = curvatures[k];
      }
      // The label's slope is its probability less 1, which would lose its digits near 0.
      slopes[label] = -others * factor;
    }
  }

  @Override
  public boolean isNearlyQuadratic(double move) {
    return move <= 0.25;
  }
}
