package org.rfdgm.numeric.boxed;

import org.rfdgm.linalg.Symmetric;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The factor of H + rho I on the free variables. */
abstract sealed class FreeFactor permits SmallFactor, UpdatedFactor {
  /** Up to so many variables a new factor costs no more than a change, and need not be saved. */
  static final int SMALL = 12;

  /** The free variables in the order of the factor's rows, and then the others. */
  final int[] variables;

  final Symmetric hessian;
  double rho = Double.NaN;

  FreeFactor(Symmetric hessian, int dimension) {
    this.hessian = hessian;
    variables = new int[dimension];
  }

  static FreeFactor of(Symmetric hessian, int dimension) {
    return dimension <= SMALL
        ? new SmallFactor(hessian, dimension)
        : new UpdatedFactor(hessian, dimension);
  }

  /** Returns the number of free variables. */
  abstract int size();

  /** Overwrites the first entries of v with the solution. */
  abstract void solve(double[] v);

  /** Makes the factor that of the variables whose side is not 0. */
  abstract void follow(byte[] side, double newRho);

  void save(Encoder out) {}

  void restore(Decoder in) {}

  final boolean isFor(double otherRho) {
    return rho == otherRho;
  }

  final double diagonal(int variable, double inflation) {
    return (hessian.diagonal(variable) + hessian.safeShift(variable, rho)) * (1 + inflation);
  }
}
