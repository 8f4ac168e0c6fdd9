package org.rfdgm.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.report.Drawing.Box;
import org.rfdgm.report.Drawing.Part;
import org.rfdgm.report.Drawing.Point;
import org.rfdgm.run.Cost;

/**
 * Draws curves into a panel's box.
 *
 * @param size that of the text, which the lines and markers follow
 */
record CurveDrawing(Box box, Cost cost, Axis x, Axis y, double size) {
  private static final double BAND_OPACITY = 0.14;
  private static final int MOST_MARKERS = 4;

  /** Returns the bands, then the lines, then the markers. */
  Part of(List<Curve> curves) {
    List<Part> parts = new ArrayList<>();
    List<Part> markers = new ArrayList<>();
    curves.forEach(curve -> band(curve).ifPresent(parts::add));
    for (int k = 0; k < curves.size(); k++) {
      Stroke stroke = curves.get(k).stroke();
      List<List<Point>> pieces = pieces(curves.get(k));
      parts.add(line(pieces, stroke, size));
      for (Point point : markerPlaces(pieces, (k + 0.5) / curves.size())) {
        markers.add(marker(point, stroke, size));
      }
    }
    parts.addAll(markers);
    return new Drawing.Clipped(box, parts);
  }

  static Part line(List<List<Point>> pieces, Stroke stroke, double size) {
    List<Double> dash =
        Stream.of(stroke.dash().split(" ", -1))
            .filter(length -> !length.isEmpty())
            .map(length -> Double.parseDouble(length) * size / 16)
            .toList();
    return new Drawing.Lines(pieces, stroke.color(), size / 9, dash);
  }

  static Part marker(Point point, Stroke stroke, double size) {
    return stroke.marker().at(point, size / 4.4, stroke.color());
  }

  /**
   * Returns the positions that are drawn. On a log axis they begin where the values leave 0: nodes
   * that start at one point have no consensus error, and a line up from there would show nothing.
   */
  private int[] drawn(Curve curve, double[] values) {
    double[] costs = curve.steps().of(cost);
    return IntStream.range(0, values.length)
        .filter(k -> x.places(costs[k]))
        .dropWhile(k -> !y.places(values[k]))
        .toArray();
  }

  private Point point(Curve curve, double[] values, int k) {
    return box.at(x.share(curve.steps().of(cost)[k]), y.share(values[k]));
  }

  private List<List<Point>> pieces(Curve curve) {
    List<List<Point>> pieces = new ArrayList<>();
    boolean gap = true;
    for (int k : drawn(curve, curve.values())) {
      if (Double.isFinite(curve.values()[k])) {
        if (gap) {
          pieces.add(new ArrayList<>());
        }
        pieces.get(pieces.size() - 1).add(point(curve, curve.values(), k));
      }
      gap = !Double.isFinite(curve.values()[k]);
    }
    return pieces;
  }

  private Optional<Part> band(Curve curve) {
    Curve.Range range = curve.range();
    if (range == null) {
      return Optional.empty();
    }
    Deque<Point> corners = new ArrayDeque<>();
    for (int k : drawn(curve, range.low())) {
      corners.addFirst(point(curve, range.high(), k));
      corners.addLast(point(curve, range.low(), k));
    }
    return corners.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Drawing.Area(
                List.copyOf(corners), curve.stroke().color(), BAND_OPACITY, Drawing.NO_COLOR, 0));
  }

  /**
   * Spreads a few markers evenly along the part of a curve that shows, so that a steep curve has
   * some too. Each curve has its own phase, which keeps those of curves that coincide apart.
   */
  private List<Point> markerPlaces(List<List<Point>> pieces, double phase) {
    List<Point> path = new ArrayList<>();
    pieces.forEach(piece -> follow(piece, path));
    int count = (int) Math.max(1, Math.min(MOST_MARKERS, path.size() / (3 * size)));
    return path.isEmpty()
        ? List.of()
        : IntStream.range(0, count)
            .mapToObj(k -> path.get((int) ((k + phase) / count * path.size())))
            .toList();
  }

  /** Adds points of a line inside the box, about one point of length apart. */
  private void follow(List<Point> line, List<Point> into) {
    Point last = line.get(0);
    if (box.contains(last)) {
      into.add(last);
    }
    for (Point next : line) {
      Point from = last;
      int steps = (int) StrictMath.hypot(next.x() - from.x(), next.y() - from.y());
      for (int k = 1; k <= steps; k++) {
        last =
            new Point(
                from.x() + (next.x() - from.x()) * k / steps,
                from.y() + (next.y() - from.y()) * k / steps);
        if (box.contains(last)) {
          into.add(last);
        }
      }
    }
  }
}
