package org.rfdgm.program;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.scales.ScaleSummary;
import org.rfdgm.support.Internal;

/** Requires from &le; a'x &le; to, for a row with the given entries and zeros elsewhere. */
@Internal
public record Range(int[] columns, double[] values, double from, double to) {
  public static Range of(double[] a, double from, double to) {
    int[] columns = IntStream.range(0, a.length).filter(k -> a[k] != 0).toArray();
    return new Range(columns, Arrays.stream(columns).mapToDouble(k -> a[k]).toArray(), from, to);
  }

  public static Range of(Row wall) {
    return of(
        wall.a(),
        wall.below() < 0 ? wall.target() : Double.NEGATIVE_INFINITY,
        wall.above() > 0 ? wall.target() : Double.POSITIVE_INFINITY);
  }

  void addTo(ScaleSummary summary) {
    if (from > Double.NEGATIVE_INFINITY) {
      summary.addWall(columns, values, from, true, from == to);
    }
    if (to < Double.POSITIVE_INFINITY && from != to) {
      summary.addWall(columns, values, to, false, true);
    }
  }

  public double[] full(int dimension) {
    double[] a = new double[dimension];
    for (int e = 0; e < columns.length; e++) {
      a[columns[e]] = values[e];
    }
    return a;
  }

  /** Returns the same range in a frame whose metric is diagonal. */
  Range in(Frame frame) {
    double[] origin = Arrays.stream(columns).mapToDouble(frame::origin).toArray();
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, e -> values[e] / Math.sqrt(frame.metric().diagonal(columns[e])));
    return new Range(
        columns,
        scaled,
        Vectors.residual(from, values, origin),
        Vectors.residual(to, values, origin));
  }
}
