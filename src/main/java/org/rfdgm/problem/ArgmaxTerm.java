package org.rfdgm.problem;

import org.rfdgm.linalg.Dense;

/**
 * A closed convex term f given by the step of RFDGM itself. A node that holds only this term, and
 * no set, calls it once per solve.
 */
public interface ArgmaxTerm extends ProximalTerm {
  /**
   * Writes into {@code x} the maximizer over all x of w'x - f(x) - (rho/2)|x|^2. {@code rho} is 0
   * only if {@link #convexity()} is positive.
   */
  void argmax(double[] w, double rho, double[] x);

  @Override
  default void prox(double[] v, double step, double[] into) {
    argmax(Dense.scaled(1 / step, v), 1 / step, into);
  }
}
