package org.rfdgm.numeric;

/**
 * One function of a'x - target, with the slopes {@code below} and {@code above} far from the
 * target. An infinite slope makes a constraint.
 */
record Row(double[] a, double target, double below, double above) {
  /** Returns a bound on the slope far along a direction whose product with a has these parts. */
  static double recession(double below, double above, double product, double size) {
    if (Math.abs(product) <= Block.NEGLIGIBLE * size) {
      return 0;
    }
    double slope = product * (product > 0 ? above : below);
    return slope + Block.NEGLIGIBLE * Math.abs(slope);
  }
}
