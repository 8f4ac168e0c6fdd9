package org.rfdgm.linalg;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * A matrix in compressed rows, plus one vector that is added to every row. That vector centers
 * columns and holds an intercept without filling the rows. The arrays are shared and never changed.
 *
 * <p>Products take {@code outputs} vectors at once. Those of the width lie one after the other;
 * those of the height are interleaved, so that a row's outputs are neighbors.
 */
@Internal
public final class SparseMatrix {
  public final int height;
  public final int width;

  /** Row r has the entries from starts[r] up to starts[r + 1], with rising columns. */
  public final int[] starts;

  public final int[] columns;
  public final double[] values;

  /** What is added to every row; empty for nothing. */
  public final double[] common;

  public SparseMatrix(int width, int[] starts, int[] columns, double[] values, double[] common) {
    this.height = starts.length - 1;
    this.width = width;
    this.starts = starts;
    this.columns = columns;
    this.values = values;
    this.common = Dense.largest(common) == 0 ? new double[0] : common;
  }

  /** Returns the matrix of one row, which shares this one's entries. */
  public SparseMatrix row(int r) {
    return new SparseMatrix(width, new int[] {starts[r], starts[r + 1]}, columns, values, common);
  }

  /** Returns the matrix of some rows, which are given in rising order. */
  public SparseMatrix withRows(int[] kept) {
    if (kept.length == height) {
      return this;
    }
    int[] newStarts = new int[kept.length + 1];
    for (int i = 0; i < kept.length; i++) {
      newStarts[i + 1] = newStarts[i] + starts[kept[i] + 1] - starts[kept[i]];
    }
    int[] newColumns = new int[newStarts[kept.length]];
    double[] newValues = new double[newColumns.length];
    for (int i = 0; i < kept.length; i++) {
      int length = newStarts[i + 1] - newStarts[i];
      System.arraycopy(columns, starts[kept[i]], newColumns, newStarts[i], length);
      System.arraycopy(values, starts[kept[i]], newValues, newStarts[i], length);
    }
    return new SparseMatrix(width, newStarts, newColumns, newValues, common);
  }

  /** Returns the matrix of some columns, which are given in rising order. */
  public SparseMatrix withColumns(int[] kept) {
    if (kept.length == width) {
      return this;
    }
    int[] place = new int[width];
    Arrays.fill(place, -1);
    double[] newCommon = new double[kept.length];
    for (int j = 0; j < kept.length; j++) {
      place[kept[j]] = j;
      newCommon[j] = common(kept[j]);
    }
    int[] newStarts = new int[height + 1];
    int[] newColumns = new int[columns.length];
    double[] newValues = new double[columns.length];
    int count = 0;
    for (int r = 0; r < height; r++) {
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        if (place[columns[e]] >= 0) {
          newColumns[count] = place[columns[e]];
          newValues[count++] = values[e];
        }
      }
      newStarts[r + 1] = count;
    }
    return new SparseMatrix(kept.length, newStarts, newColumns, newValues, newCommon);
  }

  /** Overwrites {@code into} with Ax. */
  public void times(double[] x, int outputs, double[] into) {
    for (int c = 0; c < outputs; c++) {
      int offset = c * width;
      double base = Dense.dot(x, offset, common);
      for (int r = 0; r < height; r++) {
        double sum = 0;
        for (int e = starts[r]; e < starts[r + 1]; e++) {
          sum += values[e] * x[offset + columns[e]];
        }
        into[r * outputs + c] = base + sum;
      }
    }
  }

  /** Adds A'u to {@code into}. */
  public void addTransposed(double[] u, int outputs, double[] into) {
    for (int c = 0; c < outputs; c++) {
      int offset = c * width;
      double total = 0;
      for (int r = 0; r < height; r++) {
        double factor = u[r * outputs + c];
        if (factor != 0) {
          total += factor;
          for (int e = starts[r]; e < starts[r + 1]; e++) {
            into[offset + columns[e]] += factor * values[e];
          }
        }
      }
      for (int k = 0; k < common.length; k++) {
        into[offset + k] += total * common[k];
      }
    }
  }

  /** Returns the diagonal of AWA' for the diagonal matrix W of the columns' weights. */
  public double[] rowSquares(double[] weights, int offset) {
    double base = 0;
    for (int k = 0; k < common.length; k++) {
      base += weights[offset + k] * common[k] * common[k];
    }
    double[] squares = new double[height];
    for (int r = 0; r < height; r++) {
      double sum = base;
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        sum += weights[offset + columns[e]] * values[e] * (values[e] + 2 * common(columns[e]));
      }
      squares[r] = Math.max(0, sum);
    }
    return squares;
  }

  /** Returns the diagonal of A'WA for the diagonal matrix W of the rows' weights. */
  public double[] columnSquares(double[] weights) {
    double[] squares = new double[width];
    double[] stored = new double[width];
    double total = 0;
    for (int r = 0; r < height; r++) {
      total += weights[r];
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        double entry = values[e] + common(columns[e]);
        squares[columns[e]] += weights[r] * entry * entry;
        stored[columns[e]] += weights[r];
      }
    }
    for (int k = 0; k < common.length; k++) {
      squares[k] += Math.max(0, total - stored[k]) * common[k] * common[k];
    }
    return squares;
  }

  /** Returns the entry of the common vector. */
  public double common(int column) {
    return common.length == 0 ? 0 : common[column];
  }
}
