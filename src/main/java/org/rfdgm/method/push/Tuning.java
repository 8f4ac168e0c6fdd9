package org.rfdgm.method.push;

import org.rfdgm.linalg.Dense;

/**
 * The rule by which every node turns a full {@link Vote} into the next epoch's steps:
 *
 * <ul>
 *   <li>An epoch that swung about as much as it drifted, or more, is replaced by its mean.
 *   <li>If the swings last, η is halved. While there are none, it recovers.
 *   <li>γ rises if the nodes lie further apart than they have moved, and else falls.
 *   <li>Nodes that have come from far away start afresh.
 * </ul>
 *
 * <p>The constants are empirical.
 */
final class Tuning {
  /** Where the next epoch starts. */
  enum Start {
    HERE,
    AT_THE_MEAN,
    /** From the present centers, with all totals at 0. */
    AFRESH
  }

  record Decision(double gamma, double eta, Start start) {}

  static final double LARGEST_ETA = 1;
  private static final double SMALLEST_ETA = 1e-4;
  private static final double SLOWDOWN = 0.5;
  private static final double RECOVERY = 1.1;

  /** Changes below this share of the state are taken for rounding errors. */
  private static final double NOISE = 1e-13;

  // Swings count from the first multiple of the drift on, and last if the second share of the
  // epoch before remains. A return to the mean shrinks pure swings even while they are pumped up,
  // so those must shrink by more.
  private static final double SWINGING = 0.7;
  private static final double LASTING = 0.8;
  private static final double PURELY_SWINGING = 1.5;
  private static final double PURELY_LASTING = 0.2;

  /** A move is wide if it reaches this share of the widest so far. */
  private static final double WIDE = 0.25;

  /** A way this many times the state's size leaves totals that lack the state's last digits. */
  private static final double FAR = 1e4;

  /** The nodes' distance from each other, over their movement, at which γ stays. */
  private static final double BALANCE = 2;

  /** Below this multiple of the curvature, a smaller γ only slows the dual mass. */
  private static final double LEAST_GAMMA = 1.5;

  /** A curvature below this share of γ damps nothing. */
  private static final double FLAT = 1e-3;

  /** Subgradients that swing by less than this share of their drift are still on their way. */
  private static final double STEADY = 0.25;

  // The limits on the factor by which γ changes in one epoch.
  private static final double USUAL_FACTOR = 2;
  private static final double LARGEST_FACTOR = 16;

  private final Vote vote;
  private final double gamma;
  private final double eta;
  private final double drift;
  private final double swing;
  private final double dualDrift;
  private final double dualSwing;
  private final double apart;

  Tuning(Vote vote) {
    this.vote = vote;
    gamma = vote.largest(Figure.GAMMA);
    eta = -vote.largest(Figure.MINUS_ETA);
    drift = vote.largest(Figure.CENTER_DRIFT);
    swing = vote.largest(Figure.CENTER_SWING);
    dualDrift = vote.largest(Figure.SUBGRADIENT_DRIFT);
    dualSwing = vote.largest(Figure.SUBGRADIENT_SWING);
    apart = vote.largest(Figure.POSITION) + vote.largest(Figure.MINUS_POSITION);
  }

  Decision decide() {
    if (vote.largest(Figure.WIDEST_MOVE) > FAR * vote.largest(Figure.SIZE)) {
      return new Decision(gamma, eta, Start.AFRESH);
    }
    if (drift + swing + (dualDrift + dualSwing) / gamma <= NOISE * vote.largest(Figure.SIZE)) {
      // Tuning by rounding errors would let γ wander off from a finished run.
      return new Decision(gamma, eta, Start.HERE);
    }
    if (swingsLast()) {
      // They say nothing about the problem's scale, so γ stays.
      return new Decision(gamma, Math.max(SMALLEST_ETA, SLOWDOWN * eta), Start.AT_THE_MEAN);
    }
    return swings(SWINGING)
        ? new Decision(gamma * rebalance(), eta, Start.AT_THE_MEAN)
        : new Decision(gamma * rebalance(), Math.min(LARGEST_ETA, RECOVERY * eta), Start.HERE);
  }

  private boolean swings(double times) {
    return swing > times * drift && dualSwing > times * dualDrift;
  }

  private boolean swingsLast() {
    double moved = drift + swing;
    // Swings that only the constraints hold in are slow, and can pass for a drift.
    boolean wide =
        moved > WIDE * vote.largest(Figure.WIDEST_MOVE) && apart + swing > BALANCE * drift;
    double lasting = swings(PURELY_SWINGING) ? PURELY_LASTING : LASTING;
    return (wide || swings(SWINGING)) && moved > lasting * vote.largest(Figure.EARLIER_MOVE);
  }

  /** Returns the factor on γ. A larger γ brings the nodes together sooner, and moves them less. */
  private double rebalance() {
    // While the subgradients move steadily, the centers only jitter with the changing links.
    double progress = drift + (dualSwing < dualDrift ? dualSwing / dualDrift : 1) * swing;
    double variance = vote.largest(Figure.POINT_VARIANCE);
    double curvature = variance > 0 ? vote.largest(Figure.COVARIANCE) / variance : 0;
    double wanted = Math.max(apart / (BALANCE * progress), LEAST_GAMMA * curvature / gamma);
    if (curvature < FLAT * gamma || dualSwing < STEADY * dualDrift) {
      // Around the corner of a linear program the nodes swing together at any γ, and it would fall
      // without end. A small γ also holds back subgradients that are on their way. So here it falls
      // only while the centers move more than the subgradients.
      wanted = Math.max(wanted, Math.min(1, (dualDrift + dualSwing) / gamma / (drift + swing)));
    }
    if (Double.isNaN(wanted)) {
      return 1;
    }
    // The figures are rough, so γ goes halfway on a log scale, and a long way only when far off.
    double farOff = StrictMath.cbrt(Math.max(wanted, 1 / wanted));
    double most = Dense.clamp(farOff, USUAL_FACTOR, LARGEST_FACTOR);
    return Dense.clamp(Math.sqrt(wanted), 1 / most, most);
  }
}
