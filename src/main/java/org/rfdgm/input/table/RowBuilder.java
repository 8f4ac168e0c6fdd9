package org.rfdgm.input.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.rfdgm.fit.TableRow;

/** Collects the features of one row after another, in any order of columns. */
final class RowBuilder {
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int size;
  private boolean rising = true;
  private int[] lastColumns = new int[0];

  void clear() {
    size = 0;
    rising = true;
  }

  void add(int column, double value) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    rising &= size == 0 || columns[size - 1] < column;
    columns[size] = column;
    values[size++] = value;
  }

  /** Returns a column that was added twice, or -1. */
  int repeatedColumn() {
    sort();
    for (int e = 1; e < size; e++) {
      if (columns[e - 1] == columns[e]) {
        return columns[e];
      }
    }
    return -1;
  }

  /** Returns another row with the features that were collected, and starts afresh. */
  TableRow inPlaceOf(TableRow row) {
    return build(row.target(), row.weight(), row.time(), row.holder(), row.source(), row.line());
  }

  /** Returns the row, and starts afresh. */
  TableRow build(double target, double weight, double time, int holder, int source, long line) {
    sort();
    int kept = 0;
    for (int e = 0; e < size; e++) {
      // A negative zero stays, since it is part of the hash that a checkpoint holds.
      if (Double.doubleToRawLongBits(values[e]) != 0) {
        columns[kept] = columns[e];
        values[kept++] = values[e];
      }
    }
    // Full rows share one list of columns.
    if (!Arrays.equals(columns, 0, kept, lastColumns, 0, lastColumns.length)) {
      lastColumns = Arrays.copyOf(columns, kept);
    }
    clear();
    return new TableRow(
        lastColumns, Arrays.copyOf(values, kept), target, weight, time, holder, source, line);
  }

  private void sort() {
    if (rising) {
      return;
    }
    int[] oldColumns = Arrays.copyOf(columns, size);
    double[] oldValues = Arrays.copyOf(values, size);
    int at = 0;
    for (int e :
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingInt(k -> oldColumns[k]))
            .toList()) {
      columns[at] = oldColumns[e];
      values[at++] = oldValues[e];
    }
    rising = true;
  }
}
