package org.rfdgm.sparse;

import java.util.List;
import org.rfdgm.linalg.Vectors;

/**
 * A point with everything that the rows and the metric say about it. All of that is a function of
 * the point and the costs alone, so the next solve starts without a pass over the data, and a
 * checkpoint needs only the point.
 */
final class Iterate {
  /** A line search ends when the slope has fallen to this share of the first one. */
  private static final double FLAT = 1e-3;

  private static final int MOST_TRIALS = 60;

  private final Design design;
  final List<RowCost> costs;
  final double[] x;

  /** The gradient of the costs. */
  final double[] rowGradient;

  /** Mx for a full metric, and else empty. */
  private double[] metricTimes;

  double[] predictions;
  double[] slopes;
  final double[] curvatures;
  private double[] earlierPredictions;
  private double[] earlierSlopes;

  /** The mean curvature of a prediction, which is positive. */
  double meanCurvature;

  double meanSquaredSlope;

  Iterate(Design design, List<RowCost> costs) {
    this.design = design;
    this.costs = costs;
    x = new double[design.dimension];
    rowGradient = new double[x.length];
    metricTimes = new double[0];
    predictions = new double[design.predictions];
    slopes = new double[design.predictions];
    curvatures = new double[design.predictions];
    earlierPredictions = new double[design.predictions];
    earlierSlopes = new double[design.predictions];
  }

  /** Brings everything up to date after x has been set. */
  void pointChanged() {
    design.predict(x, predictions);
    metricTimes = fullMetricTimes(x);
    costsChanged();
  }

  void costsChanged() {
    evaluate(predictions);
    summarize();
  }

  /** Returns the largest of the costs' penalties, and at least 1. */
  double sharpestPenalty() {
    double sharpest = 1;
    for (RowCost cost : costs) {
      sharpest = Math.max(sharpest, cost.penalty());
    }
    return sharpest;
  }

  /** Returns about how large the objective is, without its constant and linear parts. */
  double size(double typicalCurvature) {
    double size = meanSquaredSlope * slopes.length / typicalCurvature;
    for (int k = 0; k < x.length; k++) {
      size += design.separable.diagonal(k) * x[k] * x[k] + design.separable.l1(k) * Math.abs(x[k]);
    }
    return size;
  }

  /** Returns entry k of Mx. */
  double metricTimes(int k) {
    return metricTimes.length == 0 ? design.metric.diagonal(k) * x[k] : metricTimes[k];
  }

  /**
   * Moves toward a trial point as long as the objective falls, and returns the share of the way. It
   * looks at slopes only, since values would hide a small gain in their rounding.
   *
   * @param descent the objective's first slope along the way, with the l1 terms taken as linear
   */
  double moveToward(double[] trial, double descent, double rho) {
    double[] trialTimes = fullMetricTimes(trial);
    double bend = 0;
    for (int k = 0; k < x.length; k++) {
      double step = trial[k] - x[k];
      double metric =
          trialTimes.length == 0
              ? design.metric.diagonal(k) * step
              : trialTimes[k] - metricTimes[k];
      bend += step * (design.separable.diagonal(k) * step + rho * metric);
    }
    double[] spare = earlierPredictions;
    earlierPredictions = predictions;
    predictions = spare;
    spare = earlierSlopes;
    earlierSlopes = slopes;
    slopes = spare;
    design.predict(trial, predictions);
    evaluate(predictions);
    double end = descent + bend + riseOfSlope();
    if (end <= -FLAT * descent || (end <= -descent / 2 && isNearlyQuadratic())) {
      System.arraycopy(trial, 0, x, 0, x.length);
      metricTimes = trialTimes;
      summarize();
      return 1;
    }
    double share = search(descent, bend, end);
    for (int k = 0; k < x.length; k++) {
      x[k] = design.separable.clamp(k, x[k] + share * (trial[k] - x[k]));
    }
    pointChanged();
    return share;
  }

  /** Finds where the slope crosses 0, by false position with bisection in between. */
  private double search(double descent, double bend, double end) {
    double[] between = new double[predictions.length];
    double low = 0;
    double high = 1;
    double atLow = descent;
    double atHigh = end;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double t = low + (high - low) * atLow / (atLow - atHigh);
      if (trial % 2 == 1 || !(t > low && t < high)) {
        t = low > 0 ? Math.sqrt(low * high) : high / 16;
      }
      for (int r = 0; r < between.length; r++) {
        between[r] = earlierPredictions[r] + t * (predictions[r] - earlierPredictions[r]);
      }
      evaluate(between);
      double slope = descent + t * bend + riseOfSlope();
      if (Math.abs(slope) <= -FLAT * descent) {
        return t;
      }
      if (slope < 0) {
        low = t;
        atLow = slope;
      } else {
        high = t;
        atHigh = slope;
      }
    }
    return low;
  }

  private double riseOfSlope() {
    double sum = 0;
    for (int r = 0; r < slopes.length; r++) {
      sum += (slopes[r] - earlierSlopes[r]) * (predictions[r] - earlierPredictions[r]);
    }
    return sum;
  }

  private boolean isNearlyQuadratic() {
    double move = 0;
    for (int r = 0; r < predictions.length; r++) {
      double change = Math.abs(predictions[r] - earlierPredictions[r]);
      move = change > move ? change : move;
    }
    for (RowCost cost : costs) {
      if (!cost.isNearlyQuadratic(move)) {
        return false;
      }
    }
    return true;
  }

  private void evaluate(double[] p) {
    for (RowCost cost : costs) {
      cost.evaluate(p, slopes, curvatures);
    }
  }

  private void summarize() {
    design.pullBack(slopes, rowGradient);
    double least = Math.max(1e-100, costs.get(0).leastCurvature());
    meanCurvature = Math.max(least, design.meanCurvature(curvatures));
    meanSquaredSlope = Vectors.dot(slopes, slopes) / Math.max(1, slopes.length);
  }

  private double[] fullMetricTimes(double[] v) {
    if (design.metric.isDiagonal()) {
      return metricTimes;
    }
    double[] product = v.clone();
    design.metric.multiply(product);
    return product;
  }
}
