package org.rfdgm.sparse;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.numeric.Geometry;
import org.rfdgm.support.Internal;

/**
 * The shape and size of a {@link SparseProgram}, from sums over its rows. The metric is the Gram
 * matrix at the loss's typical curvature, plus the quadratic terms. It is full if a product with it
 * costs about as much as a node's pass over its rows, and else diagonal.
 */
@Internal
public final class SparseGeometry {
  /** A full metric may have this many entries for each multiplication in a node's product. */
  private static final double ENTRIES_PER_PRODUCT = 4;

  private static final double ALWAYS_AFFORDABLE = 1e4;

  /** Makes the Gram matrix of dependent columns definite, as a share of its diagonal. */
  private static final double RIDGE = 1e-8;

  private SparseGeometry() {}

  /** Returns the geometry of a program that is the sum of so many nodes. */
  public static Geometry of(SparseProgram program, int nodes) {
    Offset offset = Offset.of(program);
    SparseMatrix a = program.matrix();
    int d = program.dimension();
    double bend = program.loss().typicalCurvature(offset.length());
    double[] weights = Dense.scaled(bend, program.weights());
    double[] squares = a.columnSquares(weights);
    double[] diagonal = new double[d];
    Arrays.setAll(diagonal, k -> squares[k % a.width] + program.separable().diagonal(k));
    double mean = Dense.sumOfMagnitudes(diagonal) / d;
    double curvature = mean > 0 ? mean : 1;
    // Nothing but l1 terms and bounds depends on a variable without curvature.
    Arrays.setAll(diagonal, k -> diagonal[k] > 0 ? diagonal[k] / curvature : 1);
    double affordable = ALWAYS_AFFORDABLE + ENTRIES_PER_PRODUCT * program.productCost() / nodes;
    boolean full = a.width > 1 && (double) d * a.width <= affordable && a.height >= 2 * a.width;
    Metric metric =
        full ? full(a, Dense.scaled(1 / curvature, weights), diagonal) : Metric.of(d, diagonal);
    double length = offset.length() * Math.sqrt(Dense.sumOfMagnitudes(weights) / curvature);
    return new Geometry(new Frame(metric, offset.point(d)), curvature, length);
  }

  /** Each output has the same block, with the mean of their diagonals. */
  private static Metric full(SparseMatrix a, double[] weights, double[] diagonal) {
    int n = a.width;
    int outputs = diagonal.length / n;
    double[] mean = new double[n];
    for (int k = 0; k < diagonal.length; k++) {
      mean[k % n] += diagonal[k] / outputs;
    }
    double[] gram = SparseGram.ofColumns(a, weights);
    for (double ridge = RIDGE; ; ridge = Ldl.moreInflation(ridge)) {
      double[] matrix = gram.clone();
      for (int k = 0; k < n; k++) {
        matrix[k * n + k] = mean[k] * (1 + ridge);
      }
      if (Ldl.factor(matrix, n)) {
        return Metric.repeating(n, matrix, outputs);
      }
    }
  }
}
