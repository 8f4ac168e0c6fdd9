package org.rfdgm.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rfdgm.run.Methods;

/**
 * How a curve is drawn. The colors are those of Okabe and Ito and of Paul Tol, made for color-blind
 * readers; the dashes and markers tell curves apart in gray print too.
 *
 * @param dash lengths of line and gap in turn, as SVG writes them; empty for a solid line
 */
record Stroke(String color, String dash, Marker marker) {
  static final Stroke REFERENCE = new Stroke("#000000", "6 4", Marker.DISC);

  private static final List<String> COLORS =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#882255",
          "#555555", "#999933", "#117733", "#000000");

  private static final List<String> DASHES =
      List.of(
          "",
          "10 3",
          "2 2",
          "9 3 2 3",
          "5 3",
          "9 2 2 2 2 2",
          "14 4",
          "2 5",
          "5 2 2 2",
          "12 3 5 3",
          "7 6",
          "2 2 2 7");

  private static final List<Marker> MARKERS = List.of(Marker.values());

  /** So many strokes share no color, dash or marker. */
  static final int SIZE = COLORS.size();

  /** Returns one of 144 different strokes; the first twelve share no color, dash or marker. */
  private static Stroke numbered(int k) {
    return new Stroke(
        COLORS.get(k % SIZE),
        DASHES.get((k + k / SIZE) % SIZE),
        MARKERS.get((k + 5 * (k / SIZE)) % SIZE));
  }

  /** Returns a solid stroke for as long as the colors last, leaving black to the reference. */
  static Stroke ofNode(int k) {
    return new Stroke(COLORS.get(k % (SIZE - 1)), k < SIZE - 1 ? "" : "2 2", Marker.DISC);
  }

  static Stroke ofMethod(String method) {
    return numbered(Math.max(0, Methods.stroke(method)) % SIZE);
  }

  /**
   * Gives each label the stroke of its method, unless an earlier method of the registry has that.
   * Such a label, a second label of one method, and a user's method get strokes that are free.
   */
  static Map<String, Stroke> byLabel(Map<String, String> methodsByLabel) {
    Map<String, Stroke> strokes = new HashMap<>();
    Set<Stroke> taken = new HashSet<>();
    methodsByLabel.entrySet().stream()
        .filter(entry -> Methods.stroke(entry.getValue()) >= 0)
        .sorted(Comparator.comparingInt(entry -> Methods.stroke(entry.getValue())))
        .forEach(
            entry -> {
              if (taken.add(ofMethod(entry.getValue()))) {
                strokes.put(entry.getKey(), ofMethod(entry.getValue()));
              }
            });
    int next = 0;
    for (String label : methodsByLabel.keySet()) {
      while (next < SIZE && taken.contains(numbered(next))) {
        next++;
      }
      if (!strokes.containsKey(label)) {
        strokes.put(label, numbered(next++));
      }
    }
    return strokes;
  }
}
