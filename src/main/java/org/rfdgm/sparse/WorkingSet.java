package org.rfdgm.sparse;

import java.util.Arrays;
import org.rfdgm.support.Decoder;

/**
 * The columns on which a step works. Under an l1 term or a tight box most variables stay where they
 * are, and Newton's equations then cost only what the other columns hold.
 */
final class WorkingSet {
  /** Stands for all columns. */
  static final int[] ALL = new int[0];

  final int[] columns;

  /** The design of these columns. */
  final Design design;

  /** The variables of these columns, in rising order. */
  private final int[] variables;

  WorkingSet(Design whole, int[] columns) {
    this.columns = columns;
    variables = new int[columns.length * whole.outputs];
    for (int j = 0; j < variables.length; j++) {
      variables[j] = j / columns.length * whole.matrix.width + columns[j % columns.length];
    }
    design = isWhole() ? whole : new Design(whole, columns, variables);
  }

  /** Returns the columns that the guess in the scratch vectors lets move, unless most do. */
  static int[] moving(Design whole, double[] x, Scratch scratch) {
    if (whole.separable.isSmooth() || !whole.metric.isDiagonal()) {
      return ALL;
    }
    int width = whole.matrix.width;
    int[] columns = new int[16];
    int count = 0;
    for (int column = 0; column < width && 2 * count <= width; column++) {
      for (int k = column; k < x.length; k += width) {
        if (scratch.free[k] || scratch.trial[k] != x[k]) {
          columns = count < columns.length ? columns : Arrays.copyOf(columns, 2 * count);
          columns[count++] = column;
          break;
        }
      }
    }
    return 2 * count <= width ? Arrays.copyOf(columns, count) : ALL;
  }

  static int[] readColumns(Decoder in, Design whole) {
    int[] columns = in.readInts();
    for (int j = 0, least = 0; j < columns.length; least = columns[j++] + 1) {
      if (columns[j] < least || columns[j] >= whole.matrix.width || !whole.metric.isDiagonal()) {
        throw new Decoder.MalformedException("a warm start belongs to another problem");
      }
    }
    return columns;
  }

  boolean has(int[] others) {
    return Arrays.equals(columns, others);
  }

  /** Returns the set's entries of v, which are v itself if it has all. */
  double[] part(double[] v) {
    return isWhole() ? v : Design.pick(v, variables);
  }

  /** Returns scratch vectors with the set's entries of the gradient and the guess. */
  Scratch part(Scratch whole) {
    if (isWhole()) {
      return whole;
    }
    Scratch part = new Scratch(variables.length);
    for (int j = 0; j < variables.length; j++) {
      int k = variables[j];
      part.gradient[j] = whole.gradient[k];
      part.trial[j] = whole.trial[k];
      part.free[j] = whole.free[k];
      part.side[j] = whole.side[k];
    }
    return part;
  }

  /** Writes back what {@link #part} returned. */
  void putBack(double[] part, double[] whole) {
    for (int j = 0; j < variables.length; j++) {
      whole[variables[j]] = part[j];
    }
  }

  /** Returns the places here of another set's variables, and a negative number for one absent. */
  int[] placesOf(int[] theirs, WorkingSet other) {
    int[] places = new int[theirs.length];
    for (int j = 0; j < places.length; j++) {
      int k = other.isWhole() ? theirs[j] : other.variables[theirs[j]];
      places[j] = isWhole() ? k : Arrays.binarySearch(variables, k);
    }
    return places;
  }

  private boolean isWhole() {
    return columns.length == 0;
  }
}
