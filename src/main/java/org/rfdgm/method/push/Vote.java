package org.rfdgm.method.push;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * How the nodes agree on their steps. Late in an epoch each node states a few figures about itself,
 * and every message spreads the largest of each that its sender knows. A maximum bears loss, delay
 * and repetition, and is exact once news has crossed the network. All nodes then apply one rule to
 * the same figures:
 *
 * <ul>
 *   <li>An epoch that swung more than it drifted is replaced by its mean.
 *   <li>If the swings have not shrunk since the epoch before, η is halved. Else it recovers.
 *   <li>γ rises if the nodes lie further apart than they have moved, and else falls.
 * </ul>
 *
 * <p>The constants are empirical.
 */
final class Vote {
  /** The steps of the next epoch, and whether it starts from this one's mean. */
  record Decision(double gamma, double eta, boolean toMean) {}

  static final double LARGEST_ETA = 1;

  // The places of the figures. A minimum travels as the maximum of the negatives.
  private static final int CENTER_DRIFT = 0;
  private static final int CENTER_SWING = 1;
  private static final int EARLIER_MOVE = 2;
  private static final int SUBGRADIENT_DRIFT = 3;
  private static final int SUBGRADIENT_SWING = 4;
  private static final int POSITION = 5;
  private static final int MINUS_POSITION = 6;
  private static final int SIZE = 7;
  private static final int GAMMA = 8;
  private static final int MINUS_ETA = 9;
  private static final int WIDEST_MOVE = 10;
  private static final int FIGURES = 11;

  /** The numbers that a vote adds to a message: the figures, and the groups that they cover. */
  static final int NUMBERS = FIGURES + 1;

  /** The nodes fall into at most this many groups, so that a double holds a bit for each. */
  private static final int MOST_GROUPS = 52;

  /** Changes below this share of the state are taken for rounding errors. */
  private static final double NOISE = 1e-13;

  /** Swings last if they keep this share of their size from one epoch to the next. */
  private static final double LASTING = 0.8;

  /** A move is wide if it reaches this share of the widest so far. */
  private static final double WIDE = 0.25;

  /** A vector swings if it strays from its trend by this share of its drift. */
  private static final double SWINGING = 0.7;

  private static final double SLOWDOWN = 0.5;
  private static final double RECOVERY = 1.1;
  private static final double SMALLEST_ETA = 0.002;

  /** The nodes' distance from each other, over their movement, at which γ stays. */
  private static final double BALANCE = 2;

  private static final double LARGEST_FACTOR = 2;

  private final long ownGroup;
  private final long allGroups;
  private final double[] figures = new double[FIGURES];

  /** A bit for each group that has a node's figures among these; 0 until the vote opens. */
  private long groups;

  // How far the node's own center moved in the last epoch, and the most in any.
  private double ownMove = Double.MAX_VALUE;
  private double ownWidest;

  Vote(int node, int nodes) {
    int count = Math.min(nodes, MOST_GROUPS);
    ownGroup = 1L << ((long) node * count / nodes);
    allGroups = (1L << count) - 1;
  }

  /** States the node's own figures. Its state has this size, in the units of x. */
  void open(Epoch epoch, double size, double gamma, double eta) {
    figures[EARLIER_MOVE] = ownMove;
    ownMove = epoch.center.drift() + epoch.center.swing();
    ownWidest = Math.max(ownWidest, ownMove);
    figures[WIDEST_MOVE] = ownWidest;
    figures[CENTER_DRIFT] = epoch.center.drift();
    figures[CENTER_SWING] = epoch.center.swing();
    figures[SUBGRADIENT_DRIFT] = epoch.subgradient.drift();
    figures[SUBGRADIENT_SWING] = epoch.subgradient.swing();
    figures[POSITION] = epoch.position();
    figures[MINUS_POSITION] = -figures[POSITION];
    figures[SIZE] = size;
    figures[GAMMA] = gamma;
    figures[MINUS_ETA] = -eta;
    groups = ownGroup;
  }

  /** Writes the vote into the end of a message. */
  void post(double[] message) {
    System.arraycopy(figures, 0, message, message.length - NUMBERS, FIGURES);
    message[message.length - 1] = (double) groups;
  }

  /** Takes in a message of this epoch. */
  void hear(double[] message) {
    long theirs = (long) message[message.length - 1];
    if (theirs != 0) {
      groups |= theirs;
      Arrays.setAll(figures, k -> Math.max(figures[k], message[message.length - NUMBERS + k]));
    }
  }

  /**
   * Ends the vote. A node that has not heard from every group keeps its steps. The nodes may differ
   * in them meanwhile, which moves no fixed point, and the next full vote unites them again.
   */
  Decision close(double gamma, double eta) {
    Decision decision = groups == allGroups ? decide() : new Decision(gamma, eta, false);
    groups = 0;
    Arrays.fill(figures, 0);
    return decision;
  }

  private Decision decide() {
    double gamma = figures[GAMMA];
    double eta = -figures[MINUS_ETA];
    double moved = figures[CENTER_DRIFT] + figures[CENTER_SWING];
    double changed = figures[SUBGRADIENT_DRIFT] + figures[SUBGRADIENT_SWING];
    if (moved + changed / gamma <= NOISE * figures[SIZE]) {
      // Tuning by rounding errors would let γ wander off from a finished run.
      return new Decision(gamma, eta, false);
    }
    boolean swings =
        figures[CENTER_SWING] > SWINGING * figures[CENTER_DRIFT]
            && figures[SUBGRADIENT_SWING] > SWINGING * figures[SUBGRADIENT_DRIFT];
    // Swings that only the constraints hold in are slow, and can pass for a drift.
    boolean wild =
        moved > WIDE * figures[WIDEST_MOVE]
            && apart() + figures[CENTER_SWING] > BALANCE * figures[CENTER_DRIFT];
    if ((swings || wild) && moved > LASTING * figures[EARLIER_MOVE]) {
      // Lasting swings say nothing about the problem's scale, so γ stays.
      return new Decision(gamma, Math.max(SMALLEST_ETA, SLOWDOWN * eta), true);
    }
    return new Decision(
        gamma * rebalance(), swings ? eta : Math.min(LARGEST_ETA, RECOVERY * eta), swings);
  }

  private double apart() {
    return figures[POSITION] + figures[MINUS_POSITION];
  }

  /** Returns the factor on γ. A larger γ brings the nodes together sooner, and moves them less. */
  private double rebalance() {
    // While the subgradients move steadily, the centers only jitter with the changing links.
    double swing = figures[SUBGRADIENT_SWING];
    double drift = figures[SUBGRADIENT_DRIFT];
    double progress =
        figures[CENTER_DRIFT] + (swing < drift ? swing / drift : 1) * figures[CENTER_SWING];
    double factor = Math.sqrt(apart() / (BALANCE * progress));
    return Double.isNaN(factor) ? 1 : Dense.clamp(factor, 1 / LARGEST_FACTOR, LARGEST_FACTOR);
  }

  void save(Encoder out) {
    out.writeDoubles(figures);
    out.writeLong(groups);
    out.writeDouble(ownMove);
    out.writeDouble(ownWidest);
  }

  void restore(Decoder in) {
    in.readDoubles(figures);
    groups = in.readLong();
    ownMove = in.readDouble();
    ownWidest = in.readDouble();
  }
}
