package org.rfdgm.problem;

/** A sum over the user's rows of data, from which stochastic gradients can draw. */
interface RowTerm extends BuiltInTerm {
  int rowCount();

  static int rowsOf(Term term) {
    return term instanceof RowTerm data ? data.rowCount() : 0;
  }

  /** Whether the loss is differentiable. */
  boolean isSmooth();

  /**
   * Returns the weighted slopes of some rows' losses in their predictions, a row's outputs side by
   * side. A row may be named more than once.
   */
  double[] rowSlopes(int[] drawn, double[] x);

  /** Adds the subgradient that belongs to such slopes. */
  void addRows(int[] drawn, double[] slopes, double[] into);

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
