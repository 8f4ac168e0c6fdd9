package org.rfdgm.problem;

import java.util.List;

/** Finds slopes and curvatures near the origin of terms that offer only their gradients. */
final class GradientProbe {
  private static final double SHORTEST_STEP = 1e-12;
  private static final double LONGEST_STEP = 1e12;

  private final List<Term> terms;
  private final double[][] atOrigin;
  private final int dimension;

  GradientProbe(List<Term> terms, int dimension) {
    this.terms = terms;
    this.dimension = dimension;
    atOrigin =
        terms.stream().map(term -> gradient(term, new double[dimension])).toArray(double[][]::new);
  }

  /** Returns the sum of the sizes of the slopes in a variable. */
  double slope(int k) {
    double sum = 0;
    for (double[] gradient : atOrigin) {
      sum += Math.abs(gradient[k]);
    }
    return sum;
  }

  /**
   * Returns the summed curvature over the shortest step along a variable that changes its slopes by
   * a tenth, or 0 if none does. With no slope to compare with, the step is 1.
   */
  double curvature(int k) {
    double slope = slope(k);
    if (slope == 0) {
      return change(k, 1);
    }
    for (double step = SHORTEST_STEP; step <= LONGEST_STEP; step *= 8) {
      double change = change(k, step);
      if (!(change < slope / 10)) {
        return change / step;
      }
    }
    return 0;
  }

  private double change(int k, double step) {
    double[] point = new double[dimension];
    double sum = 0;
    for (int j = 0; j < terms.size(); j++) {
      point[k] = atOrigin[j][k] > 0 ? -step : step;
      sum += Math.abs(gradient(terms.get(j), point)[k] - atOrigin[j][k]);
    }
    return sum;
  }

  private static double[] gradient(Term term, double[] point) {
    double[] gradient = new double[point.length];
    term.addSubgradient(point, gradient);
    return gradient;
  }
}
