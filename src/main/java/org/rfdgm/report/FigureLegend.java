package org.rfdgm.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.rfdgm.report.Drawing.Part;
import org.rfdgm.report.Drawing.Point;
import org.rfdgm.util.Sums;

/** A figure's legend: as many columns as fit, read downward. */
final class FigureLegend {
  private FigureLegend() {}

  /** Adds the legend below a height, and returns the height at which it ends. */
  static double draw(
      List<Curve> curves, Lettering text, double width, double top, List<Part> parts) {
    Map<String, Stroke> strokes = new LinkedHashMap<>();
    curves.forEach(curve -> strokes.put(curve.label(), curve.stroke()));
    double sample = 3.2 * text.size();
    double indent = sample + 0.4 * text.size();
    double gap = text.size();
    List<Entry> entries = new ArrayList<>();
    strokes.forEach(
        (label, stroke) -> entries.add(new Entry(text.lines(label, width - indent - gap), stroke)));
    ToDoubleFunction<List<Entry>> columnWidth =
        column ->
            indent
                + gap
                + column.stream()
                    .flatMap(e -> e.lines.stream())
                    .mapToDouble(text::width)
                    .max()
                    .orElse(0);
    List<List<Entry>> columns = PanelGrid.cut(entries, 1);
    for (int rows = 2;
        rows <= entries.size() && Sums.of(columns.stream().mapToDouble(columnWidth)) > width;
        rows++) {
      columns = PanelGrid.cut(entries, rows);
    }
    double x = (width + gap - Sums.of(columns.stream().mapToDouble(columnWidth))) / 2;
    double bottom = top;
    for (List<Entry> column : columns) {
      double y = top;
      for (Entry entry : column) {
        double middle = y + 0.58 * text.size();
        List<Point> line = List.of(new Point(x, middle), new Point(x + sample, middle));
        parts.add(CurveDrawing.line(List.of(line), entry.stroke, text.size()));
        parts.add(
            CurveDrawing.marker(new Point(x + sample / 2, middle), entry.stroke, text.size()));
        parts.addAll(text.paragraph(entry.lines, new Point(x + indent, y), 0, false));
        y += Math.max(1, entry.lines.size()) * text.lineHeight();
      }
      x += columnWidth.applyAsDouble(column);
      bottom = Math.max(bottom, y);
    }
    return bottom;
  }

  private record Entry(List<String> lines, Stroke stroke) {}
}
