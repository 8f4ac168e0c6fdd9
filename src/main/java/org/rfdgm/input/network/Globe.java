package org.rfdgm.input.network;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;

/** Joins places on the Earth, taken as a sphere, that lie within a distance along its surface. */
final class Globe {
  private static final double RADIUS_IN_METERS = 6_371_008.8;
  private static final Pattern LENGTH = Pattern.compile("([0-9]*\\.?[0-9]+) ?(k?m)");

  private Globe() {}

  static boolean isLength(ConfigEntry radius) {
    return LENGTH.matcher(radius.text().strip()).matches();
  }

  /** A bare number could be meant as degrees, meters or kilometers, so the unit is required. */
  static double meters(ConfigEntry radius) {
    Matcher length = LENGTH.matcher(radius.text().strip());
    if (!length.matches() || Double.parseDouble(length.group(1)) == 0) {
      throw radius.error(
          "the positions are latitudes and longitudes, so give a distance with its unit, as in"
              + " radius = 500m or radius = 5km; for planar distances, name x and y, as in columns = [id, x, y]");
    }
    return Double.parseDouble(length.group(1)) * (length.group(2).equals("km") ? 1_000 : 1);
  }

  /** Takes degrees, and returns the pairs by their indexes. */
  static Edges within(double[] longitudes, double[] latitudes, double meters) {
    double[][] points = new double[longitudes.length][];
    Arrays.setAll(
        points,
        k -> point(Math.toRadians(longitudes[k] - longitudes[0]), Math.toRadians(latitudes[k])));
    double chord = 2 * StrictMath.sin(Math.min(Math.PI, meters / RADIUS_IN_METERS) / 2);
    // No distance grows in the plane that touches the first place, so the planar search misses
    // none.
    double[] first = points[0];
    double[] east = Arrays.stream(points).mapToDouble(point -> point[1]).toArray();
    double[] north =
        Arrays.stream(points)
            .mapToDouble(point -> first[0] * point[2] - first[2] * point[0])
            .toArray();
    Edges candidates = Graphs.positions(east, north, chord * (1 + 1e-6)).edges();
    Edges.Builder near = Edges.builder();
    for (int k = 0; k < candidates.size(); k++) {
      double[] a = points[candidates.from(k)];
      double[] b = points[candidates.to(k)];
      if (StrictMath.hypot(StrictMath.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]) <= chord) {
        near.add(candidates.from(k), candidates.to(k));
      }
    }
    return near.build();
  }

  private static double[] point(double longitude, double latitude) {
    double ring = StrictMath.cos(latitude);
    return new double[] {
      ring * StrictMath.cos(longitude), ring * StrictMath.sin(longitude), StrictMath.sin(latitude)
    };
  }
}
