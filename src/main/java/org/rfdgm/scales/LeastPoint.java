package org.rfdgm.scales;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Sums;

/**
 * Finds roughly where a sum of functions is least, from their gradients alone. It is the BFGS
 * method, which also gets past kinks: seen from far away, a robust loss is all kinks.
 */
final class LeastPoint {
  private static final int MOST_STEPS = 400;

  /** The search ends where the gradients cancel up to this share of their sizes. */
  private static final double CANCELLED = 1e-2;

  /** A sum that still descends so many first steps away has no least point. */
  private static final int LONGEST_STEP = 1 << 20;

  private final Function<double[], double[][]> gradients;
  private final double[] softness;
  private final double[] point;

  /** The estimate of the inverse Hessian; it stays diagonal where there are many variables. */
  private final double @Nullable [][] inverse;

  private LeastPoint(Function<double[], double[][]> gradients, double[] curvature) {
    this.gradients = gradients;
    int d = curvature.length;
    softness = Arrays.stream(curvature).map(bend -> bend > 0 ? 1 / bend : 0).toArray();
    point = new double[d];
    inverse = d <= MetricChoice.LARGEST_FULL ? new double[d][d] : null;
    for (int k = 0; inverse != null && k < d; k++) {
      inverse[k][k] = softness[k];
    }
  }

  /**
   * Searches from 0, and moves only the variables whose curvature is positive.
   *
   * @param gradients gives each function's gradient at a point
   */
  static double[] of(Function<double[], double[][]> gradients, double[] curvature) {
    return new LeastPoint(gradients, curvature).search();
  }

  private double[] search() {
    double[][] each = gradients.apply(point);
    double[] first = point;
    for (int steps = 0; steps < MOST_STEPS && !cancel(each); steps++) {
      Cancellation.check();
      double[] before = sum(each);
      double[] direction = Dense.scaled(-1, timesInverse(before));
      double[] step = Dense.scaled(length(direction, Vectors.dot(before, direction)), direction);
      if (Dense.largest(step) <= 1e-15 * Dense.largest(point)) {
        break;
      }
      Vectors.add(1, step, point);
      first = steps == 0 ? step : first;
      if (distance(point) > LONGEST_STEP * distance(first)) {
        return first;
      }
      each = gradients.apply(point);
      double[] change = sum(each);
      Vectors.add(-1, before, change);
      learn(step, change);
    }
    return point;
  }

  private boolean cancel(double[][] each) {
    return !(size(sum(each)) > CANCELLED * Sums.of(Arrays.stream(each).mapToDouble(this::size)));
  }

  private double size(double[] gradient) {
    double square = 0;
    for (int k = 0; k < gradient.length; k++) {
      square += softness[k] * gradient[k] * gradient[k];
    }
    return Math.sqrt(square);
  }

  private double distance(double[] step) {
    double square = 0;
    for (int k = 0; k < step.length; k++) {
      square += softness[k] > 0 ? step[k] * step[k] / softness[k] : 0;
    }
    return Math.sqrt(square);
  }

  /** Returns a multiple of the direction near the least point of its line, or 0 if none is. */
  private double length(double[] direction, double first) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (double t = 1; first < 0 && t <= LONGEST_STEP && t > 1e-18; ) {
      double[] trial = point.clone();
      Vectors.add(t, direction, trial);
      double slope = Vectors.dot(sum(gradients.apply(trial)), direction);
      if (Math.abs(slope) <= -first / 2 || (slope > 0 && t - low <= t / 8)) {
        return t;
      }
      if (slope < 0) {
        low = t;
      } else {
        high = t; // Also where a function is not defined.
      }
      if (high - low <= 1e-3 * low) {
        return low;
      }
      t = Double.isFinite(high) ? (low + high) / 2 : 2 * t;
    }
    return 0;
  }

  private double[] timesInverse(double[] v) {
    double[] product = new double[v.length];
    Arrays.setAll(product, k -> inverse == null ? softness[k] * v[k] : Vectors.dot(inverse[k], v));
    return product;
  }

  private void learn(double[] step, double[] change) {
    double bend = Vectors.dot(step, change);
    if (inverse == null || !(bend > 0)) {
      return;
    }
    double[] known = timesInverse(change);
    double gain = 1 + Vectors.dot(change, known) / bend;
    for (int k = 0; k < step.length; k++) {
      Vectors.add((gain * step[k] - known[k]) / bend, step, inverse[k]);
      Vectors.add(-step[k] / bend, known, inverse[k]);
    }
  }

  private static double[] sum(double[][] each) {
    double[] sum = new double[each[0].length];
    Arrays.stream(each).forEach(gradient -> Vectors.add(1, gradient, sum));
    return sum;
  }
}
