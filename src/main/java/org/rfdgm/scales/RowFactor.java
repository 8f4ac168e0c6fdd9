package org.rfdgm.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.util.Cancellation;

/**
 * The triangular factor of weighted rows and their targets. Unlike their Gram matrix it keeps
 * nearly parallel columns apart.
 */
final class RowFactor {
  /** A column is a combination of those before it if this share of its square is left. */
  private static final double DEPENDENT = 1e-26;

  private final int dimension;
  private final int order;
  private final double[] factor;
  private final double[] columnSquares;

  RowFactor(int dimension) {
    this.dimension = dimension;
    order = dimension + 1;
    factor = new double[order * order];
    columnSquares = new double[dimension];
  }

  void add(double weight, Hyperplane plane) {
    Cancellation.check();
    double[] row = plane.row(order);
    row[dimension] = plane.target();
    for (int k = plane.first(); k < plane.end(); k++) {
      columnSquares[k] += weight * row[k] * row[k];
    }
    Ldl.addOuterProduct(factor, order, weight, row);
  }

  /** Returns at most one row for each variable, with the same sum of squares up to a constant. */
  List<Hyperplane> rows() {
    List<Hyperplane> rows = new ArrayList<>();
    for (int k = 0; k < dimension; k++) {
      double root = Math.sqrt(factor[k * order + k]);
      if (root > 0) {
        double[] entries = Arrays.copyOfRange(factor, k * order + k, k * order + dimension);
        entries[0] = 1;
        rows.add(
            new Hyperplane(k, Dense.scaled(root, entries), root * factor[k * order + dimension]));
      }
    }
    return rows;
  }

  /** Returns a least-squares solution, with 0 for each variable that the others make needless. */
  double[] solution() {
    holdDependentVariables();
    double[] x = new double[dimension];
    for (int k = dimension - 1; k >= 0; k--) {
      x[k] = factor[k * order + dimension] - Dense.dot(factor, k * order, x);
    }
    return x;
  }

  /** Returns the rows' Gram matrix over a divisor, made definite. */
  Metric metric(double divisor) {
    holdDependentVariables();
    double[] numbers = new double[dimension * dimension];
    for (int k = 0; k < dimension; k++) {
      System.arraycopy(factor, k * order, numbers, k * dimension, dimension);
      numbers[k * dimension + k] /= divisor;
    }
    return Metric.of(dimension, numbers);
  }

  private void holdDependentVariables() {
    for (int k = 0; k < dimension; k++) {
      if (factor[k * order + k] <= DEPENDENT * columnSquares[k]) {
        add(columnSquares[k] > 0 ? columnSquares[k] : 1, Hyperplane.axis(k, 0));
      }
    }
  }
}
