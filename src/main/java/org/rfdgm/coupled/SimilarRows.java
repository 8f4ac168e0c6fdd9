package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.GivensFactor;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.scales.MetricChoice;
import org.rfdgm.util.Sums;

/**
 * Finds shared rows that are nearly combinations of each other. Their prices can trade against each
 * other almost unnoticed, so steps in a diagonal metric crawl along that direction.
 */
final class SimilarRows {

  /**
   * With less than this share of its square of its own, a row repeats those before it, and the
   * trade between their prices changes nothing.
   */
  private static final double REPEATED = 1e-20;

  private SimilarRows() {}

  /** Returns the diagonal metric, or a full one of about its sizes if some rows are similar. */
  static Metric metric(Coupling coupling, double[] diagonal) {
    int m = diagonal.length;
    MetricChoice choice = MetricChoice.forPrices(m);
    if (!choice.measuresFull()) {
      return Metric.of(m, diagonal);
    }
    // Only whole columns may be weighted: scaling a row would turn the direction that matters.
    double[] crowd = new double[m];
    columns(coupling, diagonal).forEach(a -> Arrays.setAll(crowd, r -> crowd[r] + a[r] * a[r]));
    GivensFactor factors = new GivensFactor(m);
    double[] squares = new double[m];
    columns(coupling, diagonal)
        .forEach(
            a -> {
              double weight =
                  1 / Sums.of(IntStream.range(0, m).mapToDouble(r -> a[r] * a[r] * crowd[r]));
              Arrays.setAll(a, r -> a[r] * Math.sqrt(diagonal[r]));
              Arrays.setAll(squares, r -> squares[r] + weight * a[r] * a[r]);
              factors.add(weight, a);
            });
    boolean similar = false;
    for (int r = 0; r < m; r++) {
      if (factors.get(r, r) <= REPEATED * squares[r]) {
        factors.add(diagonal[r], Dense.unit(r, m));
      }
      similar |= choice.takesFull(squares[r] / factors.get(r, r));
    }
    return Metric.of(m, similar ? factors.numbers() : diagonal);
  }

  /**
   * Returns what each variable uses of the rows, at length 1 in the diagonal metric. All count
   * alike, or one huge plant would make its rows look similar.
   */
  private static Stream<double[]> columns(Coupling coupling, double[] diagonal) {
    return IntStream.range(0, coupling.size())
        .mapToObj(coupling::node)
        .flatMap(
            node -> IntStream.range(0, node.dimension()).mapToObj(k -> column(node, k, diagonal)))
        .filter(a -> Dense.largest(a) > 0)
        .map(a -> Dense.scaled(1 / Vectors.norm(a), a));
  }

  private static double[] column(CoupledNode node, int k, double[] diagonal) {
    double[] column = new double[diagonal.length];
    for (int r : node.usedRows()) {
      column[r] = node.row(r)[k] / Math.sqrt(diagonal[r]);
    }
    return column;
  }
}
