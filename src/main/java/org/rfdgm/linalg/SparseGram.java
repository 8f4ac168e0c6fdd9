package org.rfdgm.linalg;

import java.util.Arrays;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/** The products of a sparse matrix with its transpose, as full row-major matrices. */
@Internal
public final class SparseGram {
  private SparseGram() {}

  /** Returns A'WA for the diagonal matrix W of the rows' weights, which may be negative. */
  public static double[] ofColumns(SparseMatrix a, double[] weights) {
    int n = a.width;
    double[] gram = new double[n * n];
    double[] sums = new double[n];
    double total = 0;
    for (int r = 0; r < a.height; r++) {
      if (weights[r] != 0) {
        Cancellation.check();
        total += weights[r];
        addPairs(a.columns, a.values, a.starts[r], a.starts[r + 1], weights[r], gram, n);
        for (int e = a.starts[r]; e < a.starts[r + 1]; e++) {
          sums[a.columns[e]] += weights[r] * a.values[e];
        }
      }
    }
    for (int i = 0; i < a.common.length; i++) {
      for (int j = i; j < n; j++) {
        gram[i * n + j] += a.common[i] * (sums[j] + total * a.common[j]) + sums[i] * a.common[j];
      }
    }
    return mirrored(gram, n);
  }

  /** Returns AWA' for the diagonal matrix W of the columns' weights, which start at an offset. */
  public static double[] ofRows(SparseMatrix a, double[] weights, int offset) {
    int n = a.height;
    double base = 0;
    for (int k = 0; k < a.common.length; k++) {
      base += weights[offset + k] * a.common[k] * a.common[k];
    }
    double[] gram = new double[n * n];
    double[] cross = new double[n];
    double[] row = new double[a.width];
    for (int i = n - 1; i >= 0; i--) {
      Cancellation.check();
      for (int e = a.starts[i]; e < a.starts[i + 1]; e++) {
        row[a.columns[e]] = weights[offset + a.columns[e]] * a.values[e];
        cross[i] += row[a.columns[e]] * a.common(a.columns[e]);
      }
      for (int j = i; j < n; j++) {
        double sum = 0;
        for (int e = a.starts[j]; e < a.starts[j + 1]; e++) {
          sum += a.values[e] * row[a.columns[e]];
        }
        gram[i * n + j] = sum + cross[i] + cross[j] + base;
      }
      for (int e = a.starts[i]; e < a.starts[i + 1]; e++) {
        row[a.columns[e]] = 0;
      }
    }
    return mirrored(gram, n);
  }

  /**
   * Returns the largest eigenvalue of A'WA, by Lanczos' iteration. It runs until the estimate,
   * which only rises, has stood still to rounding for several steps.
   */
  public static double largestEigenvalue(SparseMatrix a, double[] weights) {
    double[] v = new double[a.width];
    // A start with no pattern, so that no eigenvector of real data is orthogonal to it.
    Arrays.setAll(v, k -> 1 + Long.hashCode((k + 1) * 0x9E3779B97F4A7C15L) * 0x1p-30);
    v = Dense.scaled(1 / Vectors.norm(v), v);
    double[] before = new double[a.width];
    double[] image = new double[a.height];
    double[] diagonal = new double[0];
    double[] beside = new double[1];
    double estimate = 0;
    for (int step = 0, still = 0; still < 8; step++) {
      Cancellation.check();
      a.times(v, 1, image);
      Arrays.setAll(image, r -> weights[r] * image[r]);
      double[] next = Dense.scaled(-beside[step], before);
      a.addTransposed(image, 1, next);
      diagonal = Arrays.copyOf(diagonal, step + 1);
      beside = Arrays.copyOf(beside, step + 2);
      diagonal[step] = Vectors.dot(next, v);
      Vectors.add(-diagonal[step], v, next);
      beside[step + 1] = Vectors.norm(next);
      double found = Spectrum.largestOfTridiagonal(diagonal, beside);
      still = found > estimate * (1 + 1e-14) ? 0 : still + 1;
      estimate = Math.max(estimate, found);
      if (!(beside[step + 1] > 1e-14 * estimate)) {
        break;
      }
      before = v;
      v = Dense.scaled(1 / beside[step + 1], next);
    }
    return estimate;
  }

  private static void addPairs(
      int[] columns, double[] values, int from, int to, double weight, double[] gram, int n) {
    for (int e = from; e < to; e++) {
      int row = columns[e] * n;
      double factor = weight * values[e];
      for (int f = e; f < to; f++) {
        gram[row + columns[f]] += factor * values[f];
      }
    }
  }

  private static double[] mirrored(double[] upper, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        upper[i * n + j] = upper[j * n + i];
      }
    }
    return upper;
  }
}
