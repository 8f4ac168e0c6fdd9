package org.rfdgm.input.text;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The cells of a record as places in its text. A number is read where it stands, so most cells of a
 * long table never become strings.
 */
final class Spans extends AbstractList<String> implements RandomAccess {
  private static final int USUAL_CELLS = 16;

  final String text;
  private int[] bounds = new int[2 * USUAL_CELLS];
  private int size;

  Spans(String text) {
    this.text = text;
  }

  /** Adds the cell that lies between two places, without its padding. */
  void add(int from, int to) {
    if (2 * size == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * size);
    }
    int start = Cells.start(text, from, to);
    bounds[2 * size] = start;
    bounds[2 * size++ + 1] = Cells.end(text, start, to);
  }

  int from(int cell) {
    return bounds[2 * cell];
  }

  int to(int cell) {
    return bounds[2 * cell + 1];
  }

  @Override
  public String get(int cell) {
    return text.substring(from(Objects.checkIndex(cell, size)), to(cell));
  }

  @Override
  public int size() {
    return size;
  }
}
