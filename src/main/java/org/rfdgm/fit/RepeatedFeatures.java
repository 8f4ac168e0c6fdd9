package org.rfdgm.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfdgm.support.Internal;

/**
 * Two features that hold one quantity in two units, of which one lies far from 0. They differ only
 * in their last digits, which the offset magnifies until a solver cannot tell them from data.
 */
@Internal
public record RepeatedFeatures(int first, int second) {
  /** So many deviations from 0, a feature's rounding is above what the solvers take for noise. */
  private static final double FAR = 50;

  /** What a spreadsheet's 15 digits and the sums of a mean may lose, as a share of a value. */
  private static final double LOST_SHARE = 1e-13;

  /** In fewer rows, features may well agree by chance. */
  private static final int LEAST_ROWS = 5;

  /** A feature with fewer sure digits than this leaves would agree with any other. */
  private static final double MOST_SLACK = 1e-3;

  /** Returns such a pair. Only features that lie equally far out in the first row are compared. */
  public static Optional<RepeatedFeatures> find(List<TableRow> rows, Scaling scaling) {
    int width = scaling.means().length;
    if (rows.size() < LEAST_ROWS
        || IntStream.range(0, width).noneMatch(k -> offset(scaling, k) > FAR)) {
      return Optional.empty();
    }
    TableRow top = rows.get(0);
    double[] sizes = new double[width];
    Arrays.setAll(sizes, k -> Math.abs(standardized(top, scaling, k)));
    List<Integer> order =
        IntStream.range(0, width)
            .filter(k -> scaling.deviations()[k] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> sizes[k]))
            .toList();
    for (int i = 0; i < order.size(); i++) {
      int far = order.get(i);
      double slack = Math.min(MOST_SLACK, LOST_SHARE * offset(scaling, far));
      for (int step = -1; step <= 1 && offset(scaling, far) > FAR; step += 2) {
        for (int j = i + step;
            j >= 0 && j < order.size() && Math.abs(sizes[order.get(j)] - sizes[far]) <= slack;
            j += step) {
          RepeatedFeatures pair =
              new RepeatedFeatures(Math.min(far, order.get(j)), Math.max(far, order.get(j)));
          if (pair.agreeIn(rows, scaling, slack)) {
            return Optional.of(pair);
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean agreeIn(List<TableRow> rows, Scaling scaling, double slack) {
    boolean rising = true;
    boolean falling = true;
    for (int r = 0; r < rows.size() && (rising || falling); r++) {
      double one = standardized(rows.get(r), scaling, first);
      double other = standardized(rows.get(r), scaling, second);
      rising &= Math.abs(one - other) <= slack;
      falling &= Math.abs(one + other) <= slack;
    }
    return rising || falling;
  }

  private static double offset(Scaling scaling, int feature) {
    double deviation = scaling.deviations()[feature];
    return deviation > 0 ? Math.abs(scaling.means()[feature]) / deviation : 0;
  }

  private static double standardized(TableRow row, Scaling scaling, int feature) {
    int at = Arrays.binarySearch(row.columns(), feature);
    return ((at < 0 ? 0 : row.values()[at]) - scaling.means()[feature])
        / scaling.deviations()[feature];
  }
}
