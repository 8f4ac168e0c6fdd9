package org.rfdgm.input.matpower;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.rfdgm.input.matpower.MatlabTables.Row;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Text;

/** The tables of a case as rows of numbers. An error names the line of its row. */
record CaseTables(TextFile file, Map<String, List<Row>> tables) {
  boolean has(String name) {
    return tables.containsKey(name);
  }

  /** Returns a table's number of rows, or 0 if there is no such table. */
  int size(String name) {
    return tables.getOrDefault(name, List.of()).size();
  }

  List<Row> required(String name) {
    List<Row> rows = tables.get(name);
    if (rows == null) {
      throw file.error("has no table mpc." + name + ", which a MATPOWER case needs here");
    }
    return rows;
  }

  /** A number that is left out would shift the columns after it, so rows must be equally long. */
  List<Row> table(String name, int lastColumn) {
    List<Row> rows = required(name);
    for (Row row : rows) {
      requireColumn(row, name, lastColumn);
      if (row.values().length != rows.get(0).values().length) {
        throw file.error(
            row.line(),
            "this row of "
                + name
                + " has "
                + Text.count(row.values().length, "number")
                + ", and the first has "
                + rows.get(0).values().length);
      }
    }
    return rows;
  }

  void requireColumn(Row row, String table, int column) {
    if (column >= row.values().length) {
      throw file.error(
          row.line(), "this row of " + table + " needs at least " + (column + 1) + " numbers");
    }
  }

  String id(Row row, int column) {
    double number = finite(row, column);
    if (number % 1 != 0) {
      throw file.error(row.line(), Text.number(number) + " is not the whole number of a bus");
    }
    return BigDecimal.valueOf(number).toBigInteger().toString();
  }

  double finite(Row row, int column) {
    if (!Double.isFinite(row.values()[column])) {
      throw file.error(row.line(), "column " + (column + 1) + " must be a finite number");
    }
    return row.values()[column];
  }
}
