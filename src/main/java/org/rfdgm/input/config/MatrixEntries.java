package org.rfdgm.input.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;

/**
 * A matrix that is given by its entries: a block with its number of {@code rows}, and a list of
 * {@code entries}, each a row, a column and a value. Both count from 0, and the rest is 0.
 */
@Internal
public record MatrixEntries(int width, int[] starts, int[] columns, double[] values) {
  private record Entry(int row, int column, double value, ConfigEntry given) {}

  public static MatrixEntries read(Section block, int width) {
    int height = block.allow("rows", "entries").get("rows").integer(1, Limits.VARIABLES);
    List<Entry> entries = new ArrayList<>();
    for (ConfigEntry given : block.get("entries").list()) {
      List<ConfigEntry> parts = given.oneOrMore();
      if (parts.size() != 3) {
        throw given.expected("[row, column, value], with the row and the column counted from 0");
      }
      entries.add(
          new Entry(
              parts.get(0).integer(0, height - 1),
              parts.get(1).integer(0, width - 1),
              parts.get(2).number(),
              given));
    }
    entries.sort(Comparator.comparingInt(Entry::row).thenComparingInt(Entry::column));
    int[] starts = new int[height + 1];
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      if (e > 0
          && entries.get(e - 1).row == entry.row
          && entries.get(e - 1).column == entry.column) {
        throw entry.given.error(
            "row " + entry.row + ", column " + entry.column + " is given twice");
      }
      starts[entry.row + 1]++;
    }
    for (int r = 0; r < height; r++) {
      starts[r + 1] += starts[r];
    }
    return new MatrixEntries(
        width,
        starts,
        entries.stream().mapToInt(Entry::column).toArray(),
        entries.stream().mapToDouble(Entry::value).toArray());
  }

  public int height() {
    return starts.length - 1;
  }

  double[][] full() {
    Limits.requireHeap("the matrix in full", (double) Double.BYTES * width * height());
    double[][] rows = new double[height()][width];
    for (int r = 0; r < rows.length; r++) {
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        rows[r][columns[e]] = values[e];
      }
    }
    return rows;
  }
}
