package org.rfdgm.fit;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.rfdgm.linalg.Dense;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;

/**
 * Rows in a few long arrays, which take about half the room of an object each. Rows can only be
 * added.
 */
@Internal
public final class PackedRows extends AbstractList<TableRow> implements RandomAccess {
  private static final int MOST_ENTRIES = 2_000_000_000;

  /** A longer first row may be far longer than the others. */
  private static final int MOST_FORESEEN = 32;

  private final Series ends;
  private final Series targets;
  private final Series weights;
  private final Series times;
  private final Series holders;
  private final Series sources;
  private final Series lines;

  /** Each row's columns, or just one entry while all rows share them. */
  private final List<int[]> columns = new ArrayList<>(1);

  private double[] values = {};
  private int size;
  private int entries;

  /** Creates a list that expects so many rows. */
  public PackedRows(int rows) {
    ends = new Series(rows);
    targets = new Series(rows);
    weights = new Series(rows);
    times = new Series(rows);
    holders = new Series(rows);
    sources = new Series(rows);
    lines = new Series(rows);
  }

  /** Returns a copy that wastes no room. */
  public static List<TableRow> copyOf(List<TableRow> rows) {
    if (rows.isEmpty()) {
      return List.of();
    }
    PackedRows packed = new PackedRows(rows.size());
    packed.reserve((double) rows.size() * Math.min(rows.get(0).values().length, MOST_FORESEEN));
    rows.forEach(packed::add);
    if (packed.entries < packed.values.length) {
      packed.values = Arrays.copyOf(packed.values, packed.entries);
    }
    return packed;
  }

  /** Returns a list that finds each row when it is asked for it. */
  public static List<TableRow> view(int size, IntFunction<TableRow> rowAt) {
    return new AbstractList<>() {
      @Override
      public TableRow get(int r) {
        return rowAt.apply(r);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Returns a view of several lists, one after the other. */
  public static List<TableRow> joined(List<List<TableRow>> parts) {
    List<List<TableRow>> filled = parts.stream().filter(part -> !part.isEmpty()).toList();
    int[] starts = new int[filled.size() + 1];
    for (int k = 0; k < filled.size(); k++) {
      starts[k + 1] = starts[k] + filled.get(k).size();
    }
    return view(
        starts[filled.size()],
        r -> {
          int found = Arrays.binarySearch(starts, r);
          int part = found >= 0 ? found : -found - 2;
          return filled.get(part).get(r - starts[part]);
        });
  }

  /** Returns the rows for a pass that reads no feature, and so need not pay for a copy of them. */
  public static List<TableRow> withoutFeatures(List<TableRow> rows) {
    int[] noColumns = {};
    double[] noValues = {};
    return rows instanceof PackedRows packed
        ? view(packed.size, r -> packed.row(r, noColumns, noValues))
        : rows;
  }

  /** Returns the largest magnitude of a feature. */
  public double largestValue() {
    return Dense.largest(values);
  }

  /** Makes room for about so many more entries. */
  public void reserve(double more) {
    if (entries + more > values.length) {
      Limits.require("nonzeros in a table", entries + (long) more, MOST_ENTRIES);
      values =
          Arrays.copyOf(
              values, (int) Math.min(MOST_ENTRIES, Math.max(entries + more, 1.5 * values.length)));
    }
  }

  @Override
  public boolean add(TableRow row) {
    reserve(row.values().length);
    System.arraycopy(row.values(), 0, values, entries, row.values().length);
    entries += row.values().length;
    if (columns.size() == 1 && !Arrays.equals(columns.get(0), row.columns())) {
      columns.addAll(Collections.nCopies(size - 1, columns.get(0)));
      columns.add(row.columns());
    } else if (columns.size() != 1) {
      columns.add(row.columns());
    }
    ends.add(entries);
    targets.add(row.target());
    weights.add(row.weight());
    times.add(row.time());
    holders.add(row.holder());
    sources.add(row.source());
    lines.add((double) row.line());
    size++;
    return true;
  }

  @Override
  public TableRow get(int r) {
    int end = (int) ends.get(Objects.checkIndex(r, size));
    int[] own = columns.get(columns.size() == 1 ? 0 : r);
    return row(r, own, Arrays.copyOfRange(values, end - own.length, end));
  }

  private TableRow row(int r, int[] own, double[] numbers) {
    return new TableRow(
        own,
        numbers,
        targets.get(r),
        weights.get(r),
        times.get(r),
        (int) holders.get(r),
        (int) sources.get(r),
        (long) lines.get(r));
  }

  @Override
  public int size() {
    return size;
  }
}
