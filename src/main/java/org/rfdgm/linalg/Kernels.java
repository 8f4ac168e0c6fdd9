package org.rfdgm.linalg;

import org.rfdgm.support.Internal;

/**
 * The inner loops in which large problems spend their time.
 *
 * <p>The JIT compiler turns a loop into vector instructions only if all its arrays share one index,
 * and never reorders a sum. So updates run along separate rows, and sums keep several chains, which
 * the processor overlaps. Each loop has one order of operations and no fused multiplication, so its
 * bits do not depend on the processor. The benchmark's part {@code kernels} checks their speed.
 */
@Internal
public final class Kernels {
  /** Below this length, one chain is as quick. */
  private static final int SHORT = 12;

  private Kernels() {}

  /** Returns the product of the first n entries. */
  public static double dot(double[] a, double[] b, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k < n - 3; k += 4) {
      s0 += a[k] * b[k];
      s1 += a[k + 1] * b[k + 1];
      s2 += a[k + 2] * b[k + 2];
      s3 += a[k + 3] * b[k + 3];
    }
    for (; k < n; k++) {
      s0 += a[k] * b[k];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the product of x with the entries of a from an offset on. */
  public static double dot(double[] a, int offset, double[] x) {
    if (x.length < SHORT) {
      return Dense.dot(a, offset, x);
    }
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k < x.length - 3; k += 4) {
      s0 += a[offset + k] * x[k];
      s1 += a[offset + k + 1] * x[k + 1];
      s2 += a[offset + k + 2] * x[k + 2];
      s3 += a[offset + k + 3] * x[k + 3];
    }
    for (; k < x.length; k++) {
      s0 += a[offset + k] * x[k];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Adds multiples of four rows, from {@code first} on, to the first n entries of v. */
  public static void addFour(
      double[][] rows, int first, double f0, double f1, double f2, double f3, double[] v, int n) {
    double[] r0 = rows[first];
    double[] r1 = rows[first + 1];
    double[] r2 = rows[first + 2];
    double[] r3 = rows[first + 3];
    for (int k = 0; k < n; k++) {
      v[k] += (f0 * r0[k] + f1 * r1[k]) + (f2 * r2[k] + f3 * r3[k]);
    }
  }

  /** Takes a multiple of a row from v and mixes the old v into the row, from an entry on. */
  static void rotate(double entry, double keep, double take, double[] row, double[] v, int from) {
    for (int j = from; j < row.length; j++) {
      double old = v[j];
      double own = row[j];
      v[j] = old - entry * own;
      row[j] = keep * own + take * old;
    }
  }

  /** Adds to four entries of v a multiple of their rows' products with its first n entries. */
  static void addFourProducts(double factor, double[][] rows, int first, double[] v, int n) {
    double[] r0 = rows[first];
    double[] r1 = rows[first + 1];
    double[] r2 = rows[first + 2];
    double[] r3 = rows[first + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = 0; k < n; k++) {
      s0 += r0[k] * v[k];
      s1 += r1[k] * v[k];
      s2 += r2[k] * v[k];
      s3 += r3[k] * v[k];
    }
    v[first] += factor * s0;
    v[first + 1] += factor * s1;
    v[first + 2] += factor * s2;
    v[first + 3] += factor * s3;
  }
}
