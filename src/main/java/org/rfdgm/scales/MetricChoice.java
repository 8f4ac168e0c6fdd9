package org.rfdgm.scales;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.rfdgm.support.Internal;

/**
 * Picks the simplest metric in which a problem looks about round. Short rows, long rows and prices
 * are each measured in their own way, and what is worth its cost is decided here for them all.
 *
 * @param fullFrom the condition number past which a full metric saves more rounds than it costs
 */
@Internal
public record MetricChoice(double fullFrom) {
  /** A full metric is not even measured. */
  private static final MetricChoice NEVER_FULL = new MetricChoice(Double.POSITIVE_INFINITY);

  private static final MetricChoice ALWAYS_FULL = new MetricChoice(Double.NEGATIVE_INFINITY);

  /** Stiffnesses that differ by less than this factor need no diagonal metric. */
  private static final double ALIKE = 10;

  /** The most variables of a problem with short rows for which a full matrix is factored. */
  static final int LARGEST_FULL = 400;

  /** Below this condition number a full metric does not pay even then. */
  private static final double WELL_CONDITIONED = 10;

  /** A full metric may have this many entries for each multiplication in a node's product. */
  private static final double ENTRIES_PER_PRODUCT = 4;

  private static final double ALWAYS_AFFORDABLE = 1e4;

  /** Past this condition number a diagonal makes the rounds crawl, and can hide an error. */
  private static final double NEARLY_DEPENDENT = 1e5;

  // The limits of a full metric for such columns: multiplications, and entries at all nodes.
  private static final double MOST_COST = 1e6;
  private static final double MOST_ENTRIES = 2e7;

  /** With a full metric of prices every node solves with all rows, which pays only for so many. */
  private static final int MOST_PRICES = 64;

  /** A shared row is similar to those before it if its square is so many times its own part. */
  private static final double SIMILAR = 100;

  static MetricChoice forShortRows(int dimension) {
    return dimension > 1 && dimension <= LARGEST_FULL
        ? new MetricChoice(WELL_CONDITIONED)
        : NEVER_FULL;
  }

  /**
   * The metric is full if a product with it costs about as much as a node's pass over its rows, or
   * if columns are nearly dependent and not too many.
   */
  static MetricChoice forLongRows(RowSums sums, int outputs, int nodes) {
    double width = sums.squares().length;
    double cost = outputs * width * width;
    double affordable =
        ALWAYS_AFFORDABLE + ENTRIES_PER_PRODUCT * (sums.productCost() * outputs) / nodes;
    if (width > 1 && cost <= affordable && sums.rows() >= 2 * width) {
      return ALWAYS_FULL;
    }
    boolean bearable = cost <= MOST_COST && nodes * width * width <= MOST_ENTRIES;
    return width > 1 && bearable && sums.rows() >= width
        ? new MetricChoice(NEARLY_DEPENDENT)
        : NEVER_FULL;
  }

  public static MetricChoice forPrices(int rows) {
    return rows > 1 && rows <= MOST_PRICES ? new MetricChoice(SIMILAR) : NEVER_FULL;
  }

  /** Whether these stiffnesses call for more than the identity. */
  static boolean takesDiagonal(double[] stiffness) {
    DoubleSummaryStatistics range = Arrays.stream(stiffness).summaryStatistics();
    return range.getMax() > ALIKE * range.getMin();
  }

  public boolean measuresFull() {
    return !equals(NEVER_FULL);
  }

  public boolean takesFull(double condition) {
    return equals(ALWAYS_FULL) || condition > fullFrom;
  }
}
