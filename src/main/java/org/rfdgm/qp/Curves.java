package org.rfdgm.qp;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Smooth convex functions of single variables, and the parabolas that stand for them in one step of
 * Newton's method. A parabola is at least as curved as its function was over the last step, which
 * keeps the steps from swinging.
 */
final class Curves {
  /** For the error of a parabola's slope, relative to the parts of that slope. */
  private static final double TOLERANCE = 1e-12;

  record Curve(int variable, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {}

  private final List<Curve> curves;

  // Where each parabola touches its function, and its slope and curvature there.
  private final double[] points;
  private final double[] slopes;
  private final double[] bends;

  /** Touches the functions at x. */
  Curves(List<Curve> curves, double[] x) {
    this.curves = curves;
    points = curves.stream().mapToDouble(curve -> x[curve.variable]).toArray();
    slopes = new double[points.length];
    bends = new double[points.length];
    for (int j = 0; j < points.length; j++) {
      Curve curve = curves.get(j);
      double p = points[j];
      double reach = 1 + Math.abs(p);
      slopes[j] = curve.slope.applyAsDouble(p);
      bends[j] = curve.curvature.applyAsDouble(p);
      if (bends[j] == 0) {
        bends[j] =
            (curve.slope.applyAsDouble(p + reach) - curve.slope.applyAsDouble(p - reach))
                / (2 * reach);
      }
    }
  }

  /** Adds the parabolas' curvatures, and takes their slopes at 0 off w. */
  void addTo(double[] w, double[] curvatures) {
    for (int j = 0; j < points.length; j++) {
      int k = curves.get(j).variable;
      w[k] -= slopes[j] - bends[j] * points[j];
      curvatures[k] += bends[j];
    }
  }

  /** Touches the functions at x, and returns whether the old parabolas had their slopes there. */
  boolean moveTo(double[] x) {
    double size = 0;
    double error = 0;
    for (int j = 0; j < points.length; j++) {
      Curve curve = curves.get(j);
      double p = x[curve.variable];
      double move = p - points[j];
      double slope = curve.slope.applyAsDouble(p);
      double parts = Math.abs(slope) + bends[j] * Math.abs(p);
      double miss = Math.abs(slope - slopes[j] - bends[j] * move);
      size = Math.max(size, parts);
      error = Math.max(error, miss - TOLERANCE * parts);
      if (miss > TOLERANCE * parts) {
        bends[j] = Math.max(curve.curvature.applyAsDouble(p), (slope - slopes[j]) / move);
      }
      points[j] = p;
      slopes[j] = slope;
    }
    return error <= 1e-3 * TOLERANCE * size;
  }
}
