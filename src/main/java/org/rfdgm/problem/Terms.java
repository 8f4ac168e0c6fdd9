package org.rfdgm.problem;

import java.util.function.Supplier;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;

/**
 * The built-in terms. Each method copies its arrays, and throws {@link
 * org.rfdgm.support.BadInputException} if a length is wrong, a number is not finite or the term is
 * not convex.
 */
public final class Terms {
  private Terms() {}

  /**
   * Returns x'Ax + b'x + c, with no factor 1/2. A stands for its symmetric part, which must be
   * positive semidefinite up to the rounding of numbers typed with five digits.
   */
  public static Term quadratic(double[][] a, double[] b, double c) {
    int d = Require.denseDimension(a.length);
    double[][] rows = Require.matrix("A", a, d);
    double[] hessian = new double[d * d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        hessian[i * d + j] = rows[i][j] + rows[j][i];
      }
    }
    return Quadratic.checked(hessian, Require.vector("b", b, d), c);
  }

  /** Returns b'x + c. */
  public static Term linear(double[] b, double c) {
    int d = Require.dimension(b.length);
    return new Quadratic(Symmetric.zero(d), Require.vector("b", b, d), Require.finite("c", c));
  }

  /** Returns the sum of weights[k] |x_k|, for weights of at least 0. */
  public static Term l1(double[] weights) {
    for (double weight : weights) {
      Require.nonNegative("weight", weight);
    }
    return new L1Norm(Require.vector("weight", weights, Require.dimension(weights.length)));
  }

  /** Returns the sum of weights[k] x_k^2 / 2, for weights of at least 0. */
  public static Term l2(double[] weights) {
    for (double weight : weights) {
      Require.nonNegative("weight", weight);
    }
    return Quadratic.checked(weights.clone(), new double[Require.dimension(weights.length)], 0);
  }

  /** Returns weight times the Euclidean distance from x to the center. */
  public static Term distance(double weight, double[] center) {
    return new Distance(
        Require.nonNegative("weight", weight),
        Require.vector("center", center, Require.dimension(center.length)));
  }

  /** Returns the largest entry of Ax + b. */
  public static Term maxAffine(double[][] a, double[] b) {
    return new MaxAffine(Require.matrix("A", a), Require.vector("b", b, a.length));
  }

  /**
   * Returns the sum over r of the loss of the prediction rows[r]'x against targets[r]. There may be
   * no rows. For the hinge and logistic losses each target is 1 or -1. For softmax the dimension is
   * the number of classes times the length of a row.
   */
  public static Term loss(Loss loss, int dimension, double[][] rows, double[] targets) {
    int outputs = loss.outputs();
    if (outputs == 1 && dimension <= RowLoss.WIDEST) {
      return RowLoss.of(loss, dimension, rows, targets);
    }
    int width = Require.dimension(dimension) / outputs;
    Require.that(width * outputs == dimension, "dimension", "a multiple of the classes", dimension);
    return loss(loss, SparseRows.ofDense(width, Require.matrix("rows", rows, width)), targets);
  }

  /** Returns the same sum for sparse rows. Its cost follows their nonzeros plus their width. */
  public static Term loss(Loss loss, SparseRows rows, double[] targets) {
    return loss(loss, rows, targets, Dense.filled(rows.size(), 1));
  }

  /** Returns the sum in which the loss of row r counts weights[r] times, for weights from 0 up. */
  public static Term loss(Loss loss, SparseRows rows, double[] targets, double[] weights) {
    SparseLoss term = new SparseLoss(loss, rows, targets, weights);
    return rows.width() <= RowLoss.WIDEST && term.isPlain() ? term.dense() : term;
  }

  /**
   * Returns the supplier's term. One that can do without its rows drops them, and asks again if a
   * batch needs them.
   */
  @Internal
  public static Term withRowsOnDemand(Supplier<Term> loss) {
    Term term = loss.get();
    return term instanceof LeastSquares squares
        ? squares.withGiven(() -> ((LeastSquares) loss.get()).given())
        : term;
  }

  /** Returns a polynomial in one variable, lowest power first, that is convex on the range. */
  @Internal
  public static Term polynomial(
      int dimension, int variable, double[] coefficients, double from, double to) {
    return new Polynomial(dimension, variable, coefficients, from, to);
  }
}
