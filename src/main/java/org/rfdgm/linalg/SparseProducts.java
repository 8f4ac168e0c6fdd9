package org.rfdgm.linalg;

import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/**
 * The products with a {@link SparseMatrix}, for one thread that needs many. Where the stored
 * entries of each column are alike, as in categories and words that occur or not, it keeps only
 * their places.
 */
@Internal
public final class SparseProducts {
  private final SparseMatrix matrix;
  private final int outputs;
  private final @Nullable Indicators indicators;

  /**
   * The matrix as its ones times the value of each column, and room for one vector of each side.
   */
  private record Indicators(
      IndicatorRows rows, IndicatorRows columns, double[] values, double[] wide, double[] tall) {}

  public SparseProducts(SparseMatrix matrix, int outputs) {
    this.matrix = matrix;
    this.outputs = outputs;
    double[] values = outputs == 1 && matrix.height >= matrix.width ? columnValues(matrix) : null;
    indicators =
        values == null
            ? null
            : new Indicators(
                IndicatorRows.of(matrix),
                IndicatorRows.ofTransposed(matrix),
                values,
                new double[matrix.width + 1],
                new double[matrix.height + 1]);
  }

  /** Returns null if some column stores two different values. */
  private static double @Nullable [] columnValues(SparseMatrix a) {
    double[] values = new double[a.width];
    boolean[] seen = new boolean[a.width];
    for (int e = a.starts[0]; e < a.starts[a.height]; e++) {
      int k = a.columns[e];
      if (seen[k] && values[k] != a.values[e]) {
        return null;
      }
      seen[k] = true;
      values[k] = a.values[e];
    }
    return values;
  }

  /** Overwrites {@code into} with Ax. */
  public void times(double[] x, double[] into) {
    if (indicators == null) {
      matrix.times(x, outputs, into);
      return;
    }
    double[] values = indicators.values;
    double[] scaled = indicators.wide;
    for (int k = 0; k < values.length; k++) {
      scaled[k] = values[k] * x[k];
    }
    indicators.rows.times(
        scaled, Kernels.dot(matrix.common, x, matrix.common.length), indicators.tall);
    System.arraycopy(indicators.tall, 0, into, 0, matrix.height);
  }

  /** Adds A'u to {@code into}. */
  public void addTransposed(double[] u, double[] into) {
    if (indicators == null) {
      matrix.addTransposed(u, outputs, into);
      return;
    }
    double[] values = indicators.values;
    double[] sums = indicators.wide;
    System.arraycopy(u, 0, indicators.tall, 0, matrix.height);
    indicators.columns.times(indicators.tall, 0, sums);
    for (int k = 0; k < values.length; k++) {
      into[k] += values[k] * sums[k];
    }
    double total = 0;
    for (int r = 0; matrix.common.length > 0 && r < matrix.height; r++) {
      total += u[r];
    }
    Vectors.add(total, matrix.common, into);
  }
}
