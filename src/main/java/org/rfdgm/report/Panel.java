package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.compare.FigureOptions.AxisOptions;

/**
 * Curves on one pair of axes.
 *
 * @param title may be empty
 * @param quantity what is drawn; panels of one quantity share the range of their y axes
 */
record Panel(String title, String quantity, AxisOptions y, List<Curve> curves) {
  /** Returns what the page's script draws. Curves that share their steps give them once. */
  Json json() {
    List<Json> drawn = new ArrayList<>();
    List<Curve.Steps> steps = new ArrayList<>();
    for (Curve curve : curves) {
      if (!steps.contains(curve.steps())) {
        steps.add(curve.steps());
      }
      Json json =
          new Json()
              .put("label", curve.label())
              .put("color", curve.stroke().color())
              .put("dash", curve.stroke().dash())
              .put("steps", steps.indexOf(curve.steps()))
              .put("values", curve.values());
      Curve.Range range = curve.range();
      drawn.add(range == null ? json : json.put("low", range.low()).put("high", range.high()));
    }
    return new Json()
        .put("title", title)
        .put("quantity", quantity)
        .put("label", y.label())
        .put("log", y.logarithmic())
        .put("steps", steps.stream().map(Panel::json).toList())
        .put("curves", drawn);
  }

  private static Json json(Curve.Steps steps) {
    Json json = new Json();
    steps.costs().forEach((cost, column) -> json.put(cost.word(), column));
    return json;
  }
}
