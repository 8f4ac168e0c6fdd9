package org.rfdgm.scales;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A constraint on several variables, at its nearer bound, which the point meets or not.
 *
 * @param columns the variables whose entries are not 0, in rising order
 */
record Wall(int[] columns, double[] entries, double target, boolean met, boolean equation) {
  static Wall of(Hyperplane plane, boolean met, boolean equation) {
    int[] columns =
        IntStream.range(plane.first(), plane.end()).filter(k -> plane.entry(k) != 0).toArray();
    return new Wall(
        columns,
        Arrays.stream(columns).mapToDouble(plane::entry).toArray(),
        plane.target(),
        met,
        equation);
  }

  /** The sides of one range share their array. Equal rows of two constraints stay two walls. */
  boolean hasRowOf(Wall other) {
    return entries == other.entries;
  }

  /** Returns the wall as a full row, which only small problems need. */
  Hyperplane plane(int dimension) {
    double[] a = new double[dimension];
    for (int e = 0; e < columns.length; e++) {
      a[columns[e]] = entries[e];
    }
    return new Hyperplane(a, target);
  }
}
