package org.rfdgm.scales;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.support.Internal;

/**
 * The shape and size of a loss over long rows, from sums over them. The metric is the Gram matrix
 * at the loss's typical curvature, plus the penalties.
 */
@Internal
public final class LongRowGeometry {
  /** Makes the Gram matrix of dependent columns definite, as a share of its diagonal. */
  private static final double RIDGE = 1e-9;

  /**
   * An l1 term counts as if its kink were rounded off over a typical coefficient divided by this.
   * Without that, nothing would hold a node's steps along dependent columns.
   */
  private static final double SHARPNESS = 10;

  private LongRowGeometry() {}

  /**
   * Returns the geometry of a loss and its penalties.
   *
   * @param gram gives the Gram matrix of the rows, and is called only if that is small
   * @param bend the loss's curvature at a typical residual
   * @param ridge each variable's curvature besides the loss
   * @param l1 each variable's l1 weight
   * @param residual the one that is typical at the origin
   */
  public static Geometry of(
      RowSums sums,
      Supplier<double[]> gram,
      double bend,
      IntToDoubleFunction ridge,
      IntToDoubleFunction l1,
      double[] origin,
      double residual,
      int nodes) {
    int d = origin.length;
    int width = sums.squares().length;
    double[] diagonal = new double[d];
    for (int k = 0; k < d; k++) {
      double square = sums.squares()[k % width];
      // A coefficient of 1 / perLength moves the predictions by a typical residual.
      double perLength = square > 0 ? Math.sqrt(square / sums.weight()) / residual : 0;
      diagonal[k] =
          bend * square + ridge.applyAsDouble(k) + SHARPNESS * l1.applyAsDouble(k) * perLength;
    }
    double mean = Dense.sumOfMagnitudes(diagonal) / d;
    double curvature = mean > 0 ? mean : 1;
    // Nothing but l1 terms and bounds depends on a variable without curvature.
    Arrays.setAll(diagonal, k -> diagonal[k] > 0 ? diagonal[k] / curvature : 1);
    MetricChoice choice = MetricChoice.forLongRows(sums, d / width, nodes);
    double length = residual * Math.sqrt(bend * sums.weight() / curvature);
    Geometry finer = null;
    if (choice.measuresFull()) {
      Metric full = full(Dense.scaled(bend / curvature, gram.get()), width, diagonal);
      finer = new Geometry(new Frame(full, origin), curvature, length);
      if (choice.takesFull(full.condition())) {
        return finer;
      }
    }
    return new Geometry(new Frame(Metric.of(d, diagonal), origin), curvature, length, finer);
  }

  /** Each output has the same block, with the mean of their diagonals. */
  private static Metric full(double[] gram, int n, double[] diagonal) {
    int outputs = diagonal.length / n;
    double[] mean = new double[n];
    for (int k = 0; k < diagonal.length; k++) {
      mean[k % n] += diagonal[k] / outputs;
    }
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
