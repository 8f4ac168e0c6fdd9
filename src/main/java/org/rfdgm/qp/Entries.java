package org.rfdgm.qp;

import java.util.Arrays;

/** A growing list of the entries of a sparse matrix. Repeated ones add up. */
final class Entries {
  int[] rows = new int[16];
  int[] columns = new int[16];
  double[] values = new double[16];
  int count;

  void add(int row, int column, double value) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }
}
