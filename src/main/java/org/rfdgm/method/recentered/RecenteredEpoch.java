package org.rfdgm.method.recentered;

import org.rfdgm.linalg.Frame;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.Supervisor;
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

  private final Frame frame;

  /** The sums of the nodes' reports at the last check. */
  private double[] sums = {};

  /** The disagreement of the nodes' means over the epoch. */
  private double lasting;

  private int checks;
  private double disagreement;
  private double peakDisagreement;
  private double meanStep;
  private double recentStep;

  RecenteredEpoch(Frame frame) {
    this.frame = frame;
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
  void add(Readings readings, boolean decides, double gamma, double pace) {
    EpochSums query = new EpochSums(frame.coordinates(readings.mean()), !frame.isPlain(), decides);
    sums = readings.ask(query);
    lasting = decides ? query.lastingDisagreement(sums, readings.nodes()) : 0;
    disagreement = query.disagreement(sums, readings.nodes());
    double share = 1.0 / ++checks;
    peakDisagreement = Math.max(peakDisagreement, disagreement);
    double step = length(norm(NodeEpoch.STEP_Z), norm(NodeEpoch.STEP_W), gamma, pace);
    meanStep += share * (step - meanStep);
    recentStep += 4.0 / (checks + 3) * (step - recentStep);
  }

  void restart() {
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
    return length(norm(NodeEpoch.MOVED_Z), norm(NodeEpoch.MOVED_W), gamma, pace) / checks;
  }

  /**
   * Returns ‖Δg‖/‖Δz‖ from the start to the mean or to the last check: infinite where only the
   * subgradients move, and 0 where only the centers do.
   */
  double curvature(boolean toMean) {
    return toMean
        ? norm(NodeEpoch.TO_MEAN_G) / norm(NodeEpoch.TO_MEAN_Z)
        : norm(NodeEpoch.MOVED_G) / norm(NodeEpoch.MOVED_Z);
  }

  /**
   * Returns the eigenvalue of the rounds' mean Laplacian that the lasting disagreement belongs to,
   * read off from Δw = −γ Σ_rounds L x. With no disagreement the network is no hindrance.
   */
  double mixing(double gamma) {

    if (lasting <= noise(gamma)) {
      return 1;
    }
    double flow = norm(NodeEpoch.MOVED_W) / (gamma * checks * Supervisor.PERIOD);
    return Math.max(SLOWEST_MIXING, Math.min(2, flow / lasting));
  }

  /** Returns the size of rounding errors in x. */
  double noise(double gamma) {
    return NOISE * (norm(NodeEpoch.SIZE_Z) + norm(NodeEpoch.SIZE_W) / gamma);
  }

  private static double length(double z, double w, double gamma, double pace) {
    return Math.sqrt(z * z / pace + (w / gamma) * (w / gamma));
  }

  private double norm(int figure) {
    return Math.sqrt(sums[figure]);
  }

  void save(Encoder out) {
    out.writeInt(checks);
    out.writeDouble(peakDisagreement);
    out.writeDouble(meanStep);
    out.writeDouble(recentStep);
  }

  void restore(Decoder in) {
    checks = in.readInt();
    peakDisagreement = in.readDouble();
    meanStep = in.readDouble();
    recentStep = in.readDouble();
  }
}
