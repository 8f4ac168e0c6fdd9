package org.rfdgm.report;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/**
 * The page and the figure of a comparison: both errors for each variant, and the summary.
 *
 * @param notes sentences on the problem, the network, the seeds and the tuning
 */
@Internal
public record ComparisonPage(List<String> notes, List<Variant> variants, Table summary) {
  /**
   * One choice of the varied settings.
   *
   * @param label such as "network.period = 5"; empty if nothing is varied
   */
  public record Variant(String label, List<Entry> entries) {}

  /**
   * One method under one variant.
   *
   * @param label its name in the legend: the same in every variant, and unique within one
   * @param method the method's own name, which picks the color
   * @param remark the step that was chosen, or why it diverged or does not apply; may be empty
   * @param traces one for each seed that ran; none if the method does not apply
   */
  public record Entry(String label, String method, String remark, List<List<Sample>> traces) {}

  /**
   * The summary as people read it.
   *
   * @param caption says what the cells mean
   * @param rows a line break in a cell starts a second, fainter line, as for a range; a row of one
   *     cell is a heading for those below
   */
  public record Table(String caption, List<String> header, List<List<String>> rows) {}

  /**
   * Writes report.html and figure.svg, each whole or not at all.
   *
   * @throws java.io.UncheckedIOException naming the file that could not be written
   */
  public void write(Path folder) {
    List<Panel> panels = panels();
    Markup body =
        Markup.template(
            "comparison.html",
            Map.of(
                "notes", Markup.each("li", notes),
                "errors", Markup.template("errors.html", Map.of()),
                "caption", Markup.text(summary.caption),
                "header", Markup.each("th", summary.header),
                "rows", Markup.rows(summary.rows),
                "remarks", Markup.each("li", remarks())));
    Json data = new Json().put("errors", Panel.json(panels));
    OutputFile.write(folder.resolve("figure.svg"), SvgFigure.of(panels));
    OutputFile.write(folder.resolve("report.html"), Page.html("Comparison of methods", body, data));
  }

  private List<Panel> panels() {
    Map<String, String> methods = new LinkedHashMap<>();
    entries().forEach(entry -> methods.put(entry.label, entry.method));
    Map<String, Stroke> strokes = Stroke.byLabel(methods);
    List<Measure> measures =
        Measure.shownFor(entries().flatMap(entry -> entry.traces.stream()).flatMap(List::stream));
    List<Panel> panels = new ArrayList<>();
    for (Variant variant : variants) {
      for (Measure measure : measures) {
        List<Curve> curves = new ArrayList<>();
        for (Entry entry : variant.entries) {
          if (entry.traces.stream().anyMatch(trace -> !trace.isEmpty())) {
            Stroke stroke = requireNonNull(strokes.get(entry.label));
            curves.add(Curve.median(entry.label, stroke, entry.traces, measure));
          }
        }
        panels.add(measure.panel((letter(panels.size()) + variant.label).strip(), curves));
      }
    }
    return panels;
  }

  private static String letter(int panel) {
    return panel <= 'z' - 'a' ? "(" + (char) ('a' + panel) + ") " : "(" + (panel + 1) + ") ";
  }

  private Stream<Entry> entries() {
    return variants.stream().flatMap(variant -> variant.entries.stream());
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    for (Variant variant : variants) {
      String where = variant.label.isEmpty() ? "" : " (" + variant.label + ")";
      for (Entry entry : variant.entries) {
        if (!entry.remark.isEmpty()) {
          remarks.add(entry.label + where + ": " + entry.remark);
        }
      }
    }
    return remarks;
  }
}
