package org.rfdgm.input.numpy;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** A matrix as SciPy's {@code save_npz} stores it by rows. As a list it holds dense rows. */
@Internal
public record SparseArray(int width, int[] starts, int[] columns, double[] values)
    implements NumpyArray {
  private record Row(double[] entries) implements NumpyArray {
    @Override
    public int size() {
      return entries.length;
    }

    @Override
    public Object get(int k) {
      return entries[k];
    }
  }

  static SparseArray of(Function<String, NumpyArray> part) {
    int[] shape = whole(part.apply("shape"));
    if (!part.apply("format").get(0).equals("csr") || shape.length != 2) {
      throw new BadInputException("is not a matrix that is stored by rows; save its tocsr()");
    }
    NumpyArray data = part.apply("data");
    SparseArray matrix =
        new SparseArray(
            shape[1],
            whole(part.apply("indptr")),
            whole(part.apply("indices")),
            IntStream.range(0, data.size()).mapToDouble(data::number).toArray());
    var checked = matrix.rows();
    if (checked.size() != shape[0]) {
      throw new BadInputException("is damaged: its rows do not fit its shape");
    }
    return matrix;
  }

  private static int[] whole(NumpyArray array) {
    return IntStream.range(0, array.size()).map(k -> (int) array.number(k)).toArray();
  }

  public SparseRows rows() {
    return SparseRows.of(width, starts, columns, values);
  }

  @Override
  public int size() {
    return starts.length - 1;
  }

  @Override
  public Object get(int row) {
    double[] entries = new double[width];
    for (int e = starts[row]; e < starts[row + 1]; e++) {
      entries[columns[e]] = values[e];
    }
    return new Row(entries);
  }
}
