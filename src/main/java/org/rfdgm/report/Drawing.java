package org.rfdgm.report;

import java.util.List;

/**
 * A figure as shapes and text, which {@link SvgWriter} and {@link PdfWriter} both write. Lengths
 * are in points, from the top left corner.
 */
record Drawing(double width, double height, List<Part> parts) {
  static final String NO_COLOR = "none";

  /** Later parts cover earlier ones. */
  sealed interface Part {}

  record Point(double x, double y) {}

  record Box(double x, double y, double width, double height) {
    /** Returns the point at shares of the width and the height, counted from the bottom left. */
    Point at(double across, double up) {
      return new Point(x + across * width, y + (1 - up) * height);
    }

    boolean contains(Point point) {
      return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
    }
  }

  /**
   * Lines through points.
   *
   * @param dash lengths of line and gap in turn; none for a solid line
   */
  record Lines(List<List<Point>> pieces, String color, double width, List<Double> dash)
      implements Part {
    static Lines between(Point from, Point to, String color, double width) {
      return new Lines(List.of(List.of(from, to)), color, width, List.of());
    }
  }

  /** A polygon. Either color may be {@link #NO_COLOR}. */
  record Area(List<Point> corners, String fill, double opacity, String outline, double width)
      implements Part {}

  /**
   * One line of black text.
   *
   * @param at on the baseline
   * @param width that the layout has left for it
   * @param anchor the share of the text that comes before that point: 0, 0.5 or 1
   * @param upright whether it reads from bottom to top
   */
  record Label(String text, Point at, double size, double width, double anchor, boolean upright)
      implements Part {}

  /** Parts that show only inside a box. */
  record Clipped(Box box, List<Part> parts) implements Part {}
}
