package org.rfdgm.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * Finds the exact optimum from a nearby point and its multipliers. It solves the equations of the
 * rows that bind, and while those stay the same it keeps their factor.
 *
 * <p>It is the proximal method of multipliers with stiff penalties. Newton's method with an exact
 * line search minimizes each augmented Lagrangian, so rows may depend on each other, and variables
 * may have no curvature.
 */
final class BindingRows {
  /** For each entry of the gradient and each row, relative to the sizes of its parts. */
  static final double TOLERANCE = 1e-13;

  /** So that a true 0 can be reached, those sizes gain this share of the largest. */
  private static final double FROM_OTHERS = 1e-2;

  // A row's penalty, as a multiple of the curvature that opposes the row.
  private static final double FIRST_STIFFNESS = 1e7;
  private static final double MOST_STIFFNESS = 1e13;

  /** The pull on a variable without curvature, as a share of a typical one. */
  private static final double FIRST_PULL = 1e-4;

  private static final double LEAST_PULL = 1e-10;

  /** Updates of the multipliers that gain less than this factor call for a stiffer penalty. */
  private static final double GAIN = 30;

  private static final int MOST_IDLE = 8;

  private final Qp qp;
  private final KktSystem system;
  private final int n;
  private final int m;

  final double[] x;
  final double[] y;

  private double stiffness = FIRST_STIFFNESS;
  private double pull = FIRST_PULL;

  /** A typical curvature; 0 before the first solve. */
  private double curvature;

  private final double[] penalties;
  private final double[] pulls;

  /** Whether the factor belongs to the current weights and {@link #binds}. */
  private boolean factored;

  /** What the size of each row gains from the others. */
  private double reach;

  private boolean weighted;
  private final boolean[] binds;

  private final double[] center;
  private final double[] excess;
  private final double[] forces;
  private final double[] gradient;
  private final double[] gradientSizes;
  private final double[] rowSizes;
  private final double[] step;
  private final double[] rates;

  BindingRows(Qp qp, KktSystem system) {
    this.qp = qp;
    this.system = system;
    n = qp.variables;
    m = qp.rows;
    x = new double[n];
    y = new double[m];
    penalties = new double[m];
    pulls = new double[n];
    binds = new boolean[m];
    center = new double[n];
    excess = new double[m];
    forces = new double[m];
    gradient = new double[n];
    gradientSizes = new double[n];
    rowSizes = new double[m];
    step = new double[n + m];
    rates = new double[m];
  }

  boolean hasStart() {
    return curvature > 0;
  }

  void startAt(double[] point, double[] multipliers) {
    System.arraycopy(point, 0, x, 0, n);
    System.arraycopy(multipliers, 0, y, 0, m);
    stiffness = FIRST_STIFFNESS;
    pull = FIRST_PULL;
    double length = Math.max(qp.length(), Qp.median(n, k -> x[k]));
    double own = Qp.median(n, k -> qp.metricDiagonal[k]);
    // Where few variables are stiff, the multipliers show whether those are the ones that count.
    double seen = Math.min(Dense.largest(y) / length, Dense.largest(qp.metricDiagonal));
    curvature = own > 0 ? Math.max(own, seen) : qp.force(length) / length;
    forgetFactor();
  }

  /** Takes note that H has changed, or that the system has served another method. */
  void forgetFactor() {
    weighted = false;
  }

  /**
   * Returns the relative error of x and y when it gets no further, or runs out of factorizations.
   */
  double solve(int factorizations) {
    double primalBefore = Double.POSITIVE_INFINITY;
    double dualBefore = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    int[] left = {factorizations};
    for (int idle = 0, updates = 0; ; idle++, updates++) {
      Cancellation.check();
      qp.excess(x, excess, rowSizes);
      qp.gradient(x, y, gradient, gradientSizes);
      double primal = primalError();
      double dual = relative(gradient, gradientSizes);
      double error = Math.max(primal, dual);
      idle = error < least / 2 ? 0 : idle;
      least = Math.min(least, error);
      if (!(error > TOLERANCE) || idle > MOST_IDLE || (idle > 1 && error < 100 * TOLERANCE)) {
        return error;
      }
      if (updates > 1
          && primal > Math.max(dual, primalBefore / GAIN)
          && stiffness < MOST_STIFFNESS) {
        stiffness *= 100;
        weighted = false;
      } else if (updates > 1 && dual > Math.max(primal, dualBefore / GAIN) && pull > LEAST_PULL) {
        pull /= 100;
        weighted = false;
      }
      primalBefore = primal;
      dualBefore = dual;
      if (!minimize(left)) {
        return Double.POSITIVE_INFINITY;
      }
      System.arraycopy(forces, 0, y, 0, m);
    }
  }

  /**
   * Returns what the last solve's errors may be worth in the objective, as a share of its parts. It
   * exposes a slight slope on a variable that is far out.
   */
  double objectiveError() {
    double[] hx = new double[n];
    qp.hessianTimes(x, hx);
    double length = qp.length();
    double work = Dense.dotOfMagnitudes(qp.c, x) + Vectors.dot(x, hx) + length * qp.force(length);
    return (Dense.dotOfMagnitudes(gradient, x) + Dense.dotOfMagnitudes(y, excess)) / work;
  }

  /** Returns whether x meets a row with equality, up to rounding. */
  boolean isOn(int r) {
    return Math.abs(excess[r]) <= 1e3 * TOLERANCE * (rowSizes[r] + reach);
  }

  private double primalError() {
    reach = FROM_OTHERS * Dense.largest(x) + Double.MIN_NORMAL;
    double worst = 0;
    for (int r = 0; r < m; r++) {
      double miss = r < qp.equations || y[r] > 0 ? Math.abs(excess[r]) : excess[r];
      worst = miss <= worst * (rowSizes[r] + reach) ? worst : miss / (rowSizes[r] + reach);
    }
    return worst;
  }

  private static double relative(double[] sums, double[] sizes) {
    double floor = FROM_OTHERS * Dense.largest(sizes) + Double.MIN_NORMAL;
    double worst = 0;
    for (int k = 0; k < sums.length; k++) {
      double miss = Math.abs(sums[k]);
      worst = miss <= worst * (sizes[k] + floor) ? worst : miss / (sizes[k] + floor);
    }
    return worst;
  }

  /** Minimizes the augmented Lagrangian, unless that takes more factorizations than are left. */
  private boolean minimize(int[] left) {
    if (!weighted) {
      setWeights();
    }
    System.arraycopy(x, 0, center, 0, n);
    for (int r = 0; r < m; r++) {
      setBinding(r, r < qp.equations || y[r] > 0);
    }
    // The first step keeps the rows that had a multiplier, whatever the penalties say of them.
    for (boolean first = true; ; first = false) {
      // Counted whether or not a factor is at hand, so that a restored solver decides the same.
      if (!first && left[0]-- == 0) {
        return false;
      }
      if (!factored) {
        factor();
      }
      aim();
      double length = first ? 1 : lineSearch();
      Vectors.add(length, step, x, 0, n);
      for (int r = 0; r < m; r++) {
        excess[r] += length * rates[r];
        // A full step's multipliers come from the solve, free of the penalty's rounding.
        double force =
            binds[r] && length == 1 ? y[r] + step[n + r] : y[r] + penalties[r] * excess[r];
        setBinding(r, r < qp.equations || force > 0);
        forces[r] = binds[r] ? force : 0;
      }
      if (factored || isStationary()) {
        return true;
      }
      Arrays.setAll(rates, r -> binds[r] ? y[r] : 0);
      qp.gradient(x, rates, gradient, gradientSizes);
    }
  }

  private boolean isStationary() {
    qp.gradient(x, forces, gradient, gradientSizes);
    Arrays.setAll(gradient, k -> gradient[k] + pulls[k] * (x[k] - center[k]));
    return !(relative(gradient, gradientSizes) > TOLERANCE);
  }

  private void setBinding(int r, boolean binding) {
    factored &= binds[r] == binding;
    binds[r] = binding;
  }

  private void setWeights() {
    double[] opposing = new double[n];
    for (int k = 0; k < n; k++) {
      boolean flat = qp.metricDiagonal[k] == 0;
      opposing[k] = Math.max(qp.diagonal[k], FIRST_PULL * curvature);
      pulls[k] = flat ? pull * curvature + 1e-12 * qp.diagonal[k] : 0;
    }
    for (int r = 0; r < m; r++) {
      double compliance = 0;
      for (int e = qp.a.starts[r]; e < qp.a.starts[r + 1]; e++) {
        compliance += qp.a.values[e] * qp.a.values[e] / opposing[qp.a.columns[e]];
      }
      penalties[r] = stiffness / compliance;
    }
    weighted = true;
    factored = false;
  }

  private void factor() {
    System.arraycopy(pulls, 0, system.shifts, 0, n);
    for (int r = 0; r < m; r++) {
      system.shifts[n + r] = binds[r] ? 1 / penalties[r] : Double.POSITIVE_INFINITY;
    }
    system.factor(0, 0);
    factored = true;
  }

  /** Finds Newton's step from the gradient at the binding rows' old multipliers. */
  private void aim() {
    for (int k = 0; k < n; k++) {
      step[k] = -gradient[k] - pulls[k] * (x[k] - center[k]);
    }
    for (int r = 0; r < m; r++) {
      step[n + r] = binds[r] ? -excess[r] : 0;
    }
    if (stiffness / pull > FIRST_STIFFNESS / FIRST_PULL) {
      system.solve(step, 3, curvature);
    } else {
      system.solve(step);
    }
    qp.a.times(step, 1, rates);
    for (int r = 0; r < m; r++) {
      rates[r] = binds[r] ? step[n + r] / penalties[r] - excess[r] : rates[r];
    }
  }

  /**
   * Walks along the step, past the rows that change sides, to where the slope is 0 or to its end.
   */
  private double lineSearch() {
    qp.hessianTimes(step, gradient);
    double least = 0;
    for (int k = 0; k < n; k++) {
      least += step[k] * (gradient[k] + pulls[k] * step[k]);
    }
    double bend = least;
    List<Turn> turns = new ArrayList<>();
    for (int r = 0; r < m; r++) {
      double own = penalties[r] * rates[r] * rates[r];
      bend += binds[r] ? own : 0;
      double at = -(y[r] / penalties[r] + excess[r]) / rates[r];
      if (r >= qp.equations && (binds[r] ? rates[r] < 0 : rates[r] > 0) && at < 1) {
        turns.add(new Turn(Math.max(0, at), binds[r] ? -own : own));
      }
    }
    turns.sort(Comparator.comparingDouble(Turn::at));
    double slope = -bend;
    double t = 0;
    for (Turn turn : turns) {
      if (slope + bend * (turn.at - t) >= 0) {
        break;
      }
      slope += bend * (turn.at - t);
      t = turn.at;
      bend = Math.max(least, bend + turn.bend);
    }
    // Just past the last turn, so that rounding cannot leave its row on the old side.
    return turns.isEmpty() ? 1 : Math.min(1, Math.max(t - slope / bend, t * (1 + 1e-12)));
  }

  /**
   * The length at which a row changes sides, and what that adds to the curvature along the step.
   */
  private record Turn(double at, double bend) {}

  void save(Encoder out) {
    out.writeDoubles(x);
    out.writeDoubles(y);
    out.writeDoubles(new double[] {stiffness, pull, curvature});
  }

  void restore(Decoder in) {
    in.readDoubles(x);
    in.readDoubles(y);
    double[] weights = new double[3];
    in.readDoubles(weights);
    stiffness = weights[0];
    pull = weights[1];
    curvature = weights[2];
    forgetFactor();
  }
}
