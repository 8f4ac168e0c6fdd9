package org.rfdgm.monitor;

import java.util.Locale;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Text;

/** Remembers when a run last came closer to passing the stopping test. */
final class ProgressWatch {
  /** A residual has improved once it falls to this share of the best so far. */
  private static final double BETTER = 0.8;

  /** Residuals below this are the errors of rounding and of the local solvers. */
  private static final double RESIDUAL_FLOOR = 1e-10;

  /** Nodes that start alike have small residuals at first, which mean nothing. */
  private static final int OPENING_ROUNDS = 100;

  private static final int LEAST_ROUNDS = 2000;
  private static final int LEAST_PERIODS = 20;

  /** Plateaus can be long, so a run far from rounding errors gets this many times the rounds. */
  private static final int PATIENCE = 50;

  private final long leastRounds;
  private final double tolerance;
  private double best = Double.POSITIVE_INFINITY;
  private int bestRound;

  /** The period is that of the schedule, or 0. */
  ProgressWatch(int period, double tolerance) {
    this.tolerance = tolerance;
    leastRounds = Math.max(LEAST_ROUNDS, (long) LEAST_PERIODS * period);
  }

  void observe(int round, double residual) {
    if (residual < BETTER * best || round <= OPENING_ROUNDS) {
      best = residual;
      bestRound = round;
    }
  }

  /** Whether more rounds are so unlikely to help that the run should end. */
  boolean hopeless(int round) {
    return atRounding()
        ? stuck(round)
        : round >= PATIENCE * leastRounds && round >= 10L * bestRound;
  }

  private boolean atRounding() {
    return best < RESIDUAL_FLOOR && tolerance < RESIDUAL_FLOOR;
  }

  /** Whether most of the run has gained nothing. */
  boolean stuck(int round) {
    return round >= leastRounds && round >= 4L * bestRound;
  }

  /** Returns the verdict on a run that is {@link #stuck}. */
  Verdict verdict(Status status) {
    String reason =
        String.format(
            Locale.ROOT,
            "the run has made no progress since round %,d, where its relative residual was %s",
            bestRound,
            Text.number(best, 2));
    String advice =
        atRounding()
            ? "Rounding errors allow no more; loosen stop.tolerance."
            : "More rounds are unlikely to help; try another method or step, or loosen"
                + " stop.tolerance.";
    return new Verdict(status, reason, advice);
  }

  void save(Encoder out) {
    out.writeDouble(best);
    out.writeInt(bestRound);
  }

  void restore(Decoder in) {
    best = in.readDouble();
    bestRound = in.readInt();
  }
}
