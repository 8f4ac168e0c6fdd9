package org.rfdgm.input.table;

import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** Reads the used cells of a delimited file, and refuses those that cannot be trusted. */
final class CellValues {
  private static final String TRUTH = "true or false";

  /** A cell that shows what its column is measured in. */
  private record Witness(String unit, String cell, long line) {}

  private final TextFile file;
  private final Columns columns;
  private final Numerals numerals;
  private final boolean dropMissing;
  private final @Nullable Witness[] witnesses;

  CellValues(TextFile file, Columns columns, Numerals numerals, boolean dropMissing) {
    this.file = file;
    this.columns = columns;
    this.numerals = numerals;
    this.dropMissing = dropMissing;
    witnesses = new Witness[columns.size()];
  }

  /** Returns NaN for a missing cell. The remedy is advised if the cell is text. */
  double number(Line line, int column, String remedy) {
    String cell = line.cell(column);
    double value = numerals.parse(cell, line.number());
    if (Double.isFinite(value)) {
      requireOneUnit(line, column, value);
      return value;
    }
    if (!Cells.isMissingNumber(cell)) {
      throw error(line, column, Text.quote(cell) + " is not a finite number; " + remedy);
    }
    allowMissing(line, column);
    return Double.NaN;
  }

  /** Says whether a cell of text has a value. */
  boolean isPresent(Line line, int column) {
    boolean missing = Cells.isMissing(line.cell(column));
    if (missing) {
      allowMissing(line, column);
    }
    return !missing;
  }

  BadInputException error(Line line, int column, String problem) {
    return file.error(line.number(), columns.describe(column) + ": " + problem);
  }

  private void allowMissing(Line line, int column) {
    if (!dropMissing) {
      throw error(
          line,
          column,
          "the value is missing ("
              + Text.quote(line.cell(column))
              + "); fill it in, or set problem.missing = drop to leave such rows out");
    }
  }

  /** 21.5 beside 21.5% may be meant as 0.215, and "no" beside 3.7 as missing. */
  private void requireOneUnit(Line line, int column, double value) {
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
    } else if (!covers(known, found)) {
      throw error(
          line,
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
