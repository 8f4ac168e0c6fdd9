package org.rfdgm.scales;

import org.rfdgm.linalg.Dense;

/**
 * The points with a'x = target.
 *
 * @param entries those of a, from the variable {@code first} on; the others are 0
 */
record Hyperplane(int first, double[] entries, double target) {
  private static final double[] ONE = {1};

  Hyperplane(double[] a, double target) {
    this(0, a, target);
  }

  static Hyperplane axis(int variable, double target) {
    return new Hyperplane(variable, ONE, target);
  }

  Hyperplane at(double otherTarget) {
    return new Hyperplane(first, entries, otherTarget);
  }

  /** Returns the variable after the last one that has an entry. */
  int end() {
    return first + entries.length;
  }

  double entry(int k) {
    return k >= first && k < end() ? entries[k - first] : 0;
  }

  /** Returns a, with 0s appended up to the given length. */
  double[] row(int length) {
    double[] row = new double[length];
    System.arraycopy(entries, 0, row, first, entries.length);
    return row;
  }

  /** Returns target − a'x. */
  double residual(double[] x) {
    return target - Dense.dot(x, first, entries);
  }

  /** Returns the sum of |a_k x_k|. */
  double size(double[] x) {
    double sum = 0;
    for (int j = 0; j < entries.length; j++) {
      sum += Math.abs(entries[j] * x[first + j]);
    }
    return sum;
  }
}
