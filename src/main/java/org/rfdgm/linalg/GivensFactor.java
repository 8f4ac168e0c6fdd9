package org.rfdgm.linalg;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * The factors U'DU of a sum of outer products, which arrive one by one. Each is rotated in without
 * square roots (Gentleman, 1973), so a huge weight does not swamp what is already there.
 */
@Internal
public final class GivensFactor {
  /** Row k has D's entry at k, and U's after it. */
  private final double[][] rows;

  public GivensFactor(int order) {
    rows = new double[order][order];
  }

  /** Starts over from a diagonal matrix. */
  public void reset(double[] diagonal) {
    for (int k = 0; k < rows.length; k++) {
      Arrays.fill(rows[k], k, rows.length, 0);
      rows[k][k] = diagonal[k];
    }
  }

  /** Starts over from the factors that {@link Ldl} leaves. */
  public void resetTo(double[] factors) {
    for (int k = 0; k < rows.length; k++) {
      System.arraycopy(factors, k * rows.length + k, rows[k], k, rows.length - k);
    }
  }

  /** Adds weight * vv', and destroys v. */
  public void add(double weight, double[] v) {
    double left = weight;
    for (int k = 0; k < rows.length && left > 0; k++) {
      double entry = v[k];
      double gain = left * entry * entry;
      if (!(gain < Double.MIN_NORMAL)) {
        double[] row = rows[k];
        double inverse = 1 / (row[k] + gain);
        double keep = row[k] * inverse;
        Kernels.rotate(entry, keep, left * entry * inverse, row, v, k + 1);
        row[k] += gain;
        left *= keep;
      }
    }
  }

  /** Returns D's entry if i = j, and U's if i &lt; j. */
  public double get(int i, int j) {
    return rows[i][j];
  }

  /** Overwrites b with the solution. */
  public void solve(double[] b) {
    for (int k = 0; k < rows.length; k++) {
      Vectors.add(-b[k], rows[k], b, k + 1, rows.length);
      b[k] /= rows[k][k];
    }
    for (int k = rows.length - 2; k >= 0; k--) {
      double[] row = rows[k];
      double value = b[k];
      for (int j = rows.length - 1; j > k; j--) {
        value -= row[j] * b[j];
      }
      b[k] = value;
    }
  }

  /** Returns the factors as {@link Ldl} leaves them. */
  public double[] numbers() {
    double[] numbers = new double[rows.length * rows.length];
    for (int k = 0; k < rows.length; k++) {
      System.arraycopy(rows[k], k, numbers, k * rows.length + k, rows.length - k);
    }
    return numbers;
  }
}
