package org.rfdgm.sparse;

/** The weighted sum of ln(1 + exp(-label p)). */
record LogisticCost(double[] labels, double[] weights) implements RowCost {
  @Override
  public void evaluate(double[] p, double[] slopes, double[] curvatures) {
    for (int r = 0; r < labels.length; r++) {
      double margin = labels[r] * p[r];
      double odds = Exponential.ofNegative(Math.abs(margin));
      double likelier = 1 / (1 + odds);
      double rarer = odds * likelier;
      slopes[r] = -labels[r] * weights[r] * (margin > 0 ? rarer : likelier);
      curvatures[r] = weights[r] * rarer * likelier;
    }
  }

  @Override
  public boolean isNearlyQuadratic(double move) {
    return move <= 0.5;
  }
}
