package org.rfdgm.numeric.boxed;

import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Symmetric;

/**
 * A factor that is made anew for each pattern. A solve reads one array, which few variables fill.
 */
final class SmallFactor extends FreeFactor {
  private final double[] factors;
  private int size;

  SmallFactor(Symmetric hessian, int dimension) {
    super(hessian, dimension);
    factors = new double[dimension * dimension];
  }

  @Override
  int size() {
    return size;
  }

  @Override
  void solve(double[] v) {
    Ldl.solve(factors, size, v);
  }

  @Override
  void follow(byte[] side, double newRho) {
    rho = newRho;
    size = 0;
    for (int k = 0, held = side.length; k < side.length; k++) {
      variables[side[k] == 0 ? --held : size++] = k;
    }
    double inflation = 0;
    while (!factor(inflation)) {
      inflation = Ldl.moreInflation(inflation);
    }
  }

  private boolean factor(double inflation) {
    for (int i = 0; i < size; i++) {
      factors[i * size + i] = diagonal(variables[i], inflation);
      for (int j = i + 1; j < size; j++) {
        factors[i * size + j] = hessian.entries[variables[i] * variables.length + variables[j]];
      }
    }
    return Ldl.factor(factors, size);
  }
}
