package org.rfdgm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rfdgm.compare.FigureOptions;
import org.rfdgm.report.Drawing.Box;
import org.rfdgm.report.Drawing.Part;
import org.rfdgm.report.Drawing.Point;
import org.rfdgm.util.Sums;

/**
 * Lays out a comparison's figure at its printed size: the title, the legend, and the panels with
 * their axes. All panels share the x range, and those of one measure the y range.
 */
final class FigureLayout {
  private static final String FRAME = "#333333";
  private static final String GRID = "#e0e0e0";
  private static final double EDGE = 1;
  private static final int MOST_PARTS = 8;

  private final FigureOptions options;
  private final Lettering text;
  private final List<List<Panel>> rows;
  private final List<Panel> panels;
  private final Axis x;
  private final Map<String, Axis> yAxes = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();

  /** For each column, the room to the left of its panels. */
  private final double[] margins;

  private double panelWidth;
  private double panelHeight;

  private FigureLayout(List<List<Panel>> rows, FigureOptions options, Typeface typeface) {
    this.rows = rows;
    this.options = options;
    text = new Lettering(typeface, options.fontSize());
    panels = rows.stream().flatMap(List::stream).toList();
    x = Axis.ofCosts(curves(panel -> true), options.x(), options.xAxis());
    for (Panel panel : panels) {
      yAxes.computeIfAbsent(
          panel.quantity(),
          quantity ->
              Axis.ofValues(shown(curves(other -> other.quantity().equals(quantity))), panel.y()));
    }
    margins = new double[rows.get(0).size()];
  }

  /**
   * @param variants each with a panel for each measure
   * @param note stands below the legend
   */
  static Drawing of(
      List<List<Panel>> variants, FigureOptions options, String note, Typeface typeface) {
    return new FigureLayout(PanelGrid.of(variants, options), options, typeface).draw(note);
  }

  private List<Curve> curves(Predicate<Panel> which) {
    return panels.stream().filter(which).flatMap(panel -> panel.curves().stream()).toList();
  }

  /** Leaves out what lies beyond the x range, so that the y range fits what is seen. */
  private List<Curve> shown(List<Curve> curves) {
    return curves.stream()
        .map(curve -> curve.where(options.x(), cost -> Math.abs(x.share(cost) - 0.5) <= 0.5 + 1e-9))
        .toList();
  }

  private Drawing draw(String note) {
    measure();
    double width = options.width();
    List<String> title = text.lines(options.title(), width - 2 * EDGE);
    parts.addAll(text.paragraph(title, new Point(width / 2, EDGE), 0.5, false));
    double top = EDGE + (title.isEmpty() ? 0 : (title.size() + 0.3) * text.lineHeight());
    // A method whose work the x axis does not count has no curve, which must not seem off the
    // chart.
    List<Curve> drawn =
        curves(panel -> true).stream()
            .filter(
                curve -> Arrays.stream(curve.steps().of(options.x())).anyMatch(Double::isFinite))
            .toList();
    top = FigureLegend.draw(drawn, text, width, top, parts);
    List<String> terms = text.lines(note, width - 2 * EDGE);
    parts.addAll(text.paragraph(terms, new Point(width / 2, top), 0.5, false));
    top += terms.size() * text.lineHeight();
    for (int r = 0, first = 0; r < rows.size(); first += rows.get(r++).size()) {
      top = row(r, first, top + 0.4 * text.size());
    }
    return new Drawing(width, Math.ceil(top + EDGE), parts);
  }

  /**
   * Takes the height from a guess at the width, since the margins depend on it through the ticks.
   */
  private void measure() {
    double size = text.size();
    panelWidth = options.width() / margins.length - 5 * size;
    double longestLabel =
        panels.stream().mapToDouble(panel -> text.width(panel.y().label())).max().orElse(0);
    panelHeight =
        Double.isNaN(options.panelHeight())
            ? Math.max(
                Math.max(9 * size, Math.min(longestLabel, 12 * size)),
                Math.min(0.6 * panelWidth, 18 * size))
            : options.panelHeight();
    for (List<Panel> row : rows) {
      for (int c = 0; c < row.size(); c++) {
        double own = hasYLabels(row, c) ? yLabelWidth(row.get(c)) + yTickWidth(row.get(c)) : 0;
        margins[c] = Math.max(margins[c], own + (c == 0 ? EDGE : own > 0 ? size : 1.9 * size));
      }
    }
    double free = options.width() - Sums.of(Arrays.stream(margins)) - 1.25 * size;
    panelWidth = Math.max(size, free / margins.length);
  }

  private static boolean hasYLabels(List<Panel> row, int column) {
    return column == 0 || !row.get(column - 1).quantity().equals(row.get(column).quantity());
  }

  private List<String> yLabel(Panel panel) {
    return text.lines(panel.y().label(), panelHeight + text.size());
  }

  private double yLabelWidth(Panel panel) {
    return yLabel(panel).size() * text.lineHeight() + 0.2 * text.size();
  }

  private double yTickWidth(Panel panel) {
    return yTicks(panel).stream().mapToDouble(text::width).max().orElse(0) + 0.3 * text.size();
  }

  private Axis y(Panel panel) {
    return Objects.requireNonNull(yAxes.get(panel.quantity()));
  }

  private List<Axis.Tick> yTicks(Panel panel) {
    return y(panel)
        .ticks((int) Math.max(2, Math.min(MOST_PARTS, panelHeight / (1.7 * text.size()))));
  }

  /** Returns as many ticks as have room for their text. */
  private List<Axis.Tick> xTicks() {
    for (int count = MOST_PARTS; ; count--) {
      List<Axis.Tick> ticks = x.ticks(count);
      IntPredicate crowded =
          k ->
              (ticks.get(k).share() - ticks.get(k - 1).share()) * panelWidth
                  < (text.width(ticks.get(k)) + text.width(ticks.get(k - 1))) / 2
                      + 0.7 * text.size();
      if (count == 1 || IntStream.range(1, ticks.size()).noneMatch(crowded)) {
        return ticks;
      }
    }
  }

  /** Draws a row whose first panel has a number, and returns the height at which it ends. */
  private double row(int r, int first, double top) {
    List<Panel> row = rows.get(r);
    List<List<String>> titles = new ArrayList<>();
    for (Panel panel : row) {
      titles.add(
          text.lines(letter(first + titles.size()) + panel.title(), panelWidth + text.size()));
    }
    int titleLines = titles.stream().mapToInt(List::size).max().orElse(0);
    double boxTop =
        top + Math.max(titleLines * text.lineHeight() + 0.15 * text.size(), 0.6 * text.size());
    double below = boxTop + panelHeight + 1.6 * text.size();
    double bottom = below;
    double left = 0;
    for (int c = 0; c < row.size(); c++) {
      Box box = new Box(left + margins[c], boxTop, panelWidth, panelHeight);
      double titleTop = top + (titleLines - titles.get(c).size()) * text.lineHeight();
      parts.addAll(text.paragraph(titles.get(c), new Point(box.x(), titleTop), 0, false));
      panel(row.get(c), box);
      if (hasYLabels(row, c)) {
        yLabels(row.get(c), box, left + (c == 0 ? EDGE : text.size()));
      }
      if (r + 1 == rows.size() || c >= rows.get(r + 1).size()) {
        List<String> label = text.lines(options.xAxis().label(), panelWidth + text.size());
        parts.addAll(text.paragraph(label, new Point(box.at(0.5, 0).x(), below), 0.5, false));
        bottom = r + 1 == rows.size() ? below + label.size() * text.lineHeight() : bottom;
      }
      left = box.x() + panelWidth;
    }
    return bottom;
  }

  private String letter(int panel) {
    if (panels.size() == 1) {
      return "";
    }
    return "(" + (panels.size() <= 26 ? Character.toString('a' + panel) : panel + 1) + ") ";
  }

  private void panel(Panel panel, Box box) {
    double rule = text.size() / 20;
    for (Axis.Tick tick : xTicks()) {
      Point foot = box.at(tick.share(), 0);
      parts.add(Drawing.Lines.between(foot, box.at(tick.share(), 1), GRID, rule));
      double start = Math.min(foot.x() - text.width(tick) / 2, options.width() - text.width(tick));
      parts.addAll(text.tick(tick, new Point(start, foot.y() + 1.3 * text.size())));
    }
    for (Axis.Tick tick : yTicks(panel)) {
      parts.add(
          Drawing.Lines.between(box.at(0, tick.share()), box.at(1, tick.share()), GRID, rule));
    }
    parts.add(new CurveDrawing(box, options.x(), x, y(panel), text.size()).of(panel.curves()));
    List<Point> corners = List.of(box.at(0, 0), box.at(1, 0), box.at(1, 1), box.at(0, 1));
    parts.add(new Drawing.Area(corners, Drawing.NO_COLOR, 1, FRAME, 1.25 * rule));
  }

  private void yLabels(Panel panel, Box box, double left) {
    for (Axis.Tick tick : yTicks(panel)) {
      double start = box.x() - 0.3 * text.size() - text.width(tick);
      parts.addAll(
          text.tick(tick, new Point(start, box.at(0, tick.share()).y() + text.capHeight() / 2)));
    }
    parts.addAll(text.paragraph(yLabel(panel), new Point(left, box.at(0, 0.5).y()), 0.5, true));
  }
}
