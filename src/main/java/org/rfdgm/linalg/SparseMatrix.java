package org.rfdgm.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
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
  /** So many outputs share one pass over the entries. */
  private static final int AT_ONCE = 3;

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

  /** Returns the matrix of some rows, in the given order. */
  public SparseMatrix withRows(int[] kept) {
    if (kept.length == height && IntStream.range(0, height).allMatch(r -> kept[r] == r)) {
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
    int[] newColumns = new int[16];
    double[] newValues = new double[newColumns.length];
    int count = 0;
    for (int r = 0; r < height; r++) {
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        if (place[columns[e]] >= 0) {
          if (count == newColumns.length) {
            newColumns = Arrays.copyOf(newColumns, (int) Math.min(columns.length, 4L * count));
            newValues = Arrays.copyOf(newValues, newColumns.length);
          }
          newColumns[count] = place[columns[e]];
          newValues[count++] = values[e];
        }
      }
      newStarts[r + 1] = count;
    }
    newColumns = Arrays.copyOf(newColumns, count);
    return new SparseMatrix(
        kept.length, newStarts, newColumns, Arrays.copyOf(newValues, count), newCommon);
  }

  /** Returns the multiplications in a product with one vector. */
  public double productCost() {
    return (double) values.length + height + width;
  }

  /** Overwrites {@code into} with Ax. */
  public void times(double[] x, int outputs, double[] into) {
    int c = 0;
    for (; c + AT_ONCE <= outputs; c += AT_ONCE) {
      timesThree(x, c, outputs, into);
    }
    for (; c < outputs; c++) {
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

  private void timesThree(double[] x, int c, int outputs, double[] into) {
    int offset = c * width;
    double base0 = Dense.dot(x, offset, common);
    double base1 = Dense.dot(x, offset + width, common);
    double base2 = Dense.dot(x, offset + 2 * width, common);
    for (int r = 0; r < height; r++) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        int k = offset + columns[e];
        sum0 += values[e] * x[k];
        sum1 += values[e] * x[k + width];
        sum2 += values[e] * x[k + 2 * width];
      }
      into[r * outputs + c] = base0 + sum0;
      into[r * outputs + c + 1] = base1 + sum1;
      into[r * outputs + c + 2] = base2 + sum2;
    }
  }

  /** Adds A'u to {@code into}. */
  public void addTransposed(double[] u, int outputs, double[] into) {
    int c = 0;
    for (; c + AT_ONCE <= outputs; c += AT_ONCE) {
      addThreeTransposed(u, c, outputs, into);
    }
    for (; c < outputs; c++) {
      int offset = c * width;
      for (int r = 0; r < height; r++) {
        double factor = u[r * outputs + c];
        if (factor != 0) {
          for (int e = starts[r]; e < starts[r + 1]; e++) {
            into[offset + columns[e]] += factor * values[e];
          }
        }
      }
    }
    for (c = 0; c < outputs && common.length > 0; c++) {
      double total = 0;
      for (int r = 0; r < height; r++) {
        total += u[r * outputs + c];
      }
      addCommon(total, into, c * width);
    }
  }

  private void addThreeTransposed(double[] u, int c, int outputs, double[] into) {
    int offset = c * width;
    for (int r = 0; r < height; r++) {
      double factor0 = u[r * outputs + c];
      double factor1 = u[r * outputs + c + 1];
      double factor2 = u[r * outputs + c + 2];
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        int k = offset + columns[e];
        double value = values[e];
        into[k] += factor0 * value;
        into[k + width] += factor1 * value;
        into[k + 2 * width] += factor2 * value;
      }
    }
  }

  private void addCommon(double factor, double[] into, int offset) {
    if (offset == 0) {
      Vectors.add(factor, common, into); // Only a loop with one index becomes vector instructions.
      return;
    }
    for (int k = 0; k < common.length; k++) {
      into[offset + k] += factor * common[k];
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
