package org.rfdgm.sparse;

import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;

/**
 * The factors U'DU of a Newton system on some of its unknowns. Unlike {@link Ldl} it keeps U and U'
 * as separate rows, so that every inner loop runs along two arrays at one index. The compiler turns
 * only such loops into vector instructions.
 */
final class Factor {
  final int[] unknowns;

  /** U above the diagonal, D on it, and U' below. */
  private final double[][] rows;

  Factor(NewtonSystem system) {
    unknowns = system.unknowns();
    double[][] matrix = system.matrix(unknowns);
    for (double inflation = 1e-12; !factor(matrix); inflation = Ldl.moreInflation(8 * inflation)) {
      matrix = system.matrix(unknowns);
      for (int k = 0; k < matrix.length; k++) {
        matrix[k][k] *= 1 + inflation;
      }
    }
    rows = matrix;
  }

  /** Writes the solution for the covered entries of v into those entries of {@code into}. */
  void solve(double[] v, double[] into) {
    solve(unknowns, v, into);
  }

  /** Does the same for vectors that hold the unknowns at other places, or at none if negative. */
  void solve(int[] places, double[] v, double[] into) {
    int n = unknowns.length;
    double[] b = new double[n];
    for (int k = 0; k < n; k++) {
      b[k] = places[k] < 0 ? 0 : v[places[k]];
    }
    for (int k = 0; k < n; k++) {
      Vectors.add(-b[k], rows[k], b, k + 1, n);
      b[k] /= rows[k][k];
    }
    for (int k = n - 1; k >= 0; k--) {
      Vectors.add(-b[k], rows[k], b, 0, k);
      if (places[k] >= 0) {
        into[places[k]] = b[k];
      }
    }
  }

  private static boolean factor(double[][] a) {
    int n = a.length;
    for (int i = 0; i < n; i++) {
      Cancellation.check();
      double[] row = a[i];
      for (int k = 0; k < i; k++) {
        row[k] = a[k][i];
        if (row[k] != 0) {
          Vectors.add(-row[k] * a[k][k], a[k], row, i, n);
        }
      }
      if (!(row[i] > 0)) {
        return false;
      }
      for (int j = i + 1; j < n; j++) {
        row[j] /= row[i];
      }
    }
    return true;
  }
}
