package org.rfdgm.monitor;

import java.util.Arrays;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Readings;
import org.rfdgm.numeric.Geometry;

/**
 * How far one round's readings are from the optimality conditions, and how large they are. Norms
 * are those of the problem's metric. Residuals leave out what the rounding of x̄ can explain.
 */
final class Residuals {
  /** The units in the last place by which nodes that agree may still differ. */
  private static final int LAST_PLACES = 2;

  private final double[] mean;
  private final double[] gaps;
  private final double[] sums;
  private final double[] magnitudes;
  private final double center;
  private final double travel;
  private final double resolution;
  private final double objective;
  private final double spread;
  private final double stationarity;
  private final double gradients;
  private final double complementarity;

  Residuals(Readings readings, Geometry geometry) {
    Frame frame = geometry.frame();
    mean = readings.mean();
    int d = mean.length;
    gaps = new double[d];
    sums = new double[d];
    magnitudes = new double[d];
    double[] rounding = new double[d];
    Arrays.setAll(rounding, k -> LAST_PLACES * Math.ulp(mean[k]));
    frame.metric().whitenBounds(rounding);
    double[] gap = new double[d];
    double[] g = new double[d];
    double furthest = 0;
    double sizes = 0;
    double products = 0;
    for (int i = 0; i < readings.nodes(); i++) {
      for (int k = 0; k < d; k++) {
        gap[k] = readings.x(i, k) - mean[k];
        g[k] = readings.g(i, k);
        products += g[k] * gap[k];
        gaps[k] = Math.abs(gap[k]) > gaps[k] ? Math.abs(gap[k]) : gaps[k];
        sums[k] += g[k];
        magnitudes[k] += Math.abs(g[k]);
      }
      frame.metric().whitenStep(gap);
      frame.metric().whitenGradient(g);
      furthest = Math.max(furthest, normBeyond(1, rounding, gap));
      sizes += Vectors.norm(g);
    }
    double[] whitened = mean.clone();
    frame.metric().whitenStep(whitened);
    center = Vectors.norm(whitened);
    travel = Vectors.norm(frame.coordinates(mean));
    resolution = Vectors.norm(rounding);
    objective = readings.objective();
    spread = furthest;
    stationarity = normBeyond(geometry.curvature(), rounding, frame.row(sums));
    gradients = sizes;
    complementarity = products;
  }

  private static double normBeyond(double factor, double[] rounding, double[] v) {
    double sum = 0;
    for (int k = 0; k < v.length; k++) {
      double excess = Math.abs(v[k]) - factor * rounding[k];
      sum += excess < 0 ? 0 : excess * excess;
    }
    return Math.sqrt(sum);
  }

  /** Returns ‖x̄‖. */
  double center() {
    return center;
  }

  /** Returns the distance of x̄ from the origin of the problem's frame. */
  double travel() {
    return travel;
  }

  /** Returns the distance below which doubles cannot tell points near x̄ apart. */
  double resolution() {
    return resolution;
  }

  /** Returns max ‖x_i − x̄‖. */
  double spread() {
    return spread;
  }

  /** Returns a bound on every x_i's distance from the frame's origin. */
  double extent() {
    return travel + spread;
  }

  /** Returns max |x_i − x̄| in one variable. */
  double spread(int k) {
    return Math.max(0, gaps[k] - LAST_PLACES * Math.ulp(mean[k]));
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
    return stationarity;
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
