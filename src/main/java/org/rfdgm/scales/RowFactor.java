package org.rfdgm.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.GivensFactor;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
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
  private final GivensFactor factor;
  private final double[] columnSquares;

  RowFactor(int dimension) {
    this.dimension = dimension;
    order = dimension + 1;
    factor = new GivensFactor(order);
    columnSquares = new double[dimension];
  }

  void add(double weight, Hyperplane plane) {
    Cancellation.check();
    double[] row = plane.row(order);
    row[dimension] = plane.target();
    for (int k = plane.first(); k < plane.end(); k++) {
      columnSquares[k] += weight * row[k] * row[k];
    }
    factor.add(weight, row);
  }

  /**
   * Returns at most one row for each variable, with the same sum of squares up to a constant. A
   * variable that the others make needless has none, as its row would be rounding errors alone.
   */
  List<Hyperplane> rows() {
    BitSet held = holdDependentVariables();
    List<Hyperplane> rows = new ArrayList<>();
    for (int k = 0; k < dimension; k++) {
      double root = Math.sqrt(factor.get(k, k));
      if (!held.get(k)) {
        double[] entries = entries(k, k);
        entries[0] = 1;
        rows.add(new Hyperplane(k, Dense.scaled(root, entries), root * factor.get(k, dimension)));
      }
    }
    return rows;
  }

  /** Returns a least-squares solution, with 0 for each variable that the others make needless. */
  double[] solution() {
    holdDependentVariables();
    double[] x = new double[dimension];
    for (int k = dimension - 1; k >= 0; k--) {
      x[k] = factor.get(k, dimension) - Vectors.dot(entries(k, 0), x);
    }
    return x;
  }

  /** Returns the rows' Gram matrix over a divisor, made definite. */
  Metric metric(double divisor) {
    holdDependentVariables();
    double[] numbers = new double[dimension * dimension];
    for (int k = 0; k < dimension; k++) {
      System.arraycopy(entries(k, 0), 0, numbers, k * dimension, dimension);
      numbers[k * dimension + k] /= divisor;
    }
    return Metric.of(dimension, numbers);
  }

  /** Returns a row of the factor from a column on, without its target. */
  private double[] entries(int k, int from) {
    double[] entries = new double[dimension - from];
    Arrays.setAll(entries, j -> factor.get(k, from + j));
    return entries;
  }

  private BitSet holdDependentVariables() {
    BitSet held = new BitSet();
    for (int k = 0; k < dimension; k++) {
      if (factor.get(k, k) <= DEPENDENT * columnSquares[k]) {
        add(columnSquares[k] > 0 ? columnSquares[k] : 1, Hyperplane.axis(k, 0));
        held.set(k);
      }
    }
    return held;
  }
}
