package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRow.Spread;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/** The summary of a comparison as people read it, on a terminal and on the page. */
@Internal
public final class CompareTables {
  /** What it takes to reach a level. */
  record Cost(String name, ToDoubleFunction<Sample> figure, DoubleFunction<String> format) {}

  static final List<Cost> COSTS =
      List.of(
          new Cost("rounds", Sample::round, CompareTables::whole),
          new Cost("messages", Sample::messages, CompareTables::whole),
          new Cost("seconds", Sample::seconds, CompareTables::rough));

  private static final List<String> END_HEADER =
      List.of("method", "step", "optimality error", "consensus error");

  private static final List<String> CAPTION =
      List.of(
          "Cells hold the median over the seeds, and the range. The errors are those of the last"
              + " round:",
          "|F - F*|, and the mean distance of the nodes' x_i from their mean. A level is reached"
              + " once",
          "both are at or below it and stay there.");

  private static final String NONE = "-";

  private CompareTables() {}

  static String level(double level) {
    return "1e" + Math.round(Math.log10(level));
  }

  static ComparisonPage.Table page(List<List<ComparisonRow>> table) {
    List<String> header = new ArrayList<>(END_HEADER);
    for (double level : ComparisonRow.LEVELS) {
      COSTS.forEach(cost -> header.add(cost.name() + " to " + level(level)));
    }
    List<List<String>> body = new ArrayList<>();
    for (List<ComparisonRow> rows : table) {
      if (!rows.get(0).variant().isEmpty()) {
        body.add(List.of(rows.get(0).variant()));
      }
      for (ComparisonRow row : rows) {
        List<String> cells = new ArrayList<>(end(row));
        ComparisonRow.LEVELS.forEach(level -> cells.addAll(costs(row, level)));
        body.add(cells);
      }
    }
    return new ComparisonPage.Table(String.join(" ", CAPTION), header, body);
  }

  /** Returns two narrow tables for each variant, where the page has one wide one. */
  public static List<String> lines(List<List<ComparisonRow>> table) {
    List<String> lines = new ArrayList<>();
    for (List<ComparisonRow> rows : table) {
      lines.add("");
      if (!rows.get(0).variant().isEmpty()) {
        lines.add(rows.get(0).variant());
      }
      List<List<String>> ends = new ArrayList<>(List.of(END_HEADER));
      rows.forEach(row -> ends.add(end(row)));
      lines.addAll(aligned(ends));
      lines.add("");
      lines.addAll(levels(rows));
      for (ComparisonRow row : rows) {
        if (!row.remark().isEmpty()) {
          lines.add("  * " + row.contender().label() + ": " + row.remark());
        }
      }
    }
    lines.add("");
    lines.addAll(CAPTION);
    return lines;
  }

  private static List<String> levels(List<ComparisonRow> rows) {
    List<String> header = new ArrayList<>(List.of("level", "reached by", "seeds"));
    COSTS.forEach(cost -> header.add(cost.name()));
    List<List<String>> cells = new ArrayList<>(List.of(header));
    for (double level : ComparisonRow.LEVELS) {
      List<ComparisonRow> reaching = rows.stream().filter(row -> row.reached(level) > 0).toList();
      if (reaching.isEmpty()) {
        cells.add(List.of(level(level), "no method"));
      }
      for (ComparisonRow row : reaching) {
        String seeds = row.reached(level) + "/" + row.ran().size();
        List<String> line = new ArrayList<>(List.of(level(level), row.contender().label(), seeds));
        line.addAll(costs(row, level));
        cells.add(line);
      }
    }
    return aligned(cells);
  }

  private static List<String> end(ComparisonRow row) {
    return List.of(
        row.contender().label(),
        cell(row.step(), step -> Text.number(step, 3), NONE),
        cell(row.atEnd(Sample::optimalityError), CompareTables::rough, "inf"),
        cell(row.atEnd(Sample::consensusError), CompareTables::rough, "inf"));
  }

  private static List<String> costs(ComparisonRow row, double level) {
    return COSTS.stream()
        .map(cost -> cell(row.toReach(level, cost.figure()), cost.format(), "never"))
        .toList();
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

  private static String whole(double count) {
    return String.format(Locale.ROOT, "%,.0f", count);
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
    return Text.inert(cell.replaceFirst("\n(.*)", " ($1)"));
  }
}
