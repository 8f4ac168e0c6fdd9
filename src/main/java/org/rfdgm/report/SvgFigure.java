package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;
import static org.rfdgm.report.Markup.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Panels against rounds, two to a row under one legend, as SVG that needs no browser to make. */
final class SvgFigure {
  private static final int COLUMNS = 2;
  private static final int CELL_WIDTH = 450;
  private static final int CELL_HEIGHT = 310;
  private static final int LEFT = 76;
  private static final int TOP = 30;
  private static final int WIDTH = 346;
  private static final int HEIGHT = 230;
  private static final int LEGEND_ROW = 22;
  private static final int LEGEND_LINE = 34;

  /** There is no font here to measure text with. */
  private static final double CHARACTER_WIDTH = 6.4;

  private final List<Markup> parts = new ArrayList<>();

  private SvgFigure() {}

  static String of(List<Panel> panels) {
    SvgFigure figure = new SvgFigure();
    int top = figure.legend(panels);
    for (int k = 0; k < panels.size(); k++) {
      int x = k % COLUMNS * CELL_WIDTH + LEFT;
      int y = top + k / COLUMNS * CELL_HEIGHT + TOP;
      Markup panel = new SvgFigure().panel(panels.get(k));
      figure.parts.add(element("g", panel, "transform", "translate(" + x + " " + y + ")"));
    }
    int rows = (panels.size() + COLUMNS - 1) / COLUMNS;
    return Markup.template(
            "figure.svg",
            Map.of(
                "width", text(number(COLUMNS * CELL_WIDTH)),
                "height", text(number(top + rows * CELL_HEIGHT)),
                "panelWidth", text(number(WIDTH)),
                "panelHeight", text(number(HEIGHT)),
                "content", Markup.join(figure.parts)))
        .source();
  }

  /** Draws the legend and returns its height. */
  private int legend(List<Panel> panels) {
    Map<String, Stroke> strokes = new LinkedHashMap<>();
    panels.forEach(panel -> panel.curves().forEach(c -> strokes.put(c.label(), c.stroke())));
    double x = LEFT;
    int y = LEGEND_ROW;
    for (Map.Entry<String, Stroke> entry : strokes.entrySet()) {
      double width = LEGEND_LINE + 6 + CHARACTER_WIDTH * entry.getKey().length();
      if (x > LEFT && x + width > COLUMNS * CELL_WIDTH) {
        x = LEFT;
        y += LEGEND_ROW;
      }
      line("M" + point(x, y - 4) + "h" + LEGEND_LINE, entry.getValue());
      label(text(entry.getKey()), x + LEGEND_LINE + 6, y, "start");
      x += width + 18;
    }
    return y + 6;
  }

  private Markup panel(Panel panel) {
    Axis x = Axis.ofRounds(panel);
    Axis y = Axis.ofValues(panel);
    for (Axis.Tick tick : x.ticks()) {
      rule("M" + point(tick.share() * WIDTH, 0) + "v" + HEIGHT, "#e4e4e4");
      label(tickText(tick), tick.share() * WIDTH, HEIGHT + 18, "middle");
    }
    for (Axis.Tick tick : y.ticks()) {
      rule("M" + point(0, (1 - tick.share()) * HEIGHT) + "h" + WIDTH, "#e4e4e4");
      label(tickText(tick), -7, (1 - tick.share()) * HEIGHT + 4, "end");
    }
    parts.add(element("g", new SvgFigure().curves(panel, x, y), "clip-path", "url(#panel)"));
    rule("M0 0h" + WIDTH + "v" + HEIGHT + "H0z", "#333333");
    label(text(panel.title()), 0, -9, "start");
    label(text("Rounds"), WIDTH / 2.0, HEIGHT + 38, "middle");
    String upright = "translate(" + point(18 - LEFT, HEIGHT / 2.0) + ") rotate(-90)";
    parts.add(
        element("text", text(panel.quantity()), "transform", upright, "text-anchor", "middle"));
    return Markup.join(parts);
  }

  private Markup curves(Panel panel, Axis x, Axis y) {
    for (Curve curve : panel.curves()) {
      Curve.Range range = curve.range();
      if (range != null) {
        band(curve, points(curve, range.low(), x, y), points(curve, range.high(), x, y));
      }
    }
    for (Curve curve : panel.curves()) {
      double[] values = curve.values();
      IntFunction<String> points = points(curve, values, x, y);
      StringBuilder path = new StringBuilder();
      for (int k = 0; k < values.length; k++) {
        if (Double.isFinite(values[k])) {
          path.append(k > 0 && Double.isFinite(values[k - 1]) ? 'L' : 'M').append(points.apply(k));
        }
      }
      line(path.toString(), curve.stroke());
    }
    return Markup.join(parts);
  }

  private static IntFunction<String> points(Curve curve, double[] values, Axis x, Axis y) {
    int[] rounds = curve.steps().rounds();
    return k -> point(x.share(rounds[k]) * WIDTH, (1 - y.share(values[k])) * HEIGHT);
  }

  private void band(Curve curve, IntFunction<String> low, IntFunction<String> high) {
    int count = curve.values().length;
    StringBuilder path = new StringBuilder();
    for (int k = 0; k < count; k++) {
      path.append(k == 0 ? 'M' : 'L').append(low.apply(k));
    }
    for (int k = count - 1; k >= 0; k--) {
      path.append('L').append(high.apply(k));
    }
    path(path + "z", "fill", curve.stroke().color(), "fill-opacity", "0.14");
  }

  private void line(String path, Stroke stroke) {
    String dash = stroke.dash().isEmpty() ? "none" : stroke.dash();
    path(
        path,
        "fill",
        "none",
        "stroke",
        stroke.color(),
        "stroke-width",
        "1.7",
        "stroke-dasharray",
        dash);
  }

  private void rule(String path, String color) {
    path(path, "fill", "none", "stroke", color, "stroke-width", "0.8");
  }

  private void path(String path, String... style) {
    List<String> attributes = new ArrayList<>(List.of(style));
    attributes.addAll(List.of("d", path));
    parts.add(element("path", Markup.NONE, attributes.toArray(String[]::new)));
  }

  private void label(Markup content, double x, double y, String anchor) {
    parts.add(element("text", content, "x", number(x), "y", number(y), "text-anchor", anchor));
  }

  private static Markup tickText(Axis.Tick tick) {
    Markup base = text(tick.text());
    Markup exponent = element("tspan", text(tick.exponent()), "dy", "-5", "font-size", "10");
    return tick.exponent().isEmpty() ? base : new Markup(base.source() + exponent.source());
  }

  private static String point(double x, double y) {
    return number(x) + " " + number(y);
  }

  /** Rounds to a tenth of a pixel. */
  private static String number(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
