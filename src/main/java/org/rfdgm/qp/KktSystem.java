package org.rfdgm.qp;

import org.rfdgm.linalg.SparseLdl;
import org.rfdgm.linalg.Vectors;

/** The equations [H + P, A'; A, -Q] (dx, dy) = right of a Newton step, for diagonal P and Q. */
final class KktSystem {
  private final Qp qp;
  private final SparseLdl ldl;

  /** P and then Q, which the caller sets. A row whose Q is infinite takes no part. */
  final double[] shifts;

  private final double[] diagonal;
  private final double[] factored;
  private final double[] right;
  private final double[] residual;
  private final double[] trial;

  KktSystem(Qp qp) {
    this.qp = qp;
    int order = qp.variables + qp.rows;
    ldl = new SparseLdl(order, qp.variables, qp.first, qp.second);
    shifts = new double[order];
    diagonal = new double[order];
    factored = new double[order];
    right = new double[order];
    residual = new double[order];
    trial = new double[order];
  }

  /** Factors the matrix with these further amounts on P and Q, which keep it quasidefinite. */
  void factor(double onVariables, double onRows) {
    for (int k = 0; k < diagonal.length; k++) {
      boolean variable = k < qp.variables;
      diagonal[k] = variable ? qp.diagonal[k] + shifts[k] : -shifts[k];
      factored[k] = diagonal[k] + (variable ? onVariables : -onRows);
    }
    ldl.factor(factored, qp.entries);
  }

  /** Overwrites a right side with the solution for the matrix as it was factored. */
  void solve(double[] v) {
    ldl.solve(v);
  }

  /**
   * Solves, and corrects for rounding and for the further amounts as long as that helps.
   *
   * @param rowWeight what a unit of a row's residual counts beside one of a variable's
   */
  void solve(double[] v, int corrections, double rowWeight) {
    System.arraycopy(v, 0, right, 0, v.length);
    double enough = 1e-13 * size(right, rowWeight);
    ldl.solve(v);
    double error = residual(v, rowWeight);
    for (int done = 0; done < corrections && error > enough; done++) {
      System.arraycopy(residual, 0, trial, 0, v.length);
      ldl.solve(trial);
      Vectors.add(1, v, trial);
      double before = error;
      error = residual(trial, rowWeight);
      if (error < before) {
        System.arraycopy(trial, 0, v, 0, v.length);
      }
      if (!(error < before / 2)) {
        return;
      }
    }
  }

  private double residual(double[] v, double rowWeight) {
    for (int k = 0; k < v.length; k++) {
      residual[k] = right[k] - (v[k] == 0 ? 0 : diagonal[k] * v[k]);
    }
    for (int e = 0; e < qp.entries.length; e++) {
      residual[qp.first[e]] -= qp.entries[e] * v[qp.second[e]];
      residual[qp.second[e]] -= qp.entries[e] * v[qp.first[e]];
    }
    return size(residual, rowWeight);
  }

  private double size(double[] v, double rowWeight) {
    double sum = 0;
    for (int k = 0; k < v.length; k++) {
      double entry =
          k < qp.variables ? v[k] : Double.isInfinite(diagonal[k]) ? 0 : rowWeight * v[k];
      sum += entry * entry;
    }
    return Math.sqrt(sum);
  }
}
