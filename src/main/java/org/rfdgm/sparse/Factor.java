package org.rfdgm.sparse;

import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Triangle;

/** The {@link Triangle} of a Newton system on some of its unknowns. */
final class Factor {
  final int[] unknowns;
  private final Triangle triangle;

  Factor(NewtonSystem system) {
    unknowns = system.unknowns();
    Triangle found = Triangle.factor(system.matrix(unknowns));
    for (double inflation = 1e-12; found == null; inflation = Ldl.moreInflation(8 * inflation)) {
      double[][] matrix = system.matrix(unknowns);
      for (int k = 0; k < matrix.length; k++) {
        matrix[k][k] *= 1 + inflation;
      }
      found = Triangle.factor(matrix);
    }
    triangle = found;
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
    triangle.solve(b);
    for (int k = 0; k < n; k++) {
      if (places[k] >= 0) {
        into[places[k]] = b[k];
      }
    }
  }
}
