package org.rfdgm.formulation;

import java.util.Arrays;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;

/**
 * How far one round's readings are from the optimality conditions, and how large they are. Norms
 * are those of the problem's metric. Disagreement leaves out what the rounding of x̄ can explain.
 */
@Internal
public final class Residuals {
  /** The units in the last place by which nodes that agree may still differ. */
  private static final int LAST_PLACES = 2;

  /** A length that is less than this share of the way to x̄ was a poor guess. */
  private static final double LEAST_LENGTH = 1e-2;

  private final double[] mean;
  private final ResidualSums places;
  private final double[] sums;
  private final double size;
  private final double travel;
  private final double resolution;
  private final double objective;

  private final double stationarity;

  public Residuals(Readings readings, Geometry geometry) {
    Frame frame = geometry.frame();
    mean = readings.mean();
    int d = mean.length;
    double[] rounding = new double[d];
    Arrays.setAll(rounding, k -> LAST_PLACES * Math.ulp(mean[k]));
    frame.metric().whitenBounds(rounding);
    places = new ResidualSums(mean, frame, rounding);
    sums = readings.ask(places);
    double[] whitened = mean.clone();
    frame.metric().whitenStep(whitened);
    double center = Vectors.norm(whitened);
    travel = Vectors.norm(frame.coordinates(mean));
    resolution = Vectors.norm(rounding);
    objective = readings.objective();

    stationarity = Vectors.norm(frame.row(gradient()));
    double length = geometry.length();
    size = length > 0 ? Math.min(center, Math.max(length, LEAST_LENGTH * travel)) : center;
  }

  /** Returns ‖x̄‖, but no more than the problem's length, since a shift makes it grow. */
  public double size() {
    return size;
  }

  /** Returns the distance of x̄ from the origin of the problem's frame. */
  public double travel() {
    return travel;
  }

  /** Returns the distance below which doubles cannot tell points near x̄ apart. */
  double resolution() {
    return resolution;
  }

  /** Returns max ‖x_i − x̄‖. */
  public double spread() {
    return sums[places.spread()];
  }

  /** Returns a bound on every x_i's distance from the frame's origin. */
  public double extent() {
    return travel + spread();
  }

  /** Returns max |x_i − x̄| in one variable. */
  double spread(int k) {
    return Math.max(0, sums[places.gap(k)] - LAST_PLACES * Math.ulp(mean[k]));
  }

  /** Returns a bound on every |x_i| in one variable. */
  double extent(int k) {
    return Math.abs(mean[k]) + sums[places.gap(k)];
  }

  /** Returns Σ f_i(x_i). */
  public double objective() {
    return objective;
  }

  /** Returns ‖Σ g_i‖. */
  public double stationarity() {
    return stationarity;
  }

  /** Returns Σ g_i. */
  double[] gradient() {
    return Arrays.copyOfRange(sums, places.sum(0), places.sum(mean.length));
  }

  /** Returns |Σ g_i| in one variable. */
  double stationarity(int k) {
    return Math.abs(sums[places.sum(k)]);
  }

  /** Returns Σ ‖g_i‖. */
  public double gradients() {
    return sums[ResidualSums.GRADIENTS];
  }

  /** Returns Σ |g_i| in one variable. */
  double gradients(int k) {
    return sums[places.magnitude(k)];
  }

  /** Returns Σ g_i'(x_i − x̄), which is negative where the nodes are held apart. */
  public double complementarity() {
    return sums[ResidualSums.COMPLEMENTARITY];
  }

  public boolean finite() {
    return Double.isFinite(extent() + objective + gradients() + complementarity());
  }
}
