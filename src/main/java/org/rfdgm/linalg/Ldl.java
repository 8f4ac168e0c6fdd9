package org.rfdgm.linalg;

import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * The factorization U'DU of a symmetric n by n matrix, in place in a row-major array: D on the
 * diagonal and the unit triangle U above it. Entries below the diagonal are never touched.
 */
@Internal
public final class Ldl {
  /** From this order on, a factorization takes long enough to be worth cancelling. */
  private static final int LARGE = 500;

  private Ldl() {}

  /** Factors the upper triangle, and returns whether the matrix is positive definite. */
  public static boolean factor(double[] a, int n) {
    for (int k = 0; k < n; k++) {
      int row = k * n;
      if (n > LARGE) {
        Cancellation.check();
      }
      double pivot = a[row + k];
      if (!(pivot > 0)) {
        return false;
      }
      for (int i = k + 1; i < n; i++) {
        double ratio = a[row + i] / pivot;
        if (ratio != 0) {
          for (int j = i; j < n; j++) {
            a[i * n + j] -= ratio * a[row + j];
          }
        }
        a[row + i] = ratio;
      }
    }
    return true;
  }

  /** Returns the next relative rise of a diagonal after rounding made a factorization fail. */
  public static double moreInflation(double inflation) {
    if (inflation > 1) {
      throw new IllegalStateException("the local problem is not strongly convex");
    }
    return Math.max(1e-15, 4 * inflation);
  }

  /** Overwrites the first n entries of b with the solution. */
  public static void solve(double[] a, int n, double[] b) {
    for (int k = 0; k < n; k++) {
      int row = k * n;
      double value = b[k];
      for (int j = k + 1; j < n; j++) {
        b[j] -= a[row + j] * value;
      }
      b[k] = value / a[row + k];
    }
    for (int k = n - 2; k >= 0; k--) {
      int row = k * n;
      double value = b[k];
      for (int j = n - 1; j > k; j--) {
        value -= a[row + j] * b[j];
      }
      b[k] = value;
    }
  }

  /**
   * Adds weight * vv' to a factored matrix and destroys v. These are Givens rotations without
   * square roots (Gentleman, 1973), so a huge weight does not swamp what is already there.
   */
  public static void addOuterProduct(double[] a, int n, double weight, double[] v) {
    double left = weight;
    for (int k = 0; k < n && left > 0; k++) {
      double entry = v[k];
      double gain = left * entry * entry;
      if (gain < Double.MIN_NORMAL) {
        continue;
      }
      int row = k * n;
      double inverse = 1 / (a[row + k] + gain);
      double keep = a[row + k] * inverse;
      double take = left * entry * inverse;
      a[row + k] += gain;
      left *= keep;
      for (int j = k + 1; j < n; j++) {
        double old = v[j];
        v[j] = old - entry * a[row + j];
        a[row + j] = keep * a[row + j] + take * old;
      }
    }
  }
}
