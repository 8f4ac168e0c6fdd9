package org.rfdgm.numeric;

/**
 * One function of a'x - target. For a kink, {@code below} and {@code above} are its slopes on the
 * two sides; an infinite slope makes a constraint. Huber's loss joins the two slopes by a parabola.
 */
record Row(double[] a, double target, double below, double above) {
  boolean isConstraint() {
    return Double.isInfinite(below) || Double.isInfinite(above);
  }
}
