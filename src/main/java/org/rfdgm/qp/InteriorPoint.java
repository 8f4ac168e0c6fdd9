package org.rfdgm.qp;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;

/**
 * Solves a program from nothing, in a few dozen factorizations, or proves that it has no optimum.
 * It is Mehrotra's predictor and corrector on the homogeneous embedding
 *
 * <pre>
 * Hx + A'y + c tau = 0,   Ax + s = b tau,   kappa + c'x + b'y + x'Hx / tau = 0
 * </pre>
 *
 * with s, y, tau and kappa at least 0. If tau stays positive, x / tau is optimal. Otherwise y
 * proves that the rows conflict, or x is a ray of descent.
 */
final class InteriorPoint {
  private static final int MOST_STEPS = 200;

  /** For the residuals and the gap, relative to the sizes of their parts. */
  private static final double TOLERANCE = 1e-10;

  /** The parts of a proof must cancel to this share. */
  private static final double PROOF = 1e-9;

  /** The search ends after so many steps that bring it no nearer to any answer. */
  private static final int PATIENCE = 12;

  /** Keeps the matrix quasidefinite, as a share of the curvature and of its inverse. */
  private static final double REGULARIZATION = 1e-10;

  private static final int CORRECTIONS = 6;

  /** The share of the way to the boundary that a step goes. */
  private static final double BOLDNESS = 0.99;

  enum Outcome {
    /** As near to an optimum as the method gets, which {@link #error} says. */
    NEAR,
    INFEASIBLE,
    /** The rows allow a ray of descent, if they allow any point. */
    RAY
  }

  private final Qp qp;
  private final KktSystem system;
  private final int n;
  private final int m;
  private final double length;
  private final double force;

  /**
   * Beyond this, rounding would hide a conflict between the rows, so no point counts as optimal.
   */
  final double farthest;

  private final double[] x;
  private final double[] y;
  private final double[] s;
  private double tau = 1;
  private double kappa;

  /** The size of y over that of x, within what the data explain. */
  private double curvature;

  private final double[] hx;
  private final double[] dualResidual;
  private final double[] primalResidual;
  private double gapResidual;

  /** The change of x and y that a unit change of tau brings with it. */
  private final double[] perTau;

  // The best point so far, or the proof of a conflict.
  final double[] point;
  final double[] multipliers;
  double error = Double.POSITIVE_INFINITY;

  /** A change of all unknowns, with those of x and y in one array. */
  private record Step(double[] xy, double[] s, double tau, double kappa) {}

  InteriorPoint(Qp qp, KktSystem system) {
    this.qp = qp;
    this.system = system;
    n = qp.variables;
    m = qp.rows;
    length = qp.length();
    force = qp.force(length);
    double wanted = 0;
    for (int k = 0; k < n; k++) {
      wanted = Math.max(wanted, qp.diagonal[k] > 0 ? Math.abs(qp.c[k]) / qp.diagonal[k] : 0);
    }
    farthest = 1e9 * length + 1e3 * Math.max(wanted, Dense.largest(qp.b));
    x = new double[n];
    y = new double[m];
    s = new double[m];
    kappa = length * force;
    for (int r = qp.equations; r < m; r++) {
      s[r] = Math.max(length, Math.abs(qp.b[r]));
      y[r] = kappa / s[r];
    }
    hx = new double[n];
    dualResidual = new double[n];
    primalResidual = new double[m];
    perTau = new double[n + m];
    point = new double[n];
    multipliers = new double[m];
  }

  Outcome run() {
    double[] best = Dense.filled(3, Double.POSITIVE_INFINITY);
    for (int steps = 0, idle = 0; steps < MOST_STEPS && idle < PATIENCE; steps++, idle++) {
      Cancellation.check();
      findResiduals();
      double[] errors = {noteOptimality(), conflictError(), rayError()};
      if (errors[0] <= TOLERANCE || Double.isNaN(errors[0])) {
        break;
      } else if (errors[1] <= PROOF) {
        System.arraycopy(y, 0, multipliers, 0, m);
        return Outcome.INFEASIBLE;
      } else if (errors[2] <= PROOF) {
        return Outcome.RAY;
      }
      for (int k = 0; k < errors.length; k++) {
        // Relative errors stay near 1 until the end is in sight.
        idle = errors[k] < 0.8 * best[k] || best[0] > 1e-3 ? -1 : idle;
        best[k] = Math.min(best[k], errors[k]);
      }
      advance();
    }
    return Outcome.NEAR;
  }

  private void findResiduals() {
    qp.hessianTimes(x, hx);
    Arrays.setAll(dualResidual, k -> hx[k] + tau * qp.c[k]);
    qp.a.addTransposed(y, 1, dualResidual);
    qp.a.times(x, 1, primalResidual);
    Arrays.setAll(primalResidual, r -> primalResidual[r] + s[r] - tau * qp.b[r]);
    gapResidual = kappa + Vectors.dot(qp.c, x) + Vectors.dot(qp.b, y) + Vectors.dot(x, hx) / tau;
  }

  /** Returns the largest relative error of x / tau as an optimum, and keeps the best such point. */
  private double noteOptimality() {
    double reach = Math.max(Dense.largest(x), 1e-3 * tau * length);
    double pull = Math.max(Dense.largest(y), Math.max(Dense.largest(hx), 1e-3 * tau * force));
    double work =
        Dense.dotOfMagnitudes(qp.c, x) + Vectors.dot(x, hx) / tau + 1e-6 * tau * length * force;
    double worst = Vectors.dot(s, y) / tau / work;
    for (int r = 0; r < m; r++) {
      worst = Math.max(worst, Math.abs(primalResidual[r]) / (reach + s[r]));
    }
    worst = Math.max(worst, Dense.largest(dualResidual) / pull);
    worst =
        Math.max(worst, Math.abs(gapResidual - kappa) / (work + Dense.dotOfMagnitudes(qp.b, y)));
    if (Dense.largest(x) > tau * farthest) {
      return Double.MAX_VALUE;
    } else if (worst < error) {
      error = worst;
      Arrays.setAll(point, k -> x[k] / tau);
      Arrays.setAll(multipliers, r -> y[r] / tau);
    }
    return worst;
  }

  /** Returns how far y is from weights under which the rows sum to 0 &le; a negative number. */
  private double conflictError() {
    double shortfall = -Vectors.dot(qp.b, y);
    double bounds = Dense.dotOfMagnitudes(qp.b, y);
    if (!(shortfall > PROOF * bounds)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] sum = new double[n];
    qp.a.addTransposed(y, 1, sum);
    double size = Math.max(length, bounds / Dense.sumOfMagnitudes(y));
    double left = Dense.largest(sum) / Dense.largest(y);
    // A point that meets the rows all the same lies the inverse of this many sizes away.
    double nearness = Dense.sumOfMagnitudes(sum) * size / shortfall;
    return Math.min(Math.max(left, 1e-3 * nearness), Math.max(100 * left, 1e-6 * nearness));
  }

  /** Returns how far x is from a ray along which the objective falls and no row tightens. */
  private double rayError() {
    double fall = -Vectors.dot(qp.c, x);
    if (!(fall > PROOF * Dense.dotOfMagnitudes(qp.c, x))) {
      return Double.POSITIVE_INFINITY;
    }
    double[] rise = new double[m];
    qp.a.times(x, 1, rise);
    Arrays.setAll(rise, r -> r < qp.equations ? rise[r] : Math.max(0, rise[r]));
    double curvature = Dense.largest(qp.diagonal);
    double bend = curvature > 0 ? Dense.largest(hx) / curvature : 0;
    return Math.max(
        Math.max(Dense.largest(rise), bend) / Dense.largest(x),
        1e-3 * (Dense.sumOfMagnitudes(rise) * force + Dense.sumOfMagnitudes(hx) * length) / fall);
  }

  private void advance() {
    Arrays.fill(system.shifts, 0);
    for (int r = qp.equations; r < m; r++) {
      system.shifts[n + r] = s[r] / y[r];
    }
    double most = Math.max(force, qp.largestForce(length)) / length;
    double seen = Dense.largest(y) / Math.max(Dense.largest(x), tau * length);
    curvature = Dense.clamp(seen, force / length * (force / length / most), 100 * most);
    system.factor(REGULARIZATION * curvature, REGULARIZATION / curvature);
    Arrays.setAll(perTau, k -> k < n ? -qp.c[k] : qp.b[k - n]);
    system.solve(perTau, CORRECTIONS, curvature);

    double[] products = new double[m];
    Arrays.setAll(products, r -> s[r] * y[r]);
    Step predictor = step(1, products, tau * kappa);
    double left = 1 - room(predictor);
    double centering = left * left * left;
    double target = centering * (Vectors.dot(s, y) + tau * kappa) / (m - qp.equations + 1);
    for (int r = qp.equations; r < m; r++) {
      products[r] += predictor.s[r] * predictor.xy[n + r] - target;
    }
    Step step =
        step(1 - centering, products, tau * kappa + predictor.tau * predictor.kappa - target);
    double t = BOLDNESS * room(step);
    Vectors.add(t, step.xy, x, 0, n);
    Arrays.setAll(y, r -> y[r] + t * step.xy[n + r]);
    Vectors.add(t, step.s, s);
    tau += t * step.tau;
    kappa += t * step.kappa;
  }

  /** Returns the step that removes a share of the residuals, and so much of each product. */
  private Step step(double share, double[] products, double product) {
    double[] xy = new double[n + m];
    Vectors.add(-share, dualResidual, xy);
    for (int r = 0; r < m; r++) {
      xy[n + r] = -share * primalResidual[r] + (r < qp.equations ? 0 : products[r] / y[r]);
    }
    system.solve(xy, CORRECTIONS, curvature);
    double dTau =
        (share * gapResidual - product / tau + gapChange(xy))
            / (kappa / tau - gapChange(perTau) + Vectors.dot(x, hx) / tau / tau);
    Vectors.add(dTau, perTau, xy);
    double[] ds = new double[m];
    for (int r = qp.equations; r < m; r++) {
      ds[r] = -(products[r] + s[r] * xy[n + r]) / y[r];
    }
    return new Step(xy, ds, dTau, -(product + kappa * dTau) / tau);
  }

  private double gapChange(double[] xy) {
    return Vectors.dot(qp.c, xy) + 2 * Vectors.dot(hx, xy) / tau + Dense.dot(xy, n, qp.b);
  }

  /**
   * Returns the share of a step, at most 1, that keeps s, y, tau and kappa from turning negative.
   */
  private double room(Step step) {
    double fastest = Math.max(1, Math.max(-step.tau / tau, -step.kappa / kappa));
    for (int r = qp.equations; r < m; r++) {
      fastest = Math.max(fastest, Math.max(-step.s[r] / s[r], -step.xy[n + r] / y[r]));
    }
    return 1 / fastest;
  }

  /** Returns the best multipliers, with 0 for each row whose slack outweighs its own. */
  double[] bindingMultipliers() {
    double[] excess = new double[m];
    qp.excess(point, excess, new double[m]);
    double[] binding = multipliers.clone();
    for (int r = qp.equations; r < m; r++) {
      binding[r] = -excess[r] * force > binding[r] * length ? 0 : binding[r];
    }
    return binding;
  }
}
