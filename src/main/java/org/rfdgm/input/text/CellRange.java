package org.rfdgm.input.text;

/** A rectangle of a sheet. Rows count from 1, and columns from 0. */
record CellRange(int top, int left, int bottom, int right) {
  private static final int MOST_COLUMNS = 16_384;

  /** Reads a reference such as B2:D9, or B2 for one cell. */
  static CellRange of(String reference) {
    String[] ends = reference.replace("$", "").split(":", 2);
    String last = ends[ends.length - 1];
    return new CellRange(row(ends[0]), column(ends[0]), row(last), column(last));
  }

  static int column(String cell) {
    int column = 0;
    for (int k = 0; k < cell.length() && cell.charAt(k) > '9'; k++) {
      column = 26 * column + Character.toUpperCase(cell.charAt(k)) - 'A' + 1;
      if (column > MOST_COLUMNS) {
        throw new IllegalArgumentException(cell);
      }
    }
    return column - 1;
  }

  private static int row(String cell) {
    return Integer.parseInt(cell.replaceFirst("^\\D+", ""));
  }

  boolean contains(int row, int column) {
    return top <= row && row <= bottom && left <= column && column <= right;
  }
}
