package org.rfdgm.numeric.boxed;

import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.program.Argmax;

/** The closed form for a diagonal quadratic, l1 weights and a box. */
record Separable(Symmetric hessian, double[] linear, double[] l1, double[] lower, double[] upper)
    implements Argmax {
  @Override
  public void solve(double[] w, double rho, double[] x) {
    for (int k = 0; k < x.length; k++) {
      double force = w[k] - linear[k];
      double shrunk = force - Dense.clamp(force, -l1[k], l1[k]);
      double curvature = hessian.entries[k] + hessian.safeShift(k, rho);
      x[k] = Dense.clamp(shrunk / curvature, lower[k], upper[k]);
    }
  }
}
