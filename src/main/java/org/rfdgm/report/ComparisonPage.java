package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.FigureOptions;

/** The page of a comparison: who wins, the panels, and the summary of each variant. */
final class ComparisonPage {
  private ComparisonPage() {}

  /**
   * @param notes sentences on the problem, the network, the seeds and the tuning
   */
  static String html(
      Path folder,
      ComparisonTable table,
      List<Panel> panels,
      FigureOptions figure,
      List<String> notes) {
    String title = figure.title().isEmpty() ? "Comparison of methods" : figure.title();
    PageSection errors =
        PageSection.of("Convergence")
            .figure("errors", panels, Map.of(), figure.x(), figure.xAxis().logarithmic())
            .meanings(figure.measures().keySet(), table.ranking().relative())
            .text(
                "With several seeds, a line is the median and its band the range.",
                "A run that has ended keeps its last value.",
                "A curve that goes far beyond the others leaves its panel.",
                "A method has no curve against a cost that does not count its work.");
    PageSection summary =
        PageSection.of("Summary").text(String.join(" ", CompareTables.caption(table.ranking())));
    List<Markup> winners = new ArrayList<>();
    List<String> names = ComparisonPanels.titles(table, figure);
    for (int v = 0; v < names.size(); v++) {
      List<ComparisonRow> rows = table.variants().get(v);
      Markup name =
          element("strong", Markup.text(names.get(v).isEmpty() ? "" : names.get(v) + ":"));
      winners.add(element("p", Markup.join(List.of(name, Markup.text(Winners.of(rows))))));
      summary
          .subheading(names.get(v))
          .table(table("ranks", CompareTables.ranks(rows)))
          .table(table("levels", CompareTables.levels(rows)))
          .add(element("ul", Markup.each("li", CompareTables.remarks(rows)), "class", "notes"));
    }
    winners.add(element("p", Markup.text(Winners.untuned(table.rows()))));
    winners.add(
        element(
            "p", Markup.text(String.join(" ", EqualTerms.notes(table.rows()))), "class", "terms"));
    Markup body =
        Markup.template(
            "comparison.html",
            Map.of(
                "title", Markup.text(title),
                "winners", Markup.join(winners),
                "notes", Markup.each("li", notes),
                "sections", Markup.join(List.of(errors.markup(), summary.markup()))));
    return Page.html(title, body, folder, CompareFiles.NAMES);
  }

  private static Table table(String name, CompareTables.Table table) {
    return new Table(name, table.header(), table.rows());
  }
}
