package org.rfdgm.sparse;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;

/** Stands in for the inverse of a Newton system during conjugate gradients. */
interface Preconditioner {
  /** Overwrites the entries of {@code into} that take part in the system. */
  void apply(double[] residual, double[] into);

  /**
   * Takes an earlier factor where it reaches, and the diagonal elsewhere.
   *
   * @param places where the factor's unknowns stand among the system's n
   */
  static Preconditioner of(NewtonSystem system, int n, @Nullable Factor factor, int[] places) {
    Metric likeness = system.likeness();
    if (factor == null && likeness != null) {
      return (residual, into) -> {
        System.arraycopy(residual, 0, into, 0, n);
        likeness.solve(into);
      };
    }
    double[] uncovered = Dense.filled(n, 1);
    system.restrict(uncovered);
    for (int place : places) {
      if (place >= 0) {
        uncovered[place] = 0;
      }
    }
    double[] diagonal = Dense.sumOfMagnitudes(uncovered) == 0 ? new double[0] : system.diagonal();
    return (residual, into) -> {
      for (int k = 0; k < diagonal.length; k++) {
        into[k] = residual[k] / diagonal[k];
      }
      if (factor != null) {
        factor.solve(places, residual, into);
      }
    };
  }
}
