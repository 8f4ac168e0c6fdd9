package org.rfdgm.linalg;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * Extreme eigenvalues of symmetric row-major matrices. A library would do, but a million 5 by 5
 * matrices must be cheap, and the bits must not depend on the number of cores.
 */
@Internal
public final class Spectrum {
  private Spectrum() {}

  /** Returns an upper bound, tight to rounding, on the largest eigenvalue, and at least 0. */
  public static double largest(double[] matrix, int n) {
    double scale = Dense.largest(matrix);
    if (scale == 0) {
      return 0;
    }
    double[] a = Dense.scaled(1 / scale, matrix);
    tridiagonalize(a, n);
    double low = 0;
    double high = n;
    for (int step = 0; step < 70 && high - low > 0x1p-52 * high; step++) {
      double middle = (low + high) / 2;
      if (exceedsAll(middle, a, n)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high * scale;
  }

  /** Does the same for a tridiagonal matrix, in which beside[k] joins rows k - 1 and k. */
  static double largestOfTridiagonal(double[] diagonal, double[] beside) {
    double low = Dense.largest(diagonal);
    double high = low + 2 * Dense.largest(beside);
    while (high - low > 0x1p-51 * high && high > Double.MIN_NORMAL) {
      double middle = (low + high) / 2;
      double pivot = middle - diagonal[0];
      for (int k = 1; k < diagonal.length && pivot > 0; k++) {
        pivot = middle - diagonal[k] - beside[k] * (beside[k] / pivot);
      }
      if (pivot > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Returns the smallest eigenvalue, or exactly 0 if the matrix is singular up to rounding. */
  public static double smallest(double[] matrix, int n) {
    double[] a = matrix.clone();
    for (int k = 0; k < n; k++) {
      a[k * n + k] *= 1 - noise(n);
    }
    if (!Ldl.factor(a, n)) {
      return 0;
    }
    // Going through the inverse keeps the relative accuracy when the units differ widely.
    System.arraycopy(matrix, 0, a, 0, a.length);
    if (!Ldl.factor(a, n)) {
      return 0;
    }
    double[] inverse = new double[n * n];
    double[] column = new double[n];
    for (int k = 0; k < n; k++) {
      Arrays.fill(column, 0);
      column[k] = 1;
      Ldl.solve(a, n, column);
      System.arraycopy(column, 0, inverse, k * n, n);
    }
    return Vectors.isFinite(inverse) ? 1 / largest(inverse, n) : 0;
  }

  /** Returns how far double rounding can move an eigenvalue of a matrix with a unit diagonal. */
  public static double noise(int n) {
    return 4e-15 * n;
  }

  /** Householder's reduction. It leaves the off-diagonal, up to sign, above the diagonal. */
  private static void tridiagonalize(double[] a, int n) {
    double[] v = new double[n];
    double[] p = new double[n];
    for (int k = 0; k < n - 2; k++) {
      Arrays.fill(v, 0);
      System.arraycopy(a, k * n + k + 1, v, k + 1, n - k - 1);
      double length = Math.copySign(Vectors.norm(v), v[k + 1]);
      a[k * n + k + 1] = length;
      if (Math.abs(length) < 1e-100) {
        continue;
      }
      v[k + 1] += length;
      double half = length * v[k + 1];
      p[k] = 0;
      for (int i = k + 1; i < n; i++) {
        p[i] = Dense.dot(a, i * n, v) / half;
      }
      Vectors.add(-Vectors.dot(p, v) / (2 * half), v, p);
      for (int i = k + 1; i < n; i++) {
        for (int j = k + 1; j < n; j++) {
          a[i * n + j] -= v[i] * p[j] + p[i] * v[j];
        }
      }
    }
  }

  /** Whether shift * I minus the tridiagonal matrix is positive definite. */
  private static boolean exceedsAll(double shift, double[] a, int n) {
    double pivot = shift - a[0];
    for (int k = 1; k < n && pivot > 0; k++) {
      double off = a[(k - 1) * n + k];
      pivot = shift - a[k * n + k] - off * off / pivot;
    }
    return pivot > 0;
  }
}
