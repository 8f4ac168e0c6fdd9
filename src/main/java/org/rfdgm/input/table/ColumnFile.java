package org.rfdgm.input.table;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Text;

/** Reads the rows of a {@link ColumnTable}. */
final class ColumnFile extends TableFile {
  /** As many digits as every double keeps. */
  private static final int DIGITS = 15;

  private final ColumnTable table;

  ColumnFile(Source source, ColumnTable table, TableKeys keys, Rows rows) {
    super(source, table.names(), keys, rows);
    this.table = table;
  }

  @Override
  String read() {
    rows.requireRoom(table.name(), table.rows(), table.entries());
    for (int row = 0; row < table.rows(); row++) {
      Cancellation.check();
      add(new Row(row));
    }
    return Text.count(columns.size(), "column");
  }

  private final class Row implements RowCells {
    private final int row;

    Row(int row) {
      this.row = row;
    }

    @Override
    public long line() {
      return row + 1L;
    }

    @Override
    public int @Nullable [] stored() {
      return table.stored(row);
    }

    @Override
    public String text(int column) {
      String text = table.text(row, column);
      if (text != null) {
        return Cells.trimmed(text);
      }
      double value = table.number(row, column);
      return Double.isNaN(value)
          ? ""
          : value % 1 == 0 ? new BigDecimal(value).toPlainString() : Text.number(value, DIGITS);
    }

    @Override
    public double number(int column) {
      return table.text(row, column) == null ? table.number(row, column) : Double.NaN;
    }
  }
}
