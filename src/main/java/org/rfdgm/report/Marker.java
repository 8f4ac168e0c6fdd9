package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.report.Drawing.Point;

/** The symbols on a figure's curves, by which they stay apart in gray. */
enum Marker {
  DISC(16, 0, 0.9, 1, true),
  OPEN_SQUARE(4, 45, 1.15, 1, false),
  TRIANGLE(3, 0, 1.25, 1, true),
  OPEN_DIAMOND(4, 0, 1.2, 1, false),
  CROSS(8, 45, 1.3, 0, true),
  OPEN_DOWN_TRIANGLE(3, 180, 1.25, 1, false),
  SQUARE(4, 45, 1.15, 1, true),
  CIRCLE(16, 0, 0.95, 1, false),
  PLUS(8, 0, 1.3, 0, true),
  OPEN_TRIANGLE(3, 0, 1.25, 1, false),
  DIAMOND(4, 0, 1.2, 1, true),
  DOWN_TRIANGLE(3, 180, 1.25, 1, true);

  private final int corners;
  private final double turn;
  private final double reach;
  private final double waist;
  private final boolean filled;

  /**
   * @param turn of the first corner from the top, in degrees
   * @param reach of the corners, chosen so that all symbols look equally large
   * @param waist the share of that reach which every second corner has
   */
  Marker(int corners, double turn, double reach, double waist, boolean filled) {
    this.corners = corners;
    this.turn = turn;
    this.reach = reach;
    this.waist = waist;
    this.filled = filled;
  }

  Drawing.Part at(Point center, double radius, String color) {
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < corners; k++) {
      double angle = Math.toRadians(turn + 360.0 * k / corners);
      double length = radius * reach * (k % 2 == 0 ? 1 : waist);
      points.add(
          new Point(
              center.x() + length * StrictMath.sin(angle),
              center.y() - length * StrictMath.cos(angle)));
    }
    return new Drawing.Area(points, filled ? color : "#ffffff", 1, color, radius / 3);
  }
}
