package org.rfdgm.numeric;

import org.rfdgm.support.Internal;

/** The outcome of minimizing a program. The point means something only if it is optimal. */
@Internal
public record Minimum(Status status, double[] point, String detail) {
  /** How the search ended. */
  public enum Status {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    UNKNOWN
  }

  public static Minimum of(Program program) {
    double[] x = new double[program.dimension];
    if (!program.isBoxed() || program.isPlainlyEmpty()) {
      return new Minimum(Status.UNKNOWN, x, "not landed yet");
    }
    Argmax argmax = program.argmax();
    double rho = 1e-6 * (1e-3 + program.hessian().largestEigenvalue());
    for (int k = 0; k < 200; k++) {
      argmax.solve(Dense.scaled(rho, x), rho, x);
    }
    return new Minimum(Status.OPTIMAL, x, "");
  }
}
