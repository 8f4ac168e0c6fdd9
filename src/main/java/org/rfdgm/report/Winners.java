package org.rfdgm.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.Ranking;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.util.Text;

/** The sentences with which a comparison's page begins. */
final class Winners {
  private Winners() {}

  /** Says who ranks first among a variant's methods, at what cost, and who comes next. */
  static String of(List<ComparisonRow> rows) {
    Ranking ranking = rows.get(0).ranking();
    Map<Boolean, List<ComparisonRow>> counted =
        rows.stream()
            .collect(
                Collectors.partitioningBy(
                    row -> ranking.last() != null || row.counts(ranking.cost())));
    List<ComparisonRow> others = counted.getOrDefault(false, List.of());
    List<ComparisonRow> ranked = counted.getOrDefault(true, List.of());
    if (others.isEmpty()) {
      return among(rows);
    }
    String left =
        "The ranking leaves out %s, whose work is not counted in %s."
            .formatted(
                others.stream().map(Winners::name).collect(Collectors.joining(" and ")),
                ranking.cost().label().toLowerCase(Locale.ROOT));
    return ranked.isEmpty() ? left : left + " Of the rest: " + among(ranked);
  }

  private static String among(List<ComparisonRow> rows) {
    List<ComparisonRow> ordered = ComparisonTable.bestFirst(rows);
    int[] ranks = ComparisonTable.ranks(ordered);
    List<ComparisonRow> first =
        IntStream.range(0, ranks.length).filter(k -> ranks[k] == 1).mapToObj(ordered::get).toList();
    if (first.isEmpty()) {
      return "No method has a result.";
    }
    String names = first.stream().map(Winners::name).collect(Collectors.joining(" and "));
    boolean tie = first.size() > 1;
    ComparisonRow best = first.get(0);
    if (best.ranking().last() == null && Double.isNaN(strictest(best))) {
      return "No method reaches %s. %s %s with the smallest error."
          .formatted(Ranking.name(best.ranking().levels().get(0)), names, tie ? "end" : "ends");
    }
    if (rows.size() == 1) {
      return names + " " + feat(best) + ".";
    }
    String lead = names + (tie ? " tie: each " : " wins: it ") + feat(best) + ".";
    if (first.size() == ranks.length || ranks[first.size()] == ComparisonTable.UNRANKED) {
      return lead + (first.size() == ranks.length ? "" : " No other method has a result.");
    }
    ComparisonRow next = ordered.get(first.size());
    return lead + " Next is " + name(next) + ", which " + feat(next) + ".";
  }

  /** Names the methods that might rank higher with another step, or returns nothing. */
  static String untuned(List<ComparisonRow> rows) {
    List<String> names =
        rows.stream()
            .filter(row -> !row.contender().tuned() && !Double.isNaN(row.step().median()))
            .map(Winners::name)
            .distinct()
            .toList();
    return names.isEmpty() ? "" : "The step was not tuned for " + String.join(", ", names) + ".";
  }

  /** Quotes a label of several words, which could be taken for a part of the sentence. */
  private static String name(ComparisonRow row) {
    String label = EqualTerms.label(row);
    return label.contains(" ") ? "“" + label + "”" : label;
  }

  /** Returns the strictest level that the median of a row's seeds reaches, or NaN. */
  private static double strictest(ComparisonRow row) {
    return row.ranking().levels().stream()
        .filter(level -> Double.isFinite(row.toReach(level, row.ranking().cost()).median()))
        .min(Comparator.naturalOrder())
        .orElse(Double.NaN);
  }

  private static String feat(ComparisonRow row) {
    Ranking ranking = row.ranking();
    Measure last = ranking.last();
    if (last != null) {
      return "ends with the "
          + CompareTables.name(last)
          + " "
          + Text.number(row.atEndAsRanked(last).median(), 4);
    }
    double level = strictest(row);
    if (Double.isNaN(level)) {
      return "does not reach " + Ranking.name(ranking.levels().get(0));
    }
    if (ranking.cost() == Cost.SOLVES
        && row.toReach(level, Cost.GRADIENTS).median() > 0
        && row.toReach(level, Cost.SOLVES).median() == 0) {
      return "reaches %s with gradients alone, which a ranking by local solves does not count"
          .formatted(Ranking.name(level));
    }
    String amount =
        CompareTables.amount(ranking.cost(), row.toReach(level, ranking.cost()).median());
    String unit = ranking.cost().label().toLowerCase(Locale.ROOT);
    long reached = row.reached(level);
    return "reaches %s in %s %s%s"
        .formatted(
            Ranking.name(level),
            amount,
            amount.equals("1") ? unit.replaceFirst("s$", "") : unit,
            reached < row.ran().size()
                ? ", on " + reached + " of " + row.ran().size() + " seeds"
                : "");
  }
}
