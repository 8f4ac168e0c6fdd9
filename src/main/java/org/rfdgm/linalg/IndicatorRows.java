package org.rfdgm.linalg;

import java.util.Arrays;

/**
 * A matrix of zeros and ones, laid out for products. Short rows of changing length make a processor
 * mispredict the end of each. So the rows are sorted by length, and four at a time share one loop.
 */
final class IndicatorRows {
  private static final int AT_ONCE = 4;

  private final int width;

  /** The rows by length. The height stands for no row, and fills the last group. */
  private final int[] rows;

  private final int[] groupStarts;

  /** The columns of each group's rows, interleaved. The width stands for no entry. */
  private final int[] columns;

  private IndicatorRows(int width, int[] starts, int[] given) {
    this.width = width;
    int height = starts.length - 1;
    long[] keys = new long[height];
    Arrays.setAll(keys, r -> (long) (starts[r + 1] - starts[r]) << Integer.SIZE | r);
    Arrays.sort(keys);
    int groups = (height + AT_ONCE - 1) / AT_ONCE;
    rows = new int[groups * AT_ONCE];
    Arrays.setAll(rows, i -> i < height ? (int) keys[i] : height);
    groupStarts = new int[groups + 1];
    for (int g = 0; g < groups; g++) {
      int longest = (int) (keys[Math.min(height, (g + 1) * AT_ONCE) - 1] >> Integer.SIZE);
      groupStarts[g + 1] = Math.addExact(groupStarts[g], AT_ONCE * longest);
    }
    columns = new int[groupStarts[groups]];
    Arrays.fill(columns, width);
    for (int i = 0; i < height; i++) {
      int at = groupStarts[i / AT_ONCE] + i % AT_ONCE;
      for (int e = starts[rows[i]]; e < starts[rows[i] + 1]; e++, at += AT_ONCE) {
        columns[at] = given[e];
      }
    }
  }

  /** Returns the matrix with a 1 for each stored entry of another. */
  static IndicatorRows of(SparseMatrix a) {
    return new IndicatorRows(a.width, a.starts, a.columns);
  }

  /** Returns the transpose of that matrix. */
  static IndicatorRows ofTransposed(SparseMatrix a) {
    int[] starts = new int[a.width + 1];
    for (int e = a.starts[0]; e < a.starts[a.height]; e++) {
      starts[a.columns[e] + 1]++;
    }
    for (int k = 0; k < a.width; k++) {
      starts[k + 1] += starts[k];
    }
    int[] filled = starts.clone();
    int[] rows = new int[starts[a.width]];
    for (int r = 0; r < a.height; r++) {
      for (int e = a.starts[r]; e < a.starts[r + 1]; e++) {
        rows[filled[a.columns[e]]++] = r;
      }
    }
    return new IndicatorRows(a.height, starts, rows);
  }

  /**
   * Writes the product with x, plus a constant. Both arrays are one longer than the matrix needs,
   * and the last entry of x is overwritten.
   */
  void times(double[] x, double constant, double[] into) {
    x[width] = 0;
    for (int g = 0; g + 1 < groupStarts.length; g++) {
      double s0 = constant;
      double s1 = constant;
      double s2 = constant;
      double s3 = constant;
      for (int e = groupStarts[g]; e < groupStarts[g + 1]; e += AT_ONCE) {
        s0 += x[columns[e]];
        s1 += x[columns[e + 1]];
        s2 += x[columns[e + 2]];
        s3 += x[columns[e + 3]];
      }
      into[rows[AT_ONCE * g]] = s0;
      into[rows[AT_ONCE * g + 1]] = s1;
      into[rows[AT_ONCE * g + 2]] = s2;
      into[rows[AT_ONCE * g + 3]] = s3;
    }
  }
}
