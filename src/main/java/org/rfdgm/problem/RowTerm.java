package org.rfdgm.problem;

/** A sum over the user's rows of data, from which stochastic gradients can draw. */
interface RowTerm extends BuiltInTerm {
  int rowCount();

  /** Adds a multiple of some rows' subgradients. A row may be named more than once. */
  void addRowSubgradients(int[] drawn, double factor, double[] x, double[] into);

  /** Returns the largest {@link #likelySmoothness} of one row. */
  double rowSmoothness();

  /**
   * Returns the Lipschitz constant of the gradient or, for a smooth loss that has none, a curvature
   * that a fit is unlikely to exceed. It is infinite only for a loss with kinks.
   */
  default double likelySmoothness() {
    return smoothness();
  }
}
