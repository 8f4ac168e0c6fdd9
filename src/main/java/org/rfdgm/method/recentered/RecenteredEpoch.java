package org.rfdgm.method.recentered;

import java.util.Arrays;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Readings;
import org.rfdgm.method.Supervisor;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * What the monitor has seen of the current epoch of {@link Recentered}. Vectors hold all nodes'
 * entries, stacked. The state is (z, w), and its lengths are sqrt(‖Δz‖²/pace + ‖Δw‖²/γ²): the norm
 * of the primal-dual method that the steps resemble.
 */
final class RecenteredEpoch {
  private static final int FIRST_CHECKS = 4;
  private static final int PERCENT_OF_RUN = 15;

  /** Changes below this share of the state are taken for rounding errors. */
  private static final double NOISE = 1e-13;

  /** The slowest mixing per round that the rule reckons with. */
  private static final double SLOWEST_MIXING = 1e-6;

  /** The centers, dual variables and subgradients at one time, or their means. */
  private static final class Point {
    final double[] z;
    final double[] w;
    final double[] g;

    Point(int numbers) {
      z = new double[numbers];
      w = new double[numbers];
      g = new double[numbers];
    }

    void set(Point other) {
      System.arraycopy(other.z, 0, z, 0, z.length);
      System.arraycopy(other.w, 0, w, 0, w.length);
      System.arraycopy(other.g, 0, g, 0, g.length);
    }
  }

  /** Each node's factor on γ. */
  private final double[] inertia;

  private final Point start;
  private final Point latest;
  private final Point mean;

  /** The mean of x_i − x̄ over the epoch. */
  private final double[] meanGap;

  private int checks;
  private double disagreement;
  private double peakDisagreement;
  private double meanStep;
  private double recentStep;

  RecenteredEpoch(double[] inertia, int dimension) {
    this.inertia = inertia;
    int numbers = inertia.length * dimension;
    start = new Point(numbers);
    latest = new Point(numbers);
    mean = new Point(numbers);
    meanGap = new double[numbers];
  }

  /**
   * Returns the round that ends the epoch which starts at a round. Epochs grow with the run, so
   * that they come to outlast the network's period and mixing time, whatever those are.
   */
  static int endAfter(int start) {
    long checks = FIRST_CHECKS + (long) start / Supervisor.PERIOD * PERCENT_OF_RUN / 100;
    return (int) Math.min(Integer.MAX_VALUE, start + checks * Supervisor.PERIOD);
  }

  /** Takes in a check, before which the nodes worked with this γ and pace. */
  void add(Readings readings, double gamma, double pace) {
    double[] center = readings.mean();
    double share = 1.0 / ++checks;
    double gaps = 0;
    double stepZ = 0;
    double stepW = 0;
    for (int i = 0, at = 0; i < readings.nodes(); i++) {
      for (int k = 0; k < center.length; k++, at++) {
        double x = readings.x(i, k);
        double g = readings.g(i, k);
        double z = readings.extra(i, k);
        double w = g + gamma * inertia[i] * (x - z);
        double gap = x - center[k];
        gaps += gap * gap;
        stepZ += (z - latest.z[at]) * (z - latest.z[at]);
        stepW += (w - latest.w[at]) * (w - latest.w[at]);
        latest.z[at] = z;
        latest.w[at] = w;
        latest.g[at] = g;
        mean.z[at] += share * (z - mean.z[at]);
        mean.w[at] += share * (w - mean.w[at]);
        mean.g[at] += share * (g - mean.g[at]);
        meanGap[at] += share * (gap - meanGap[at]);
      }
    }
    disagreement = Math.sqrt(gaps);
    peakDisagreement = Math.max(peakDisagreement, disagreement);
    double step = length(Math.sqrt(stepZ), Math.sqrt(stepW), gamma, pace);
    meanStep += share * (step - meanStep);
    recentStep += 4.0 / (checks + 3) * (step - recentStep);
  }

  /** Begins the next epoch where the nodes do: at this one's mean, or at its last check. */
  void restart(boolean fromMean) {
    if (fromMean) {
      latest.set(mean);
    }
    start.set(latest);
    for (double[] vector : new double[][] {mean.z, mean.w, mean.g, meanGap}) {
      Arrays.fill(vector, 0);
    }
    checks = 0;
    peakDisagreement = 0;
    meanStep = 0;
    recentStep = 0;
  }

  /** Returns ‖x − x̄‖ at the last check. */
  double disagreement() {
    return disagreement;
  }

  double peakDisagreement() {
    return peakDisagreement;
  }

  /** Returns the mean length of the state's steps from check to check. */
  double meanStep() {
    return meanStep;
  }

  /** Returns that mean with the j-th step weighing about j³. */
  double recentStep() {
    return recentStep;
  }

  /** Returns the state's net progress per check. Swings back and forth cancel in it. */
  double netStep(double gamma, double pace) {
    double movedZ = Vectors.distance(latest.z, start.z);
    return length(movedZ, Vectors.distance(latest.w, start.w), gamma, pace) / checks;
  }

  /**
   * Returns ‖Δg‖/‖Δz‖ from the start to the mean or to the last check: infinite where only the
   * subgradients move, and 0 where only the centers do.
   */
  double curvature(boolean toMean) {
    Point end = toMean ? mean : latest;
    return Vectors.distance(end.g, start.g) / Vectors.distance(end.z, start.z);
  }

  /**
   * Returns the eigenvalue of the rounds' mean Laplacian that the lasting disagreement belongs to,
   * read off from Δw = −γ Σ_rounds L x. With no disagreement the network is no hindrance.
   */
  double mixing(double gamma) {
    double lasting = Vectors.norm(meanGap);
    if (lasting <= noise(gamma)) {
      return 1;
    }
    double flow = Vectors.distance(latest.w, start.w) / (gamma * checks * Supervisor.PERIOD);
    return Math.max(SLOWEST_MIXING, Math.min(2, flow / lasting));
  }

  /** Returns the size of rounding errors in x. */
  double noise(double gamma) {
    return NOISE * (Vectors.norm(latest.z) + Vectors.norm(latest.w) / gamma);
  }

  private static double length(double z, double w, double gamma, double pace) {
    return Math.sqrt(z * z / pace + (w / gamma) * (w / gamma));
  }

  private double[][] vectors() {
    return new double[][] {
      start.z, start.w, start.g, latest.z, latest.w, latest.g, mean.z, mean.w, mean.g, meanGap
    };
  }

  void save(Encoder out) {
    out.writeInt(checks);
    out.writeDouble(peakDisagreement);
    out.writeDouble(meanStep);
    out.writeDouble(recentStep);
    for (double[] vector : vectors()) {
      out.writeDoubles(vector);
    }
  }

  void restore(Decoder in) {
    checks = in.readInt();
    peakDisagreement = in.readDouble();
    meanStep = in.readDouble();
    recentStep = in.readDouble();
    for (double[] vector : vectors()) {
      in.readDoubles(vector);
    }
  }
}
