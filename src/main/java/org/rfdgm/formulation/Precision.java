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

  /** Rounding excuses other figures by at most so many times the tolerance, and up to this. */
  private static final double MOST_TIMES = 20;

  private static final double MOST_EXCUSED = 1e-4;

  private final double share;

  Precision(double share) {
    this.share = share;
  }

  /** Returns the rounding of a figure that is made of numbers of this magnitude. */
  public double of(double magnitude) {
    return share * magnitude;
  }

  /**
   * Returns how much rounding excuses in a figure that a pass makes a promise about: nothing while
   * the run improves, and never much more than the tolerance allows.
   */
  double excused(double rounding, double size, double tolerance) {
    double most = Math.min(MOST_TIMES * tolerance, MOST_EXCUSED);
    return this == FULL ? 0 : Math.min(rounding, Math.max(most, share) * size);
  }

  /** Whether an F that is made of numbers of this magnitude may be a true 0. */
  static boolean nearlyZero(double objective, double magnitude) {
    return Math.abs(objective) <= NEARLY_ZERO * magnitude;
  }
}
