package org.rfdgm.input.text;

import java.util.List;
import org.rfdgm.support.Internal;

/** The trimmed cells of one record of a table, and the line on which it starts. */
@Internal
public record Line(long number, List<String> cells) {
  /** Returns a cell, which is empty past the end of the line. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Returns a text that holds a cell between {@link #from} and {@link #to}, without a copy. */
  String source(int column) {
    return cells instanceof Spans spans ? spans.text : cells.get(column);
  }

  int from(int column) {
    return cells instanceof Spans spans ? spans.from(column) : 0;
  }

  int to(int column) {
    return cells instanceof Spans spans ? spans.to(column) : cells.get(column).length();
  }

  /** Returns the number of cells up to the last one that is not empty. */
  public int extent() {
    int extent = cells.size();
    while (extent > 0 && from(extent - 1) == to(extent - 1)) {
      extent--;
    }
    return extent;
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  public boolean hasNumber() {
    return cells.stream().anyMatch(Numerals::isNumber);
  }
}
