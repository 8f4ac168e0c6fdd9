package org.rfdgm.method.recentered;

import java.util.stream.DoubleStream;
import org.rfdgm.method.Steer;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The monitor's side of {@link Recentered}. Moving centers make the iterates oscillate, and the
 * rule does three things about that:
 *
 * <ul>
 *   <li>An epoch that swung more than it advanced is replaced by its mean.
 *   <li>After each epoch γ moves toward the value at which z and w advance equally fast.
 *   <li>Where the changing edges amplify the oscillation, the centers are slowed down.
 * </ul>
 *
 * <p>The constants are empirical.
 */
final class RecenteredRule implements Supervisor {
  /** Net progress below this share of the steps taken means that the state swings. */
  private static final double SWINGING = 0.8;

  private static final double LARGEST_FACTOR = 4;

  /** Disagreement this many times the last epoch's peak slows the centers at once. */
  private static final double SURGE = 3;

  private static final double SLOWDOWN = 0.5;
  private static final double RECOVERY = 1.3;
  private static final double SLOWEST_PACE = 0.003;

  /** The disagreement of nodes that are the problem's whole length apart. */
  private final double widest;

  private final RecenteredEpoch epoch;
  private int epochEnd = RecenteredEpoch.endAfter(0);

  // What the nodes worked with up to the latest check.
  private double gamma;
  private double pace = RecenteredNode.FULL_PACE;

  /** The previous answer, which the nodes apply just after the reading that comes next. */
  private Steer pending = Steer.NONE;

  /** The most disagreement that the last epoch gives reason to expect in this one. */
  private double expected = Double.POSITIVE_INFINITY;

  private double alarm = Double.POSITIVE_INFINITY;
  private boolean slowed;

  /** The factor for the pace that goes out once the epoch's own answer has. */
  private double nextPace = 1;

  RecenteredRule(int nodes, double gamma, Geometry geometry) {
    widest =
        geometry.length() > 0 ? geometry.length() * Math.sqrt(nodes) : Double.POSITIVE_INFINITY;
    this.epoch = new RecenteredEpoch(geometry.frame());
    this.gamma = gamma;
  }

  @Override
  public boolean steers() {
    return true;
  }

  @Override
  public Steer steer(Readings readings) {
    int round = readings.round();
    epoch.add(readings, round + PERIOD == epochEnd, gamma, pace);
    if (round == 0) {
      epoch.restart();
    } else if (round == epochEnd) {
      pending = beginEpoch();
    } else {
      pace *= pending.factor();
      pending = round + PERIOD == epochEnd ? endEpoch() : watchSurge();
    }
    return pending;
  }

  private Steer watchSurge() {
    if (epoch.disagreement() <= alarm || epoch.disagreement() <= epoch.noise(gamma)) {
      return Steer.NONE;
    }
    alarm = SURGE * epoch.disagreement();
    slowed = true;
    return scalePace(SLOWDOWN);
  }

  private Steer endEpoch() {
    if (epoch.meanStep() <= epoch.noise(gamma)) {
      // Steering by rounding errors would let γ wander off from a finished run.
      nextPace = 1;
      return Steer.NONE;
    }
    double net = epoch.netStep(gamma, pace);
    boolean toMean = net < SWINGING * epoch.recentStep();
    boolean pumped = epoch.peakDisagreement() > expected && net < SWINGING * epoch.meanStep();
    nextPace = pumped ? SLOWDOWN : slowed ? 1 : RECOVERY;
    // Growing swings say nothing about the problem's scale.
    return new Steer(toMean, pumped || slowed ? 1 : rebalance(toMean));
  }

  /**
   * A mode with curvature θ and mixing λ is critically damped at γ = θ·sqrt(pace/λ)/2. Both are
   * rough estimates, so λ counts a little less than that, and γ goes halfway on a log scale.
   */
  private double rebalance(boolean toMean) {
    double slowness = StrictMath.pow(epoch.mixing(gamma), -0.4);
    double target = epoch.curvature(toMean) * Math.sqrt(pace) * slowness / 2;
    double factor = Math.sqrt(target / gamma);
    // Nodes that are far apart can slide along each other's constraints, ever faster as γ falls.
    double least = clamp(Math.sqrt(epoch.disagreement() / widest), 1 / LARGEST_FACTOR, 1);
    return Double.isNaN(factor) ? 1 : clamp(factor, least, LARGEST_FACTOR);
  }

  private Steer beginEpoch() {
    // A smaller γ lets the nodes stray further, and that is no instability.
    double allowance = StrictMath.pow(Math.min(1, pending.factor()), -1.5);
    expected = allowance * epoch.peakDisagreement();
    alarm = SURGE * expected;
    slowed = false;
    gamma *= pending.factor();
    epoch.restart();
    epochEnd = RecenteredEpoch.endAfter(epochEnd);
    return scalePace(nextPace);
  }

  private Steer scalePace(double factor) {
    return new Steer(false, clamp(pace * factor, SLOWEST_PACE, RecenteredNode.FULL_PACE) / pace);
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }

  @Override
  public void save(Encoder out) {
    out.writeBlock(
        "course",
        block -> {
          block.writeInt(epochEnd);
          block.writeBoolean(pending.flag());
          block.writeDouble(pending.factor());
          block.writeBoolean(slowed);
          block.writeDouble(nextPace);
        });
    out.writeBlock(
        "figures",
        block -> {
          epoch.save(block);
          DoubleStream.of(gamma, pace, expected, alarm).forEach(block::writeDouble);
        });
  }

  @Override
  public void restore(Decoder in) {
    in.readBlock(
        "course",
        block -> {
          epochEnd = block.readInt();
          pending = new Steer(block.readBoolean(), block.readDouble());
          slowed = block.readBoolean();
          nextPace = block.readDouble();
        });
    in.readBlock(
        "figures",
        block -> {
          epoch.restore(block);
          gamma = block.readDouble();
          pace = block.readDouble();
          expected = block.readDouble();
          alarm = block.readDouble();
        });
  }
}
