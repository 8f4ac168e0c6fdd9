package org.rfdgm.sparse;

import org.rfdgm.linalg.Dense;
import org.rfdgm.support.Internal;

/**
 * The sum of diagonal[k] x_k^2 / 2 + linear[k] x_k + l1[k] |x_k| over a box. An array without
 * entries stands for zeros, or for no bounds, so that a part that is absent takes no memory.
 */
@Internal
public record SeparablePart(
    double[] diagonal, double[] linear, double[] l1, double[] lower, double[] upper) {

  /** Returns whether there are no l1 weights and no bounds. */
  public boolean isSmooth() {
    return l1.length == 0 && lower.length == 0;
  }

  /** Returns the part on some variables. */
  SeparablePart on(int[] variables) {
    return new SeparablePart(
        Design.pick(diagonal, variables),
        Design.pick(linear, variables),
        Design.pick(l1, variables),
        Design.pick(lower, variables),
        Design.pick(upper, variables));
  }

  double diagonal(int k) {
    return diagonal.length == 0 ? 0 : diagonal[k];
  }

  double linear(int k) {
    return linear.length == 0 ? 0 : linear[k];
  }

  double l1(int k) {
    return l1.length == 0 ? 0 : l1[k];
  }

  double lower(int k) {
    return lower.length == 0 ? Double.NEGATIVE_INFINITY : lower[k];
  }

  double upper(int k) {
    return upper.length == 0 ? Double.POSITIVE_INFINITY : upper[k];
  }

  double clamp(int k, double value) {
    return lower.length == 0 ? value : Dense.clamp(value, lower[k], upper[k]);
  }

  /** Returns whether the value lies on the variable's kink or on a bound. */
  boolean isHeld(int k, double value) {
    return (value == 0 && l1(k) > 0) || value == lower(k) || value == upper(k);
  }

  /** Returns whether neither an l1 weight nor a bound holds the variable. */
  public boolean isFree(int k) {
    return l1(k) == 0 && Double.isInfinite(lower(k)) && Double.isInfinite(upper(k));
  }
}
