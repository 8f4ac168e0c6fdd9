package org.rfdgm.monitor;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Readings;

/** How far one round's readings are from the optimality conditions, and how large they are. */
final class Residuals {
  private final double[] mean;
  private final double[] gaps;
  private final double[] sums;
  private final double[] magnitudes;
  private final double center;
  private final double objective;
  private final double spread;
  private final double gradients;
  private final double complementarity;

  Residuals(Readings readings) {
    mean = readings.mean();
    gaps = new double[mean.length];
    sums = new double[mean.length];
    magnitudes = new double[mean.length];
    double furthest = 0;
    double sizes = 0;
    double products = 0;
    for (int i = 0; i < readings.nodes(); i++) {
      double distance = 0;
      double size = 0;
      for (int k = 0; k < mean.length; k++) {
        double gap = readings.x(i, k) - mean[k];
        double g = readings.g(i, k);
        distance += gap * gap;
        size += g * g;
        products += g * gap;
        gaps[k] = Math.abs(gap) > gaps[k] ? Math.abs(gap) : gaps[k];
        sums[k] += g;
        magnitudes[k] += Math.abs(g);
      }
      furthest = Math.max(furthest, distance);
      sizes += Math.sqrt(size);
    }
    center = Vectors.norm(mean);
    objective = readings.objective();
    spread = Math.sqrt(furthest);
    gradients = sizes;
    complementarity = products;
  }

  /** Returns ‖x̄‖. */
  double center() {
    return center;
  }

  /** Returns max ‖x_i − x̄‖. */
  double spread() {
    return spread;
  }

  /** Returns a bound on every ‖x_i‖. */
  double extent() {
    return center + spread;
  }

  /** Returns max |x_i − x̄| in one variable. */
  double spread(int k) {
    return gaps[k];
  }

  /** Returns a bound on every |x_i| in one variable. */
  double extent(int k) {
    return Math.abs(mean[k]) + gaps[k];
  }

  /** Returns Σ f_i(x_i). */
  double objective() {
    return objective;
  }

  /** Returns ‖Σ g_i‖. */
  double stationarity() {
    return Vectors.norm(sums);
  }

  /** Returns |Σ g_i| in one variable. */
  double stationarity(int k) {
    return Math.abs(sums[k]);
  }

  /** Returns Σ ‖g_i‖. */
  double gradients() {
    return gradients;
  }

  /** Returns Σ |g_i| in one variable. */
  double gradients(int k) {
    return magnitudes[k];
  }

  /** Returns Σ g_i'(x_i − x̄), which is negative where the nodes are held apart. */
  double complementarity() {
    return complementarity;
  }

  boolean finite() {
    return Double.isFinite(extent() + objective + gradients + complementarity);
  }
}
