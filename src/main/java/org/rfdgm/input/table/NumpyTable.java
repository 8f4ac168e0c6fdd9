package org.rfdgm.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.numpy.NumpyArray;
import org.rfdgm.input.numpy.NumpyFile;
import org.rfdgm.input.numpy.SparseArray;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** A .npz file as a table. A vector is a column, and a matrix x has the columns x1, x2, ... */
final class NumpyTable implements ColumnTable {
  private static final int VECTOR = -1;

  /** A vector, or the column at an index of a matrix. */
  private record Column(NumpyArray array, int index) {}

  private final String name;
  private final List<String> names = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** The places of the first column of each array. */
  private final List<Integer> starts = new ArrayList<>();

  private final int rows;
  private double entries;

  NumpyTable(Path path) {
    name = TextFile.name(path);
    NumpyFile file = new NumpyFile(path);
    if (file.names().isEmpty()) {
      throw error("holds no array");
    }
    rows = file.array(file.names().get(0)).size();
    file.names().forEach(array -> add(array, file.array(array)));
  }

  private void add(String title, NumpyArray array) {
    if (array.size() != rows || rows == 0) {
      throw error(
          "the array %s has %s, and the first has %s; a table needs equally many, and at least one"
              .formatted(Text.quote(title), Text.count(array.size(), "row"), rows));
    }
    int before = columns.size();
    if (!(array.get(0) instanceof NumpyArray row)) {
      names.add(title);
      columns.add(new Column(array, VECTOR));
    } else if (row.size() == 0 || row.get(0) instanceof NumpyArray) {
      throw error("the array " + Text.quote(title) + " has no columns, or more than two axes");
    } else {
      for (int k = 0; k < row.size(); k++) {
        names.add((title.isEmpty() ? "x" : title) + (k + 1));
        columns.add(new Column(array, k));
      }
    }
    starts.add(before);
    entries +=
        array instanceof SparseArray sparse
            ? sparse.values().length
            : (double) rows * (columns.size() - before);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  @Override
  public BadInputException error(long row, String problem) {
    return new BadInputException(name + ", row " + row + ": " + problem);
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public double entries() {
    return entries;
  }

  @Override
  public @Nullable String text(int row, int column) {
    Object cell = cell(row, column);
    // A double would not tell long ids apart.
    boolean exact = !(cell instanceof Long whole) || Math.abs(whole) < 1L << 53;
    return cell instanceof String || !exact ? cell.toString() : null;
  }

  @Override
  public double number(int row, int column) {
    Object cell = cell(row, column);
    return cell instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) cell).doubleValue();
  }

  @Override
  public int[] stored(int row) {
    IntStream.Builder stored = IntStream.builder();
    for (int k = 0; k < starts.size(); k++) {
      int first = starts.get(k);
      if (columns.get(first).array() instanceof SparseArray sparse) {
        for (int e = sparse.starts()[row]; e < sparse.starts()[row + 1]; e++) {
          stored.add(first + sparse.columns()[e]);
        }
      } else {
        int end = k + 1 < starts.size() ? starts.get(k + 1) : columns.size();
        IntStream.range(first, end).forEach(stored);
      }
    }
    return stored.build().toArray();
  }

  private Object cell(int row, int column) {
    Column of = columns.get(column);
    if (of.array() instanceof SparseArray sparse) {
      int[] bounds = sparse.starts();
      int e = Arrays.binarySearch(sparse.columns(), bounds[row], bounds[row + 1], of.index());
      return e < 0 ? 0.0 : sparse.values()[e];
    }
    Object item = of.array().get(row);
    return of.index() == VECTOR ? item : ((NumpyArray) item).get(of.index());
  }
}
