package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRow.Spread;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.FigureOptions.TableOptions;
import org.rfdgm.compare.Ranking;
import org.rfdgm.run.Measure;
import org.rfdgm.util.Text;

/** Writes summary.tex: the medians of a comparison as a booktabs table. */
final class SummaryTex {
  /** LaTeX makes {@code \\@nodocument} harmless once a document has begun. */
  private static final String OPENING =
      """
      % \\input this file into a table of a paper that loads booktabs, or compile it alone.
      % Cells hold medians over the seeds. The least cost of each level is bold; a dash marks
      % a level that was not reached on most seeds.
      \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax
        \\def\\rfdgmclose{}
      \\else
        \\documentclass{article}\\usepackage{booktabs}\\pagestyle{empty}
        \\def\\rfdgmclose{\\end{document}}\\begin{document}\\noindent
      \\fi
      {\\footnotesize\\setlength{\\tabcolsep}{3pt}%
      """;

  private SummaryTex() {}

  /**
   * @param titles one for each variant
   */
  static String of(ComparisonTable table, List<String> titles, TableOptions options) {
    Ranking ranking = table.ranking();
    int levels = ranking.levels().size();
    int measures = ranking.shown().size();
    List<String> keys = new ArrayList<>();
    if (options.steps()) {
      keys.add("step");
      keys.addAll(CompareTables.otherTunedKeys(table.rows()));
    }
    int columns = 1 + levels + measures + keys.size();
    String error = ranking.relative() ? "relative error" : "error";
    List<String> lines = new ArrayList<>();
    lines.add("\\begin{tabular}{@{}l" + "r".repeat(columns - 1) + "@{}}");
    lines.add("\\toprule");
    // In two lines, since a heading that is wider than its columns stretches only the last.
    lines.add(
        row(
            List.of(
                "",
                span(levels, "c", ranking.cost().label() + " to"),
                span(measures, "c", "Last"))));
    lines.add(
        row(
            List.of(
                "",
                span(levels, "c", error),
                span(measures, "c", ranking.errors().equals(ranking.shown()) ? error : "value"))));
    lines.add(
        "\\cmidrule(lr){2-"
            + (1 + levels)
            + "}\\cmidrule(l){"
            + (2 + levels)
            + "-"
            + (1 + levels + measures)
            + "}");
    List<String> header = new ArrayList<>(List.of("Method"));
    ranking.levels().forEach(level -> header.add("$" + Latex.number(Ranking.name(level)) + "$"));
    ranking
        .shown()
        .forEach(measure -> header.add(Latex.text(measure.label().replace(" error", ""))));
    keys.forEach(key -> header.add(Latex.text(key.equals("step") ? "Step" : key)));
    lines.add(row(header));
    for (int v = 0; v < titles.size(); v++) {
      List<ComparisonRow> rows = table.variants().get(v);
      lines.add("\\midrule");
      if (!titles.get(v).isEmpty()) {
        lines.add(row(List.of(span(columns, "@{}l", "\\itshape " + Latex.text(titles.get(v))))));
      }
      ComparisonTable.bestFirst(rows)
          .forEach(row -> lines.addAll(rows(row, rows, keys, options.ranges())));
    }
    lines.add("\\bottomrule");
    // A line each, so that the notes do not stretch the table.
    for (String note : EqualTerms.brief(table.rows()).split("; ", -1)) {
      lines.add(row(List.of(span(columns, "@{}l", Latex.text(note)))));
    }
    return OPENING + String.join("\n", lines) + "\n\\end{tabular}}%\n\\rfdgmclose\n";
  }

  /** Returns a method's medians and, if its seeds differ, a line with the ranges below them. */
  private static List<String> rows(
      ComparisonRow row, List<ComparisonRow> all, List<String> keys, boolean ranges) {
    Ranking ranking = row.ranking();
    String label = Latex.text(EqualTerms.label(row));
    if (row.runs().stream().allMatch(run -> run.last() == null)) {
      String status = row.status().equals("mixed") ? "no result" : row.status().replace('-', ' ');
      return List.of(
          row(List.of(label, span(ranking.levels().size() + ranking.shown().size(), "c", status))));
    }
    List<Cell> cells = new ArrayList<>();
    for (double level : ranking.levels()) {
      Spread cost = row.toReach(level, ranking.cost());
      boolean least =
          all.stream()
              .noneMatch(other -> other.toReach(level, ranking.cost()).median() < cost.median());
      cells.add(
          new Cell(
              cost,
              value -> Latex.number(CompareTables.amount(ranking.cost(), value)),
              "--",
              least));
    }
    for (Measure measure : ranking.shown()) {
      cells.add(
          measure.isError()
              ? new Cell(row.atEndAsRanked(measure), SummaryTex::error, "$\\infty$", false)
              : new Cell(
                  row.atEndAsRanked(measure),
                  value -> Latex.number(Text.number(value, 4)),
                  "--",
                  false));
    }
    for (String key : keys) {
      Spread value = key.equals("step") ? row.step() : row.tuned(key);
      cells.add(new Cell(value, number -> Latex.number(Text.number(number, 3)), "--", false));
    }
    String medians =
        row(Stream.concat(Stream.of(label), cells.stream().map(Cell::median)).toList());
    List<String> below = Stream.concat(Stream.of(""), cells.stream().map(Cell::range)).toList();
    return ranges && !String.join("", below).isEmpty()
        ? List.of(medians, row(below))
        : List.of(medians);
  }

  private record Cell(Spread spread, DoubleFunction<String> math, String missing, boolean bold) {
    String median() {
      if (!Double.isFinite(spread.median())) {
        return missing;
      }
      String number = math.apply(spread.median());
      return "$" + (bold ? "\\mathbf{" + number + "}" : number) + "$";
    }

    String range() {
      String least = end(spread.least());
      String most = end(spread.most());
      return least.equals(most) ? "" : "{\\scriptsize$[" + least + ",\\," + most + "]$}";
    }

    private String end(double value) {
      return Double.isFinite(value) ? math.apply(value) : "\\infty";
    }
  }

  /** Gives all errors one form, so that a column can be read by its exponents. */
  private static String error(double value) {
    return value == 0
        ? "0"
        : Latex.number(
            String.format(Locale.ROOT, "%.1e", value).replaceFirst("e\\+?(-?)0*(?=\\d)", "e$1"));
  }

  private static String span(int columns, String alignment, String content) {
    return "\\multicolumn{" + columns + "}{" + alignment + "}{" + content + "}";
  }

  private static String row(List<String> cells) {
    return String.join(" & ", cells) + " \\\\";
  }
}
