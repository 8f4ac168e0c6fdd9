package org.rfdgm.sparse;

import java.util.List;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.loss.builtin.Parabolas;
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

  /**
   * Softmax sees only the differences between classes. Where nothing else holds a column's
   * coefficients, such as the intercepts, this shifts them to a sum of 0.
   */
  public void centerClasses(double[] x) {
    for (int column = 0; column < matrix.width && loss.outputs() > 1; column++) {
      double sum = 0;
      boolean loose = true;
      for (int k = column; k < x.length && loose; k += matrix.width) {
        sum += x[k];
        loose = isLoose(k);
      }
      for (int k = column; k < x.length && loose; k += matrix.width) {
        x[k] -= sum / loss.outputs();
      }
    }
  }

  private boolean isLoose(int k) {
    return separable.isFree(k)
        && separable.diagonal(k) == 0
        && separable.linear(k) == 0
        && limits.stream().allMatch(limit -> limit.a()[k] == 0);
  }

  /** Returns the multiplications in one product with the rows. */
  public double productCost() {
    return matrix.productCost() * loss.outputs();
  }

  /** Returns a program with the same scales, whose loss has formulas for them. */
  SparseProgram measurable() {
    LossFunction function = loss.ofUnknownScale();
    if (function == null) {
      return this;
    }
    Parabolas near = Parabolas.of(function, targets, weights);
    return new SparseProgram(
        matrix, LossShape.squared(), near.centers(), near.curvatures(), separable, limits);
  }
}
