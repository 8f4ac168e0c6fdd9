package org.rfdgm.sparse;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.SparseProducts;
import org.rfdgm.linalg.Vectors;

/**
 * What all Newton systems of one solver share: the linear map from x to the predictions, which are
 * the rows' outputs followed by the limits' values, and the quadratic terms.
 */
final class Design {
  final SparseMatrix matrix;
  private final SparseProducts products;
  final int outputs;
  final double[][] limits;
  final SeparablePart separable;
  final Metric metric;
  final int dimension;

  /** The number of predictions that belong to the rows. */
  final int rowOutputs;

  final int predictions;

  /** For each variable, the sum of its column's squares. */
  final double[] columnSquares;

  /** The curvature at which the rows would weigh as much as the metric. */
  final double metricAsCurvature;

  /** The multiplications in one product with the rows and one with their transpose. */
  final double passCost;

  Design(SparseProgram program, double[][] limits, Metric metric) {
    matrix = program.matrix();
    outputs = program.loss().outputs();
    products = new SparseProducts(matrix, outputs);
    separable = program.separable();
    this.limits = limits;
    this.metric = metric;
    dimension = program.dimension();
    rowOutputs = Math.multiplyExact(matrix.height, outputs);
    predictions = rowOutputs + limits.length;
    double[] squares = matrix.columnSquares(Dense.filled(matrix.height, 1));
    double mean = Dense.sumOfMagnitudes(squares) / squares.length;
    columnSquares = new double[dimension];
    // An empty column still needs a scale for its damping, and any small one does.
    double least = mean > 0 ? 1e-6 * mean : 1;
    Arrays.setAll(
        columnSquares, k -> squares[k % squares.length] > 0 ? squares[k % squares.length] : least);
    metricAsCurvature = metricAsCurvature();
    passCost = passCost();
  }

  /** Keeps some columns, with their variables. The metric must be diagonal. */
  Design(Design whole, int[] columns, int[] variables) {
    matrix = whole.matrix.withColumns(columns);
    outputs = whole.outputs;
    products = new SparseProducts(matrix, outputs);
    separable = whole.separable.on(variables);
    limits = new double[whole.limits.length][];
    Arrays.setAll(limits, j -> pick(whole.limits[j], variables));
    dimension = variables.length;
    metric = Metric.of(dimension, pick(whole.metric.numbers(), variables));
    rowOutputs = whole.rowOutputs;
    predictions = whole.predictions;
    columnSquares = pick(whole.columnSquares, variables);
    metricAsCurvature = metricAsCurvature();
    passCost = passCost();
  }

  /** Returns some entries of v, or v itself if it has none. */
  static double[] pick(double[] v, int[] places) {
    if (v.length == 0) {
      return v;
    }
    double[] picked = new double[places.length];
    for (int j = 0; j < picked.length; j++) {
      picked[j] = v[places[j]];
    }
    return picked;
  }

  private double metricAsCurvature() {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      sum += metric.diagonal(k);
    }
    return sum / Dense.sumOfMagnitudes(columnSquares);
  }

  private double passCost() {
    return 2 * (matrix.productCost() * outputs + (double) limits.length * dimension);
  }

  void predict(double[] x, double[] p) {
    products.times(x, p);
    for (int j = 0; j < limits.length; j++) {
      p[rowOutputs + j] = Vectors.dot(limits[j], x);
    }
  }

  /** Overwrites {@code into} with the gradient in x that belongs to slopes in the predictions. */
  void pullBack(double[] slopes, double[] into) {
    Arrays.fill(into, 0);
    products.addTransposed(slopes, into);
    for (int j = 0; j < limits.length; j++) {
      if (slopes[rowOutputs + j] != 0) {
        Vectors.add(slopes[rowOutputs + j], limits[j], into);
      }
    }
  }

  /** Overwrites a change of the predictions with its product with the loss's Hessian. */
  void curve(double[] curvatures, double[] q) {
    for (int from = 0; from < rowOutputs && outputs > 1; from += outputs) {
      double total = 0;
      double sum = 0;
      for (int k = from; k < from + outputs; k++) {
        total += curvatures[k];
        sum += curvatures[k] * q[k];
      }
      double mean = total > 0 ? sum / total : 0;
      for (int k = from; k < from + outputs; k++) {
        q[k] -= mean;
      }
    }
    for (int r = 0; r < predictions; r++) {
      q[r] *= curvatures[r];
    }
  }

  /** Returns the entry of the loss's Hessian for two outputs of one row. */
  double hessianEntry(double[] curvatures, int row, int first, int second) {
    int from = row * outputs;
    if (outputs == 1) {
      return curvatures[row];
    }
    double others = 0;
    for (int k = 0; k < outputs; k++) {
      others += k == first ? 0 : curvatures[from + k];
    }
    double own = curvatures[from + first];
    return own == 0
        ? 0
        : own / (own + others) * (first == second ? others : -curvatures[from + second]);
  }

  /** Returns the mean of the diagonal of the loss's Hessian. */
  double meanCurvature(double[] curvatures) {
    double sum = 0;
    if (outputs == 1) {
      for (int r = 0; r < rowOutputs; r++) {
        sum += curvatures[r];
      }
    }
    for (int from = 0; from < rowOutputs && outputs > 1; from += outputs) {
      double total = 0;
      double pairs = 0;
      for (int k = from; k < from + outputs; k++) {
        pairs += total * curvatures[k];
        total += curvatures[k];
      }
      sum += total > 0 ? 2 * pairs / total : 0;
    }
    return sum / Math.max(1, rowOutputs);
  }
}
