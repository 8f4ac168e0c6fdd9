package org.rfdgm.formulation;

import org.rfdgm.support.Internal;

/** A computed value, and the most by which rounding may have moved it. */
@Internal
public record Rounded(double value, double error) {
  static final Rounded UNKNOWN = new Rounded(Double.NaN, 0);

  double least() {
    return value - error;
  }
}
