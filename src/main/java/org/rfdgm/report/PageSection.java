package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;

/** A part of a page: a heading, and under it sentences, tables and figures in the order given. */
final class PageSection {
  private final List<Markup> parts = new ArrayList<>();

  private PageSection() {}

  static PageSection of(String heading) {
    return new PageSection().add(element("h2", Markup.text(heading)));
  }

  PageSection subheading(String heading) {
    return add(element("h3", Markup.text(heading)));
  }

  /** Adds a paragraph of the sentences that are not empty. */
  PageSection text(String... sentences) {
    List<String> said = Stream.of(sentences).filter(sentence -> !sentence.isEmpty()).toList();
    return add(element("p", Markup.text(String.join(" ", said)), "class", "faint"));
  }

  PageSection table(Table table) {
    return add(table.markup());
  }

  /**
   * Adds panels that are drawn against rounds at first.
   *
   * @param id a word that no other figure of the page has, which also names the saved file
   * @param marks events by their round, each drawn as a line and named beside the values there
   */
  PageSection figure(String id, List<Panel> panels, Map<Integer, String> marks) {
    return figure(id, panels, marks, Cost.ROUNDS, false);
  }

  /** Adds panels with the x axis that the reader first sees. */
  PageSection figure(
      String id, List<Panel> panels, Map<Integer, String> marks, Cost x, boolean logarithmic) {
    Json data =
        new Json()
            .put("panels", panels.stream().map(Panel::json).toList())
            .put("costs", costs(panels))
            .put("marks", marks)
            .put("x", x.word())
            .put("logX", logarithmic);
    return add(element("div", Markup.data(data), "id", id, "class", "figure"));
  }

  /** Returns the choices of x axis: rounds, and whatever else was spent. */
  private static List<Json> costs(List<Panel> panels) {
    List<Json> costs = new ArrayList<>();
    for (Cost cost : Cost.values()) {
      double[] spent =
          panels.stream()
              .flatMap(panel -> panel.curves().stream())
              .flatMapToDouble(curve -> Arrays.stream(curve.steps().of(cost)))
              .filter(amount -> amount > 0)
              .toArray();
      if (spent.length > 0 || cost == Cost.ROUNDS) {
        // The median of two counts can end in a half.
        boolean counted = Arrays.stream(spent).allMatch(amount -> amount % 0.5 == 0);
        Json choice = new Json().put("word", cost.word()).put("label", cost.label());
        costs.add(choice.put("finest", counted ? 1 : 1e-6));
      }
    }
    return costs;
  }

  /** Explains the measures that a figure draws, which may be relative to the start. */
  PageSection meanings(Collection<Measure> measures, boolean relative) {
    List<String> lines =
        measures.stream()
            .map(measure -> measure.label(relative) + ": " + measure.meaning(relative))
            .toList();
    return add(element("ul", Markup.each("li", lines), "class", "notes meanings"))
        .text(
            "On a logarithmic axis, a curve begins where it leaves 0, and a later 0 lies below the panel.");
  }

  PageSection add(Markup part) {
    parts.add(part);
    return this;
  }

  Markup markup() {
    return element("section", Markup.join(parts));
  }
}
