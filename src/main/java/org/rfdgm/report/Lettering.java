package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.report.Drawing.Label;
import org.rfdgm.report.Drawing.Part;
import org.rfdgm.report.Drawing.Point;

/** Measures and places a figure's text, all of one size but for exponents. */
record Lettering(Typeface typeface, double size) {
  /** The least size that journals commonly accept. */
  private static final double LEGIBLE = 7;

  double lineHeight() {
    return 1.2 * size;
  }

  /** Returns the height of digits and capitals. */
  double capHeight() {
    return 0.72 * size;
  }

  double width(String text) {
    return typeface.width(text, size);
  }

  List<String> lines(String text, double width) {
    return typeface.lines(text, size, width);
  }

  /** Returns lines of text, the first of them with its top at a point. */
  List<Part> paragraph(List<String> lines, Point top, double anchor, boolean upright) {
    List<Part> parts = new ArrayList<>();
    for (String line : lines) {
      double down = 0.9 * size + parts.size() * lineHeight();
      Point at = upright ? new Point(top.x() + down, top.y()) : new Point(top.x(), top.y() + down);
      parts.add(new Label(line, at, size, width(line), anchor, upright));
    }
    return parts;
  }

  double width(Axis.Tick tick) {
    return width(tick.text()) + exponentWidth(tick);
  }

  private double exponentWidth(Axis.Tick tick) {
    return typeface.width(tick.exponent(), exponentSize());
  }

  /** Returns a tick's text, beginning at a point of its baseline. */
  List<Part> tick(Axis.Tick tick, Point start) {
    Part base = new Label(tick.text(), start, size, width(tick.text()), 0, false);
    Point raised = new Point(start.x() + width(tick.text()), start.y() - 0.38 * size);
    return tick.exponent().isEmpty()
        ? List.of(base)
        : List.of(
            base,
            new Label(tick.exponent(), raised, exponentSize(), exponentWidth(tick), 0, false));
  }

  private double exponentSize() {
    return Math.min(size, Math.max(LEGIBLE, 0.75 * size));
  }
}
