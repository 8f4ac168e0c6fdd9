package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.Ranking;
import org.rfdgm.run.Measure;

/** Writes summary.tex: the medians of a comparison as a booktabs table. */
final class SummaryTex {
  private static final List<Measure> ERRORS = List.of(Measure.OPTIMALITY, Measure.CONSENSUS);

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
  static String of(ComparisonTable table, List<String> titles) {
    Ranking ranking = table.ranking();
    int levels = ranking.levels().size();
    int columns = 1 + levels + ERRORS.size();
    String error = ranking.relative() ? "relative error" : "error";
    List<String> lines = new ArrayList<>();
    lines.add("\\begin{tabular}{@{}l" + "r".repeat(columns - 1) + "@{}}");
    lines.add("\\toprule");
    // In two lines, since a heading that is wider than its columns stretches only the last.
    lines.add(
        row(List.of("", span(levels, "c", ranking.cost().label() + " to"), span(2, "c", "Last"))));
    lines.add(row(List.of("", span(levels, "c", error), span(2, "c", error))));
    lines.add(
        "\\cmidrule(lr){2-"
            + (1 + levels)
            + "}\\cmidrule(l){"
            + (2 + levels)
            + "-"
            + columns
            + "}");
    List<String> header = new ArrayList<>(List.of("Method"));
    ranking.levels().forEach(level -> header.add("$" + Latex.number(Ranking.name(level)) + "$"));
    header.addAll(List.of("Optimality", "Consensus"));
    lines.add(row(header));
    for (int v = 0; v < titles.size(); v++) {
      List<ComparisonRow> rows = table.variants().get(v);
      lines.add("\\midrule");
      if (!titles.get(v).isEmpty()) {
        lines.add(row(List.of(span(columns, "@{}l", "\\itshape " + Latex.text(titles.get(v))))));
      }
      ComparisonTable.bestFirst(rows).forEach(row -> lines.add(row(cells(row, rows))));
    }
    lines.add("\\bottomrule");
    return OPENING + String.join("\n", lines) + "\n\\end{tabular}}%\n\\rfdgmclose\n";
  }

  private static List<String> cells(ComparisonRow row, List<ComparisonRow> all) {
    Ranking ranking = row.ranking();
    List<String> cells = new ArrayList<>(List.of(Latex.text(row.contender().label())));
    if (row.runs().stream().allMatch(run -> run.last() == null)) {
      String status = row.status().equals("mixed") ? "no result" : row.status().replace('-', ' ');
      cells.add(span(ranking.levels().size() + ERRORS.size(), "c", status));
      return cells;
    }
    for (double level : ranking.levels()) {
      double cost = row.toReach(level, ranking.cost()).median();
      boolean least =
          all.stream().noneMatch(other -> other.toReach(level, ranking.cost()).median() < cost);
      String number = Latex.number(CompareTables.amount(ranking.cost(), cost));
      cells.add(
          !Double.isFinite(cost)
              ? "--"
              : least ? "$\\mathbf{" + number + "}$" : "$" + number + "$");
    }
    for (Measure measure : ERRORS) {
      cells.add("$" + error(row.atEndAsRanked(measure).median()) + "$");
    }
    return cells;
  }

  /** Gives all errors one form, so that a column can be read by its exponents. */
  private static String error(double value) {
    if (!Double.isFinite(value)) {
      return "\\infty";
    }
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
