package org.rfdgm.compare;

import java.util.Comparator;
import java.util.List;
import org.rfdgm.run.Measure;
import org.rfdgm.support.Internal;

/**
 * The results of a comparison.
 *
 * @param variants for each variant, a row for each method in the order given
 */
@Internal
public record ComparisonTable(List<List<ComparisonRow>> variants, Ranking ranking) {
  /** The rank of a method that has no result on most seeds. */
  public static final int UNRANKED = 0;

  /**
   * The strictest level that a row's median reaches comes first, then the cost of that. A row that
   * reaches none stands by its last error.
   */
  private record Standing(int levelsReached, double cost) {
    static final Comparator<Standing> ORDER =
        Comparator.comparingInt((Standing s) -> -s.levelsReached).thenComparingDouble(s -> s.cost);

    static Standing of(ComparisonRow row) {
      Ranking ranking = row.ranking();
      Measure last = ranking.last();
      if (last != null) {
        double value = row.atEndAsRanked(last).median();
        return new Standing(0, last.kind() == Measure.Kind.SCORE ? -value : value);
      }
      if (!row.counts(ranking.cost())) {
        return new Standing(0, Double.NaN);
      }
      for (int k = ranking.levels().size(); k > 0; k--) {
        double cost = row.toReach(ranking.levels().get(k - 1), ranking.cost()).median();
        if (Double.isFinite(cost)) {
          return new Standing(k, cost);
        }
      }
      return new Standing(0, row.lastError().median());
    }
  }

  public List<ComparisonRow> rows() {
    return variants.stream().flatMap(List::stream).toList();
  }

  /** Returns the rank of each of a variant's rows, from 1. Rows that tie share the better rank. */
  public static int[] ranks(List<ComparisonRow> rows) {
    List<Standing> standings = rows.stream().map(Standing::of).toList();
    return standings.stream()
        .mapToInt(
            own ->
                Double.isFinite(own.cost)
                    ? 1
                        + (int)
                            standings.stream()
                                .filter(s -> Standing.ORDER.compare(s, own) < 0)
                                .count()
                    : UNRANKED)
        .toArray();
  }

  /** Returns a variant's rows with the best first. */
  public static List<ComparisonRow> bestFirst(List<ComparisonRow> rows) {
    return rows.stream().sorted(Comparator.comparing(Standing::of, Standing.ORDER)).toList();
  }
}
