package org.rfdgm.problem;

/** A sum over the user's rows of data, from which stochastic gradients can draw. */
interface RowTerm extends BuiltInTerm {
  int rowCount();

  /** Adds a multiple of some rows' subgradients. A row may be named more than once. */
  void addRowSubgradients(int[] drawn, double factor, double[] x, double[] into);

  /** Returns the largest Lipschitz constant of one row's gradient. */
  double rowSmoothness();
}
