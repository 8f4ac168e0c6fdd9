package org.rfdgm.input.table;

import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.util.Text;

/** Refuses a column whose numbers are not all in one unit. */
final class ColumnUnits {
  private static final String TRUTH = "true or false";

  /** A cell that shows what its column is measured in. */
  private record Witness(String unit, String cell, long line) {}

  private final Columns columns;

  private final @Nullable Witness[] witnesses;

  /** The columns in which another bare number can show nothing new. */
  private final boolean[] settled;

  ColumnUnits(Columns columns) {
    this.columns = columns;
    witnesses = new Witness[columns.size()];
    settled = new boolean[columns.size()];
  }

  /** 21.5 beside 21.5% may be meant as 0.215, and "no" beside 3.7 as missing. */
  void require(Line line, int column, double value, boolean bare) {
    if (!bare || !settled[column]) {
      require(line, column, value);
    }
  }

  private void require(Line line, int column, double value) {
    String cell = line.cell(column);
    boolean word = Character.isLetter(cell.charAt(0)) && Numerals.isTruth(cell);
    if (value == 0 && !word) {
      return;
    }
    String unit = word ? TRUTH : Numerals.unit(cell);
    Witness known = witnesses[column];
    if (known != null && known.unit().equals(unit) && !known.cell().equals("1")) {
      return;
    }
    Witness found = new Witness(unit, cell, line.number());
    if (known == null || covers(found, known)) {
      witnesses[column] = found;
      settled[column] = unit.isEmpty() && !cell.equals("1");
    } else if (!covers(known, found)) {
      throw columns.error(
          line.number(),
          column,
          Text.quote(cell)
              + " is not in the unit of "
              + Text.quote(known.cell())
              + " on line "
              + known.line()
              + "; write the whole column one way");
    }
  }

  /** Accountants put the currency on some rows only, and 1 may stand for true. */
  private static boolean covers(Witness first, Witness second) {
    return second.unit().isEmpty()
        && !first.unit().equals("%")
        && (!first.unit().equals(TRUTH) || second.cell().equals("1"));
  }
}
