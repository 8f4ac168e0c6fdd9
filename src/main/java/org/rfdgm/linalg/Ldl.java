package org.rfdgm.linalg;

import org.rfdgm.support.Internal;

/**
 * The factorization U'DU of a symmetric n by n matrix, in place in a row-major array: D on the
 * diagonal and the unit triangle U above it. Entries below the diagonal are never touched.
 */
@Internal
public final class Ldl {
  /** From this order on, the kernels of {@link Triangle} are worth a copy of the matrix. */
  private static final int LARGE = 24;

  private Ldl() {}

  /** Factors the upper triangle, and returns whether the matrix is positive definite. */
  public static boolean factor(double[] a, int n) {
    if (n >= LARGE) {
      return factorByRows(a, n);
    }
    for (int k = 0; k < n; k++) {
      int row = k * n;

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

  private static boolean factorByRows(double[] a, int n) {
    Triangle triangle = new Triangle(n);
    double[] column = new double[n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        column[k] = a[k * n + i];
      }
      if (!(triangle.append(column, a[i * n + i]) > 0)) {
        return false;
      }
    }
    triangle.copyTo(a);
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
}
