package org.rfdgm.fit;

import org.rfdgm.support.Internal;

/**
 * One observation, in the user's units. The arrays are never changed.
 *
 * @param columns the features that are not 0, in rising order
 * @param target NaN in a test row that has none
 * @param time its place in a stream, or NaN
 * @param holder the number of its node among the table's ids, or a negative one if none is named
 * @param source the number of its file
 */
@Internal
public record TableRow(
    int[] columns,
    double[] values,
    double target,
    double weight,
    double time,
    int holder,
    int source,
    long line) {
  /** The holder of a row that is left to the table's split. */
  public static final int DEALT = -1;

  /** The holder of a row of the test file. */
  public static final int TEST = -2;

  public TableRow withWeight(double other) {
    return new TableRow(columns, values, target, other, time, holder, source, line);
  }

  public TableRow withTime(double other) {
    return new TableRow(columns, values, target, weight, other, holder, source, line);
  }

  public TableRow withTarget(double other) {
    return new TableRow(columns, values, other, weight, time, holder, source, line);
  }
}
