package org.rfdgm.input.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;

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

  private final int labels;

  /** Whether a row, read as "from to weight", is a self-loop or weighs nothing. */
  private boolean noLinks;

  /** Whether a row, read as "label from to", is a self-loop. */
  private boolean loopsLast;

  private boolean fractions;

  /** Whether the third column holds a number. */
  private boolean numbers;

  /** Looks at the three columns after this many columns of row labels. */
  ColumnOverlap(int labels) {
    this.labels = labels;
  }

  void add(Line row) {
    if (row.cells().size() < labels + 3) {
      return;
    }
    List<String> cells = row.cells().subList(labels, labels + 3);
    noLinks |= cells.get(0).equals(cells.get(1)) || cells.get(2).equals("0");
    fractions |= cells.get(2).contains(".") || cells.get(2).contains(",");
    numbers = numbers || Numerals.isNumber(cells.get(2));
    loopsLast |= cells.get(1).equals(cells.get(2));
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

  /**
   * Tells whether a file read as "from to weight" looks more like "time from to", or like an edge
   * list with row labels, for which less evidence is needed if its first column counts the rows.
   */
  boolean suggestsEndsLast(boolean countsRows) {
    double front = similarity(FIRST | SECOND);
    double back = similarity(SECOND | THIRD);
    return (countsRows && !fractions && (noLinks || (back > 1.5 * front && !loopsLast)))
        || (shared(SECOND | THIRD) >= TELLING && back > 0.5 && back > 4 * front)
        || (!numbers && front == 0 && back > 0);
  }

  /**
   * Tells whether a word stands between the ends, as the kind of a link does in Cytoscape's files.
   */
  boolean suggestsEndsOutside() {
    return !numbers
        && shared(FIRST | SECOND) == 0
        && shared(FIRST | THIRD) > shared(SECOND | THIRD);
  }

  boolean hasFractions() {
    return fractions;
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
        holds = !(Numerals.either(cell) < Numerals.either(last));
        last = cell;
      }
    }
  }
}
