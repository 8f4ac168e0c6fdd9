package org.rfdgm.numeric.multipliers;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * One summand of the function that {@link NewtonMethod} minimizes. A block follows the current
 * point by increments, so that its distance to a kink keeps its relative precision however small it
 * gets; only {@link #moveTo} starts from x again.
 */
interface Block {
  /** The share of its parts' size below which a sum counts as 0 in a proof of unboundedness. */
  double NEGLIGIBLE = 1e-10;

  /** The share of its parts' size by which a slope must be negative in such a proof. */
  double CLEARLY = 1e-6;

  /**
   * Returns a bound on the slope far along a direction whose product with a row has these parts.
   */
  static double rowRecession(double below, double above, double product, double size) {
    if (Math.abs(product) <= NEGLIGIBLE * size) {
      return 0;
    }
    double slope = product * (product > 0 ? above : below);
    return slope + NEGLIGIBLE * Math.abs(slope);
  }

  void moveTo(double[] x);

  /** Adds the gradient, and the absolute values of its parts, against which a residual counts. */
  void addGradient(double[] gradient, double[] magnitude);

  /** Returns whether the Hessian has jumped since the last call of {@link #addCurvature}. */
  default boolean hasJumped() {
    return false;
  }

  /** Adds the part of the Hessian that {@link #addCurvature} leaves out to a diagonal. */
  default void addDiagonal(double[] diagonal) {}

  /** Gives the Hessian as a sum of outer products. */
  void addCurvature(NewtonMatrix matrix);

  /** Sets the step to which {@link #slopeChange} and {@link #move} refer. */
  void aim(double[] step);

  /**
   * Returns by how much the derivative along the step is greater at length t than at 0. No later
   * call for this step leaves [low, high].
   */
  double slopeChange(double t, double low, double high);

  void move(double t);

  /** Returns an upper bound on the original function's slope far along a direction. */
  default double recession(double[] direction) {
    return Double.POSITIVE_INFINITY;
  }

  default void save(Encoder out) {}

  default void restore(Decoder in) {}
}
