package org.rfdgm.formulation;

import org.rfdgm.linalg.Dense;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;

/**
 * The largest residuals that one round may have at a tolerance. Each is the tolerance times the
 * size that the residual belongs to. ‖x̄‖ and |F| grow when the problem is shifted, so they count
 * only up to the problem's own length and energy, which do not.
 */
@Internal
public final class Allowances {
  /** The share of the problem's own size below which a residual is a rounding error. */
  private static final double SMALLEST_ALLOWANCE = 1e-13;

  /** A size counts as 0 once it has fallen to this share of the tolerance times the problem's. */
  private static final double VANISHED = 1e-3;

  /** The share of ‖x̄‖ that solvers which work in x can be expected to resolve. */
  private static final double SOLVER_ERROR = 1e-12;

  /** A length that is less than this share of the way to x̄ was a poor guess. */
  private static final double LEAST_LENGTH = 1e-2;

  /** The residuals do not bound the error of x̄, which may be this many times as large. */
  private static final double ERROR_OVER_RESIDUAL = 30;

  private final Residuals now;
  private final double tolerance;
  private final double vanished;

  // The problem's own sizes of x, of the subgradients and of F.
  public final double length;
  final double force;
  final double energy;

  public Allowances(Residuals now, Geometry geometry, InitialSizes first, double tolerance) {
    this.now = now;
    this.tolerance = tolerance;
    boolean measured = geometry.length() > 0;
    length = measured ? geometry.length() : first.x();
    force = measured ? geometry.curvature() * length : first.g();
    energy = force * length;
    double resolvable = length > 0 ? SOLVER_ERROR * now.center() / length : 0;
    vanished = Dense.clamp(resolvable, VANISHED * tolerance, tolerance);
  }

  /** Returns the size against which distances count. */
  double sizeOfX() {
    return Math.min(now.center(), reach());
  }

  private double reach() {
    return Math.max(length, LEAST_LENGTH * now.travel());
  }

  private double sizeOfF() {
    return Math.min(Math.abs(now.objective()), Math.max(force, now.gradients()) * reach());
  }

  public double distance() {
    return allowed(sizeOfX(), length);
  }

  /** Whether the nodes agree on a point at which their subgradients cancel. */
  public boolean unbiased() {
    return now.spread() <= distance() && now.stationarity() <= stationarity();
  }

  double stationarity() {
    return allowed(now.gradients(), force);
  }

  double value() {
    return allowed(sizeOfF(), energy) + Math.max(force, now.gradients()) * now.resolution();
  }

  /** Returns how far x̄ may still be from the optimum, in a round whose residuals pass. */
  double doubt() {
    double share = Math.min(tolerance, Math.max(worstShare(), SOLVER_ERROR));
    return ERROR_OVER_RESIDUAL * share * Math.max(sizeOfX(), VANISHED * length);
  }

  /** Returns the largest of the three residuals as a share of its size, at any tolerance. */
  double worstShare() {
    return Math.max(
        share(now.spread(), sizeOfX(), length),
        Math.max(
            share(now.stationarity(), now.gradients(), force),
            share(Math.abs(now.complementarity()), sizeOfF(), energy)));
  }

  private static double share(double residual, double size, double own) {
    return residual / Math.max(Double.MIN_NORMAL, Math.max(size, VANISHED * own));
  }

  /**
   * Where x*, g or F* is 0, a residual and its size shrink together, so both are compared with the
   * problem's own size. That size is no floor otherwise: a guess that is too large, as from a loose
   * bound, would let a plateau pass.
   */
  private double allowed(double size, double own) {
    return size <= vanished * own
        ? vanished * own
        : Math.max(tolerance * size, SMALLEST_ALLOWANCE * own);
  }
}
