package org.rfdgm.formulation;

import org.rfdgm.support.Internal;

/** How many digits the numbers of a run can be trusted to have. */
@Internal
public enum Precision {
  /** What a run is held to while it still improves. */
  FULL(1e-14),

  /** What the local solves and the sums over a network leave, once a run improves no more. */
  STALLED(1e-12);

  /** An F below this share of the numbers that it is made of may be a true 0. */
  private static final double NEARLY_ZERO = 1e-11;

  /** Rounding excuses other figures by at most this many times the tolerance. */
  private static final double MOST_EXCUSED = 50;

  private final double share;

  Precision(double share) {
    this.share = share;
  }

  /** Returns the rounding of a figure that is made of numbers of this magnitude. */
  public double of(double magnitude) {
    return share * magnitude;
  }

  /**
   * Returns how much of an error counts as rounding that a method need not have, but may: nothing
   * while the run improves, and never much more than the tolerance's share of a size.
   */
  double ofMethod(double error, double size, double tolerance) {
    return this == FULL ? 0 : Math.min(error, MOST_EXCUSED * tolerance * size);
  }

  /** Returns the rounding of F, which a pass makes a promise about. */
  double ofObjective(double objective, double magnitude, double tolerance) {
    return Math.abs(objective) <= NEARLY_ZERO * magnitude
        ? of(magnitude)
        : Math.min(of(magnitude), MOST_EXCUSED * tolerance * Math.abs(objective));
  }
}
