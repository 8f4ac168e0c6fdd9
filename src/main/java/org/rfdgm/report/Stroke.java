package org.rfdgm.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a curve is drawn. The colors are those of Okabe and Ito and of Paul Tol, made for color-blind
 * readers; the dashes tell curves apart in grey print too.
 *
 * @param dash lengths of line and gap in turn, as SVG writes them; empty for a solid line
 */
record Stroke(String color, String dash) {
  static final Stroke REFERENCE = new Stroke("#000000", "6 4");

  /** A method's place here picks its stroke, on every page. */
  private static final List<String> METHODS =
      List.of(
          "rfdgm-recentered",
          "rfdgm",
          "subgradient",
          "proximal-minimization",
          "dpda-d",
          "dpda-tv",
          "dykstra",
          "fdgm",
          "admm",
          "diging");

  private static final List<String> COLORS =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#882255",
          "#555555", "#999933");

  private static final List<String> DASHES =
      List.of(
          "", "10 3", "2 2", "9 3 2 3", "5 3", "9 2 2 2 2 2", "14 4", "2 5", "5 2 2 2", "12 3 5 3");

  /** Returns one of 100 different strokes; the first ten share neither color nor dash. */
  static Stroke numbered(int k) {
    int size = COLORS.size();
    return new Stroke(COLORS.get(k % size), DASHES.get((k + k / size) % size));
  }

  /** Returns a solid stroke for as long as the colors last. */
  static Stroke ofNode(int k) {
    return new Stroke(COLORS.get(k % COLORS.size()), k < COLORS.size() ? "" : "2 2");
  }

  /**
   * Gives each label its method's own stroke. A second label of one method, or a user's method,
   * gets a stroke that no other label has.
   */
  static Map<String, Stroke> byLabel(Map<String, String> methodsByLabel) {
    Map<String, Stroke> strokes = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    methodsByLabel.forEach(
        (label, method) -> {
          int k = METHODS.indexOf(method);
          if (k < 0 || strokes.containsValue(numbered(k))) {
            others.add(label);
          } else {
            strokes.put(label, numbered(k));
          }
        });
    int next = 0;
    for (String label : others) {
      while (next < METHODS.size() && strokes.containsValue(numbered(next))) {
        next++;
      }
      strokes.put(label, numbered(next++));
    }
    return strokes;
  }

  static Stroke ofMethod(String method) {
    return numbered(Math.max(0, METHODS.indexOf(method)));
  }
}
