package org.rfdgm.numeric.multipliers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;

/** Second derivatives of users' functions. Their errors slow Newton's method but do not bias it. */
final class Differences {
  /** An offset blurs z only in its last places, while the solver's tolerance is far coarser. */
  private static final double SHARE_OF_OFFSET = 1e-3;

  private Differences() {}

  /** Returns the sizes that steps and errors at z = Mx + offset are measured against. */
  static double[] sizes(double[] z, double[] offset) {
    double[] sizes = new double[z.length];
    Arrays.setAll(sizes, k -> Math.abs(z[k] - offset[k]) + SHARE_OF_OFFSET * Math.abs(offset[k]));
    return sizes;
  }

  /** Returns the symmetric part of the forward-difference Jacobian of a gradient map. */
  static double[][] jacobian(BiConsumer<double[], double[]> map, double[] at, double[] steps) {
    int n = at.length;
    double[] base = new double[n];
    double[] moved = new double[n];
    double[] point = at.clone();
    double[][] jacobian = new double[n][n];
    map.accept(point, base);
    for (int j = 0; j < n; j++) {
      point[j] = at[j] + steps[j];
      map.accept(point, moved);
      for (int k = 0; k < n; k++) {
        double half = (moved[k] - base[k]) / (point[j] - at[j]) / 2;
        jacobian[j][k] += half;
        jacobian[k][j] += half;
      }
      point[j] = at[j];
    }
    return jacobian;
  }

  /**
   * Returns vectors whose outer products sum to the matrix, which is destroyed. It is Cholesky's
   * method with pivoting, and leaves out what stays below the noise of each diagonal entry.
   */
  static List<double[]> roots(double[][] matrix, double[] noise) {
    int n = matrix.length;
    List<double[]> roots = new ArrayList<>();
    while (roots.size() < n) {
      int pivot = -1;
      for (int k = 0; k < n; k++) {
        if (matrix[k][k] > noise[k] && (pivot < 0 || matrix[k][k] > matrix[pivot][pivot])) {
          pivot = k;
        }
      }
      if (pivot < 0) {
        break;
      }
      double[] root = Dense.scaled(1 / Math.sqrt(matrix[pivot][pivot]), matrix[pivot]);
      for (int k = 0; k < n; k++) {
        // Differences across a kink need not be semidefinite.
        double most = Math.sqrt(Math.max(0, matrix[k][k]) + noise[k]);
        root[k] = Dense.clamp(root[k], -most, most);
      }
      for (int k = 0; k < n; k++) {
        Vectors.add(-root[k], root, matrix[k]);
      }
      roots.add(root);
    }
    return roots;
  }
}
