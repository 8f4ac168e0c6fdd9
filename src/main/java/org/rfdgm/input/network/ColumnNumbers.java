package org.rfdgm.input.network;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;

/**
 * The numbers of a network's file. Links cannot be read a second time as a table's rows are, so at
 * the first cell such as 1,234 this looks through the whole file for the decimal mark.
 */
final class ColumnNumbers {
  private final Numerals numerals;
  private final Delimiter delimiter;
  private final Consumer<Consumer<Line>> rows;
  private final IntPredicate holdsNumbers;
  private boolean surveyed;

  /** {@code rows} streams the file's rows, and {@code holdsNumbers} tests a column's index. */
  ColumnNumbers(
      NetworkLines lines,
      Numerals.@Nullable Mark given,
      Consumer<Consumer<Line>> rows,
      IntPredicate holdsNumbers) {
    numerals = new Numerals(lines.text(), given, "decimal");
    delimiter = lines.delimiter();
    this.rows = rows;
    this.holdsNumbers = holdsNumbers;
  }

  /** Returns NaN unless the cell is a finite number. */
  double value(String cell, long line) {
    settleFor(cell);
    double value = numerals.parse(cell, line);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns a bare number with all its digits, or null. */
  @Nullable BigDecimal exact(String cell, long line) {
    settleFor(cell);
    return numerals.exact(cell, line);
  }

  List<String> remarks() {
    String remark = numerals.remark(delimiter);
    return remark == null ? List.of() : List.of(remark);
  }

  private void settleFor(String cell) {
    if (!numerals.isInDoubt(cell)) {
      return;
    }
    if (!surveyed) {
      surveyed = true;
      rows.accept(this::survey);
    }
    numerals.settle(delimiter);
  }

  private void survey(Line row) {
    for (int column = 0; column < row.cells().size(); column++) {
      if (holdsNumbers.test(column)) {
        numerals.parse(row.cell(column), row.number());
      }
    }
  }
}
