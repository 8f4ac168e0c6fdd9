package org.rfdgm.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.FigureOptions;
import org.rfdgm.compare.FigureOptions.AxisOptions;
import org.rfdgm.run.Measure;

/** Turns a comparison's results into panels, for its figure and its page. */
final class ComparisonPanels {
  private ComparisonPanels() {}

  /** Returns the variants' titles: the user's, or else their labels. */
  static List<String> titles(ComparisonTable table, FigureOptions options) {
    return options.titles().isEmpty()
        ? table.variants().stream().map(rows -> rows.get(0).variant()).toList()
        : options.titles();
  }

  /** Returns, for each variant or for all of them together, a panel for each measure. */
  static List<List<Panel>> of(ComparisonTable table, FigureOptions options) {
    List<String> titles = titles(table, options);
    boolean overlay = options.overlay() && titles.size() > 1;
    Map<String, String> methods = new LinkedHashMap<>();
    List<Map<String, ComparisonRow>> groups = new ArrayList<>();
    for (int v = 0; v < titles.size(); v++) {
      if (v == 0 || !overlay) {
        groups.add(new LinkedHashMap<>());
      }
      List<ComparisonRow> rows = table.variants().get(v);
      for (ComparisonRow row : rows) {
        // One legend serves all variants, so it has the marks of them all.
        int position = rows.indexOf(row);
        String marks =
            EqualTerms.marks(
                table.variants().stream()
                    .filter(all -> position < all.size())
                    .map(all -> all.get(position))
                    .toList());
        String label = row.contender().label() + marks;
        if (overlay) {
          label = rows.size() == 1 ? titles.get(v) + marks : label + ", " + titles.get(v);
        }
        // Where strokes suffice, those that did not run keep theirs, as in a paper's other figures.
        if (!row.ran().isEmpty() || (!overlay && rows.size() <= Stroke.SIZE)) {
          methods.put(label, row.contender().method().name());
        }
        if (!row.ran().isEmpty()) {
          groups.get(groups.size() - 1).put(label, row);
        }
      }
    }
    Map<String, Stroke> strokes = Stroke.byLabel(methods);
    return IntStream.range(0, groups.size())
        .mapToObj(g -> panels(overlay ? "" : titles.get(g), groups.get(g), strokes, options))
        .toList();
  }

  private static List<Panel> panels(
      String title,
      Map<String, ComparisonRow> rows,
      Map<String, Stroke> strokes,
      FigureOptions options) {
    List<Function<Measure, Curve>> medians = new ArrayList<>();
    rows.forEach(
        (label, row) ->
            medians.add(Curve.medians(label, Objects.requireNonNull(strokes.get(label)), row)));
    List<Panel> panels = new ArrayList<>();
    options
        .measures()
        .forEach(
            (measure, axis) -> {
              Stream<Curve> curves = medians.stream().map(median -> median.apply(measure));
              panels.add(
                  new Panel(
                      title,
                      measure.word(),
                      axis,
                      (options.bands() ? curves : curves.map(Curve::withoutRange)).toList()));
            });
    for (String variable : options.iterates()) {
      List<Curve> curves = new ArrayList<>();
      rows.forEach(
          (label, row) ->
              curves.add(
                  Curve.iterates(
                      label, Objects.requireNonNull(strokes.get(label)), row, variable)));
      panels.add(
          new Panel(title, "iterates of " + variable, AxisOptions.fitted(variable, false), curves));
    }
    return panels;
  }
}
