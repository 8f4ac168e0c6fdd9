package org.rfdgm.input.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.DataFile;
import org.rfdgm.support.Internal;

/**
 * A table whose cells need no parsing, as in a binary file. Rows and columns count from 0, and a
 * row's line from 1.
 */
@Internal
public interface ColumnTable extends DataFile {
  List<String> names();

  int rows();

  /** Returns about how many cells are not 0. */
  double entries();

  /** Returns a cell of a column of text, or null if the column holds numbers. */
  @Nullable String text(int row, int column);

  /** Returns a cell of a column of numbers. NaN is a missing value. */
  double number(int row, int column);

  /** Returns the columns outside of which this row holds only the number 0, or null for all. */
  default int @Nullable [] stored(int row) {
    return null;
  }
}
