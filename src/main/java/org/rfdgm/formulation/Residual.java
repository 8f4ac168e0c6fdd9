package org.rfdgm.formulation;

import org.rfdgm.support.Internal;

/**
 * By how much one optimality condition is missed.
 *
 * @param size what the tolerance is a share of. A guess may only make it smaller
 * @param rounding how much of the value the rounding of the numbers at hand can explain
 */
@Internal
public record Residual(double value, double size, double rounding) {
  public boolean within(double tolerance) {
    return value <= allowed(tolerance);
  }

  double allowed(double tolerance) {
    return Math.max(tolerance * size, rounding);
  }
}
