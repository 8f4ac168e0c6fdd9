package org.rfdgm.report;

import java.util.List;
import java.util.Map;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.FigureOptions;

/** The page of a comparison: its panels, and the summary of each variant. */
final class ComparisonPage {
  private ComparisonPage() {}

  /**
   * @param notes sentences on the problem, the network, the seeds and the tuning
   */
  static String html(
      ComparisonTable table, List<Panel> panels, FigureOptions figure, List<String> notes) {
    String title = figure.title().isEmpty() ? "Comparison of methods" : figure.title();
    PageSection errors =
        PageSection.of("Convergence")
            .figure("errors", panels, Map.of(), figure.x(), figure.xAxis().logarithmic())
            .add(Markup.template("errors.html", Map.of()))
            .text(
                "With several seeds, a line is the median and its band the range.",
                "A run that has ended keeps its last value.",
                "A curve that goes far beyond the others leaves its panel.",
                "Click a method to switch it off; the axes then fit the rest.",
                "For a paper, take figure.pdf and summary.tex from this folder.");
    PageSection summary =
        PageSection.of("Summary").text(String.join(" ", CompareTables.caption(table.ranking())));
    table.variants().forEach(rows -> summary.add(variant(rows)));
    Markup body =
        Markup.template(
            "comparison.html",
            Map.of(
                "title",
                Markup.text(title),
                "notes",
                Markup.each("li", notes),
                "errors",
                errors.markup(),
                "summary",
                summary.markup()));
    return Page.html(title, body);
  }

  private static Markup variant(List<ComparisonRow> rows) {
    return Markup.join(
        List.of(
            Markup.element("h3", Markup.text(rows.get(0).variant())),
            table("ranks", CompareTables.ranks(rows)),
            table("levels", CompareTables.levels(rows)),
            Markup.element(
                "ul", Markup.each("li", CompareTables.remarks(rows)), "class", "notes")));
  }

  private static Markup table(String name, CompareTables.Table table) {
    return new Table(name, table.header(), table.rows()).markup();
  }
}
