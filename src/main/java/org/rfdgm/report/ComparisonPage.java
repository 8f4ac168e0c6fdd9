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
    Markup body =
        Markup.template(
            "comparison.html",
            Map.of(
                "title", Markup.text(title),
                "notes", Markup.each("li", notes),
                "errors", Markup.template("errors.html", Map.of()),
                "caption", Markup.text(String.join(" ", CompareTables.caption(table.ranking()))),
                "variants",
                    Markup.join(table.variants().stream().map(ComparisonPage::variant).toList())));
    Json data =
        new Json()
            .put("errors", Panel.json(panels))
            .put("x", figure.x().word())
            .put("logX", figure.xAxis().logarithmic());
    return Page.html(title, body, data);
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
    return Markup.table(name, table.header(), table.rows());
  }
}
