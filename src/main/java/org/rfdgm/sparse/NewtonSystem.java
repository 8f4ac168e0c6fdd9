package org.rfdgm.sparse;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Metric;

/**
 * Newton's equations as a positive definite system in some unknowns, which are either the variables
 * or the predictions. A system lives for one solve.
 */
interface NewtonSystem {
  /**
   * Returns the right side in the unknowns, for one in the variables. It may return its argument.
   */
  double[] reduce(double[] right);

  /** Writes the step that belongs to a solution. */
  void expand(double[] solution, double[] right, double[] step);

  /** Overwrites {@code into} with the matrix times v. */
  void multiply(double[] v, double[] into);

  /** Zeroes the entries of unknowns that take no part. */
  void restrict(double[] v);

  double[] diagonal();

  /** Returns a matrix that is nearer to this one than its diagonal is, if one is at hand. */
  default @Nullable Metric likeness() {
    return null;
  }

  /** Returns the unknowns that a factor must cover, in rising order. */
  int[] unknowns();

  /** Returns the matrix on {@link #unknowns}, by rows. Only the upper triangle counts. */
  double[][] matrix(int[] unknowns);

  /** Returns about how many multiplications {@link #matrix} takes. */
  double matrixCost(int unknowns);

  /**
   * Returns whether a solution is near enough, which is when the step's relative error is at most
   * {@code accuracy}.
   *
   * @param progress the squared preconditioned residual as a share of the first one
   */
  boolean isSolved(double[] solution, double[] residual, double progress, double accuracy);
}
