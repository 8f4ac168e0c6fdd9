package org.rfdgm.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRow.Spread;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.Contender;
import org.rfdgm.compare.FigureOptions;
import org.rfdgm.compare.Ranking;
import org.rfdgm.run.Column;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** The summary of a comparison as people read it, on a terminal and on the page. */
@Internal
public final class CompareTables {
  /**
   * @param rows a line break in a cell starts a second, fainter line, as for a range
   */
  record Table(List<String> header, List<List<String>> rows) {
    List<List<String>> withHeader() {
      return Stream.concat(Stream.of(header), rows.stream()).toList();
    }
  }

  private static final String NONE = "-";

  private CompareTables() {}

  /** Returns two tables and the remarks for each variant, and then what the cells mean. */
  public static List<String> lines(ComparisonTable table, FigureOptions figure) {
    List<String> lines = new ArrayList<>();
    Iterator<String> titles = ComparisonPanels.titles(table, figure).iterator();
    for (List<ComparisonRow> rows : table.variants()) {
      lines.add("");
      String title = titles.next();
      if (!title.isEmpty()) {
        lines.add(Text.oneLine(title));
      }
      lines.addAll(aligned(ranks(rows).withHeader()));
      lines.add("");
      lines.addAll(aligned(levels(rows).withHeader()));
      remarks(rows).forEach(remark -> lines.add("  - " + Text.oneLine(remark)));
    }
    lines.add("");
    lines.addAll(EqualTerms.notes(table.rows()));
    lines.addAll(caption(table.ranking()));
    return lines;
  }

  static List<String> caption(Ranking ranking) {
    String errors =
        ranking.errors().equals(Ranking.USUAL_ERRORS)
            ? "|F - F*|, and the mean distance of the nodes' x_i from their mean"
            : ranking.errors().stream()
                .map(CompareTables::name)
                .collect(Collectors.joining(" and "));
    String reached =
        List.of("it is", "both are", "all are").get(Math.min(ranking.errors().size(), 3) - 1);
    Measure last = ranking.last();
    return List.of(
        "Cells hold the median over the seeds, and the range. The errors are those of the last round:",
        errors + (ranking.relative() ? ", relative to the start." : "."),
        "A level is reached once "
            + reached
            + " at or below it for good. Methods are ranked by the",
        last != null
            ? "last " + name(last) + "."
            : "strictest level that they reach, and then by the "
                + name(ranking.cost())
                + " that this takes.");
  }

  static List<String> remarks(List<ComparisonRow> rows) {
    return rows.stream()
        .filter(row -> !row.remark().isEmpty())
        .map(row -> row.contender().label() + ": " + row.remark())
        .toList();
  }

  /** Returns a variant's methods with their last errors, the best first. */
  static Table ranks(List<ComparisonRow> rows) {
    Ranking ranking = rows.get(0).ranking();
    List<String> keys = otherTunedKeys(rows);
    List<String> header = new ArrayList<>(List.of("method", "rank", "step"));
    header.addAll(keys);
    ranking.shown().forEach(measure -> header.add(lower(measure.label(ranking.relative()))));
    List<ComparisonRow> ordered = ComparisonTable.bestFirst(rows);
    int[] ranks = ComparisonTable.ranks(ordered);
    List<List<String>> cells = new ArrayList<>();
    for (ComparisonRow row : ordered) {
      int rank = ranks[cells.size()];
      List<String> line = new ArrayList<>(List.of(Text.oneLine(EqualTerms.label(row))));
      line.add(rank == ComparisonTable.UNRANKED ? NONE : Integer.toString(rank));
      line.add(cell(row.step(), step -> Text.number(step, 3), NONE));
      keys.forEach(key -> line.add(cell(row.tuned(key), value -> Text.number(value, 3), NONE)));
      for (Measure measure : ranking.shown()) {
        int digits = measure.isError() ? 2 : 4;
        line.add(
            cell(
                row.atEndAsRanked(measure),
                value -> Text.number(value, digits),
                measure.isError() ? "inf" : NONE));
      }
      cells.add(line);
    }
    return new Table(header, cells);
  }

  /** Returns the keys besides the step that some method has tuned. */
  static List<String> otherTunedKeys(List<ComparisonRow> rows) {
    return rows.stream()
        .flatMap(row -> row.contender().keys().stream())
        .map(Contender.Key::name)
        .filter(key -> !key.equals("step"))
        .distinct()
        .toList();
  }

  /** Returns who reaches each level. The cost that ranks comes first, and alone has its range. */
  static Table levels(List<ComparisonRow> rows) {
    Ranking ranking = rows.get(0).ranking();
    List<Cost> costs =
        Stream.concat(
                Stream.of(ranking.cost()),
                Stream.of(Cost.values()).filter(cost -> isWorthAColumn(cost, rows)))
            .distinct()
            .toList();
    List<String> header = new ArrayList<>(List.of("level", "reached by", "seeds"));
    costs.forEach(cost -> header.add(name(cost)));
    List<List<String>> cells = new ArrayList<>();
    for (double level : ranking.levels()) {
      List<ComparisonRow> reaching =
          rows.stream()
              .filter(row -> row.reached(level) > 0)
              .sorted(
                  Comparator.comparingDouble(row -> row.toReach(level, ranking.cost()).median()))
              .toList();
      if (reaching.isEmpty()) {
        cells.add(List.of(Ranking.name(level), "no method"));
      }
      for (ComparisonRow row : reaching) {
        String seeds = row.reached(level) + "/" + row.ran().size();
        List<String> line =
            new ArrayList<>(
                List.of(Ranking.name(level), Text.oneLine(EqualTerms.label(row)), seeds));
        for (Cost cost : costs) {
          String cell = cell(row.toReach(level, cost), value -> amount(cost, value), "never");
          line.add(cost == ranking.cost() ? cell : cell.replaceFirst("\n.*", ""));
        }
        cells.add(line);
      }
    }
    return new Table(header, cells);
  }

  /** Epochs only repeat the gradients. */
  private static boolean isWorthAColumn(Cost cost, List<ComparisonRow> rows) {
    return cost != Cost.EPOCHS
        && rows.stream().anyMatch(row -> !row.ran().isEmpty() && row.counts(cost));
  }

  static String name(Column column) {
    return lower(column.label());
  }

  private static String lower(String label) {
    return label.toLowerCase(Locale.ROOT);
  }

  static String amount(Cost cost, double value) {
    return cost.isWhole() || value >= 100
        ? String.format(Locale.ROOT, "%,.0f", value)
        : rough(value);
  }

  /** Returns the median, and on a second line the range if there is one. */
  private static String cell(Spread spread, DoubleFunction<String> format, String infinite) {
    if (Double.isNaN(spread.median())) {
      return NONE;
    }
    DoubleFunction<String> text = value -> Double.isFinite(value) ? format.apply(value) : infinite;
    String least = text.apply(spread.least());
    String most = text.apply(spread.most());
    return text.apply(spread.median()) + (least.equals(most) ? "" : "\n" + least + " to " + most);
  }

  private static String rough(double value) {
    return Text.number(value, 2);
  }

  private static List<String> aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int k = 0; k < row.size(); k++) {
        widths[k] = Math.max(widths[k], oneLine(row.get(k)).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < row.size(); k++) {
        String cell = oneLine(row.get(k));
        line.append("  ").append(cell).append(" ".repeat(widths[k] - cell.length()));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  private static String oneLine(String cell) {
    return cell.replaceFirst("\n(.*)", " ($1)");
  }
}
