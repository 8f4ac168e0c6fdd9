package org.rfdgm.sparse;

import java.util.ArrayList;
import java.util.List;

/** A program's limits as rows with one bound each, and the cost that enforces them. */
final class LimitRows {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** How much stiffer than the loss a limit is at first. */
  private static final double STIFFER = 10;

  /** The multiplier of the row a'x = bound lies between {@code below} and {@code above}. */
  private record Side(double[] a, double bound, double below, double above) {}

  private final List<Side> sides = new ArrayList<>();
  private final double length;
  private final double rowCurvature;

  LimitRows(SparseProgram program, Offset offset, double rowCurvature) {
    length = offset.length();
    this.rowCurvature = rowCurvature;
    for (SparseProgram.Limit limit : program.limits()) {
      double taken = limit.a()[offset.variable()] * offset.value();
      if (limit.from() == limit.to()) {
        sides.add(new Side(limit.a(), limit.to() - taken, -INFINITY, INFINITY));
        continue;
      }
      if (limit.from() > -INFINITY) {
        sides.add(new Side(limit.a(), limit.from() - taken, -INFINITY, 0));
      }
      if (limit.to() < INFINITY) {
        sides.add(new Side(limit.a(), limit.to() - taken, 0, INFINITY));
      }
    }
  }

  double[][] rows() {
    return sides.stream().map(Side::a).toArray(double[][]::new);
  }

  RowCost cost(Design design) {
    return new RampCost(
        design.rowOutputs,
        sides.stream().mapToDouble(Side::bound).toArray(),
        sides.stream().mapToDouble(side -> stiffness(side.a(), design)).toArray(),
        sides.stream().mapToDouble(Side::below).toArray(),
        sides.stream().mapToDouble(Side::above).toArray(),
        length);
  }

  /** Scales the row to the length of a typical row of data. */
  private double stiffness(double[] a, Design design) {
    double data = 0;
    double own = 0;
    for (int k = 0; k < a.length; k++) {
      data += design.columnSquares[k];
      own += a[k] * a[k];
    }
    return STIFFER * rowCurvature * data / a.length / own;
  }
}
