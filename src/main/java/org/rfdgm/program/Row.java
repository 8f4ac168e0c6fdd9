package org.rfdgm.program;

import java.util.List;
import org.rfdgm.support.Internal;

/**
 * One function of a'x - target, with the slopes {@code below} and {@code above} far from the
 * target. An infinite slope makes a constraint.
 */
@Internal
public record Row(double[] a, double target, double below, double above) {

  /** Appends one row for an equality, and else one for each finite side. */
  public static void addWalls(List<Row> rows, double[] a, double from, double to) {
    if (from == to) {
      rows.add(new Row(a, from, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      return;
    }
    if (from > Double.NEGATIVE_INFINITY) {
      rows.add(new Row(a, from, Double.NEGATIVE_INFINITY, 0));
    }
    if (to < Double.POSITIVE_INFINITY) {
      rows.add(new Row(a, to, 0, Double.POSITIVE_INFINITY));
    }
  }
}
