package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.rfdgm.report.Drawing.Point;

/** Writes a drawing as SVG, with its text as text. */
final class SvgWriter {
  private int clips;

  private SvgWriter() {}

  static String of(Drawing drawing) {
    String width = number(drawing.width());
    String height = number(drawing.height());
    Markup paper =
        element("rect", Markup.NONE, "width", width, "height", height, "fill", "#ffffff");
    return element(
                "svg",
                Markup.join(List.of(paper, new SvgWriter().parts(drawing.parts()))),
                "xmlns",
                "http://www.w3.org/2000/svg",
                "width",
                width + "pt",
                "height",
                height + "pt",
                "viewBox",
                "0 0 " + width + " " + height,
                "font-family",
                Typeface.FAMILIES,
                "stroke-linejoin",
                "round")
            .source()
        + "\n";
  }

  private Markup parts(List<Drawing.Part> parts) {
    return Markup.join(parts.stream().map(this::part).toList());
  }

  private Markup part(Drawing.Part part) {
    if (part instanceof Drawing.Lines lines) {
      return lines(lines);
    }
    if (part instanceof Drawing.Area area) {
      return area(area);
    }
    return part instanceof Drawing.Label label ? label(label) : clipped((Drawing.Clipped) part);
  }

  private static Markup lines(Drawing.Lines lines) {
    String dash = lines.dash().stream().map(SvgWriter::number).collect(Collectors.joining(" "));
    return element(
        "path",
        Markup.NONE,
        "fill",
        "none",
        "stroke",
        lines.color(),
        "stroke-width",
        number(lines.width()),
        "stroke-dasharray",
        dash.isEmpty() ? "none" : dash,
        "d",
        lines.pieces().stream().map(SvgWriter::path).collect(Collectors.joining()));
  }

  private static Markup area(Drawing.Area area) {
    return element(
        "path", Markup.NONE,
        "fill", area.fill(),
        "fill-opacity", number(area.opacity()),
        "stroke", area.outline(),
        "stroke-width", number(area.width()),
        "d", path(area.corners()) + "z");
  }

  /** Fixes the width, so that the layout holds where the viewer takes a wider font. */
  private static Markup label(Drawing.Label label) {
    List<String> attributes =
        new ArrayList<>(
            List.of(
                "x", number(label.at().x()),
                "y", number(label.at().y()),
                "font-size", number(label.size()),
                "textLength", number(label.width()),
                "lengthAdjust", "spacingAndGlyphs",
                "text-anchor", List.of("start", "middle", "end").get((int) (2 * label.anchor()))));
    if (label.upright()) {
      attributes.addAll(List.of("transform", "rotate(-90 " + point(label.at()) + ")"));
    }
    return element("text", Markup.text(label.text()), attributes.toArray(String[]::new));
  }

  private Markup clipped(Drawing.Clipped clipped) {
    String id = "panel" + ++clips;
    Drawing.Box box = clipped.box();
    Markup rectangle =
        element(
            "rect", Markup.NONE,
            "x", number(box.x()),
            "y", number(box.y()),
            "width", number(box.width()),
            "height", number(box.height()));
    return Markup.join(
        List.of(
            element("clipPath", rectangle, "id", id),
            element("g", parts(clipped.parts()), "clip-path", "url(#" + id + ")")));
  }

  private static String path(List<Point> points) {
    return points.stream().map(SvgWriter::point).collect(Collectors.joining("L", "M", ""));
  }

  private static String point(Point point) {
    return number(point.x()) + " " + number(point.y());
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }
}
