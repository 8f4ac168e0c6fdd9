package org.rfdgm.linalg;

import java.util.stream.Stream;
import org.rfdgm.support.Internal;

/** Sums over arrays, always from the first entry to the last, so that they repeat bit for bit. */
@Internal
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      double gap = a[k] - b[k];
      sum += gap * gap;
    }
    return Math.sqrt(sum);
  }

  /** Adds {@code factor} times {@code a} to {@code into}. */
  public static void add(double factor, double[] a, double[] into) {
    for (int k = 0; k < a.length; k++) {
      into[k] += factor * a[k];
    }
  }

  /** Does the same for the entries from {@code from} up to {@code to}. */
  public static void add(double factor, double[] a, double[] into, int from, int to) {
    for (int k = from; k < to; k++) {
      into[k] += factor * a[k];
    }
  }

  /** Returns the sum of at least one vector, in their order. The first one is overwritten. */
  public static double[] total(Stream<double[]> vectors) {
    return vectors
        .reduce(
            (sum, next) -> {
              add(1, next, sum);
              return sum;
            })
        .orElseThrow();
  }

  public static boolean isFinite(double[] a) {
    for (double value : a) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** Returns target − a'x as if in twice the precision, so that large parts may cancel. */
  public static double residual(double target, double[] a, double[] x) {
    double sum = target;
    double lost = 0;
    for (int k = 0; k < a.length; k++) {
      double product = -a[k] * x[k];
      double next = sum + product;
      double taken = next - sum;
      lost += Math.fma(-a[k], x[k], -product) + (sum - (next - taken)) + (product - taken);
      sum = next;
    }
    return Double.isFinite(lost) ? sum + lost : sum;
  }
}
