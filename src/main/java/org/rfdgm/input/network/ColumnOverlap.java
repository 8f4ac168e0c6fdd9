package org.rfdgm.input.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Evidence on which two of a file's first three columns hold the ends of its links: those two draw
 * on the same ids, whereas times and weights have values of their own.
 */
final class ColumnOverlap {
  private static final int FIRST = 1;
  private static final int SECOND = 2;
  private static final int THIRD = 4;

  /** Fewer shared values than this may be small whole weights that equal ids by chance. */
  private static final int TELLING = 10;

  /** For each value, the columns that it appears in. */
  private final Map<String, Integer> columns = new HashMap<>();

  private final Ascent first = new Ascent();
  private final Ascent third = new Ascent();

  void add(List<String> cells) {
    if (cells.size() < 3) {
      return;
    }
    first.add(cells.get(0));
    third.add(cells.get(2));
    // Equal values would be a self-loop, which is no sign that the two columns are ends.
    if (!cells.get(0).equals(cells.get(1))) {
      columns.merge(cells.get(0), FIRST, (a, b) -> a | b);
    }
    columns.merge(cells.get(1), SECOND, (a, b) -> a | b);
    columns.merge(cells.get(2), THIRD, (a, b) -> a | b);
  }

  /** Tells whether a file read as "time from to" looks more like "from to time". */
  boolean suggestsEndsFirst() {
    double front = similarity(FIRST | SECOND);
    double back = similarity(SECOND | THIRD);
    if (first.holds) {
      return front > 2 * back;
    }
    return front > back || (third.holds && front > 0 && 2 * front > back);
  }

  /** Tells whether a file read as "from to weight" looks more like "time from to". */
  boolean suggestsEndsLast() {
    double back = similarity(SECOND | THIRD);
    return shared(SECOND | THIRD) >= TELLING && back > 0.5 && back > 4 * similarity(FIRST | SECOND);
  }

  /** Jaccard's index of two columns' sets of values. */
  private double similarity(int pair) {
    long inEither = columns.values().stream().filter(seen -> (seen & pair) != 0).count();
    return (double) shared(pair) / (double) Math.max(1, inEither);
  }

  private long shared(int pair) {
    return columns.values().stream().filter(seen -> (seen & pair) == pair).count();
  }

  /** Whether a column never falls, as the times of most traces do not. */
  private static final class Ascent {
    private boolean holds = true;
    private String last = "";

    void add(String cell) {
      if (holds && !cell.equals(last)) {
        holds = !(NetworkCells.number(cell) < NetworkCells.number(last));
        last = cell;
      }
    }
  }
}
