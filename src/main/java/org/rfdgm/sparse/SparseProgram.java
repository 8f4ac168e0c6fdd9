package org.rfdgm.sparse;

import java.util.List;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.support.Internal;

/**
 * The form that this package solves: the weighted sum of a loss over rows, plus a separable
 * function, within a few linear limits. Arrays are shared, and never changed.
 */
@Internal
public record SparseProgram(
    SparseMatrix matrix,
    LossShape loss,
    double[] targets,
    double[] weights,
    SeparablePart separable,
    List<Limit> limits) {

  /** Requires from &le; a'x &le; to. */
  public record Limit(double[] a, double from, double to) {}

  public int dimension() {
    return matrix.width * loss.outputs();
  }

  /** Returns the multiplications in one product with the rows. */
  public double productCost() {
    return matrix.productCost() * loss.outputs();
  }
}
