package org.rfdgm.monitor;

import java.util.List;
import java.util.Locale;
import org.rfdgm.formulation.Precision;
import org.rfdgm.formulation.Residual;
import org.rfdgm.formulation.Residuals;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Text;

/**
 * Remembers when a run's residuals last fell, and whether it moves on without that. Ages count the
 * rounds since its first check.
 */
final class ProgressWatch {
  /** A residual has improved once it falls to this share of the best so far. */
  private static final double BETTER = 0.8;

  /** Residuals below this share of the numbers at hand are errors of rounding and of solves. */
  private static final double NOISE = 1e-12;

  /** Nodes that start alike have small residuals at first, which mean nothing. */
  private static final int OPENING_ROUNDS = 100;

  private static final int STALL_ROUNDS = 50;
  private static final int STALL_PERIODS = 2;
  private static final int LEAST_ROUNDS = 2000;
  private static final int LEAST_PERIODS = 20;

  /** Plateaus can be long, so a run far from rounding errors gets this many times the rounds. */
  private static final int PATIENCE = 50;

  private final long period;
  private final long leastRounds;
  private final Drift drift = new Drift(4);
  private int firstRound = -1;
  private int age;
  private double best = Double.POSITIVE_INFINITY;
  private int bestAge;

  /** The period is that of the schedule, or 0. */
  ProgressWatch(int period) {
    this.period = period;
    leastRounds = Math.max(LEAST_ROUNDS, (long) LEAST_PERIODS * period);
  }

  /** Takes a check's residuals, with their rounding at full precision. */
  void observe(int round, List<Residual> residuals, Residuals now) {
    firstRound = firstRound < 0 ? round : firstRound;
    age = round - firstRound;
    double worst = 0;
    for (Residual residual : residuals) {
      double magnitude = Math.max(residual.size(), residual.rounding() / Precision.FULL.of(1));
      worst = residual.value() > 0 ? Math.max(worst, residual.value() / magnitude) : worst;
    }
    if (worst < BETTER * best || age <= OPENING_ROUNDS) {
      best = worst;
      bestAge = age;
    }
    drift.observe(age, worst, now.objective(), now.gradients(), now.travel());
  }

  /** Whether the latest fifth of the run has gained nothing. */
  boolean stalled() {
    return age - bestAge >= bestAge / 4 + STALL_ROUNDS + STALL_PERIODS * period && !drift.steady();
  }

  /** Whether more rounds are so unlikely to help that the run should end. */
  boolean hopeless() {
    return stuck() && (best < NOISE || (age >= PATIENCE * leastRounds && age >= 10L * bestAge));
  }

  private boolean stuck() {
    return level() && !drift.steady();
  }

  /** Whether the residuals have not fallen for most of the run. */
  private boolean level() {
    return age >= leastRounds && age >= 4L * bestAge;
  }

  /** Returns the verdict on a run that ends without a pass, with what is known of its progress. */
  Verdict verdict(Status status) {
    if (!level()) {
      return new Verdict(status);
    }
    String since = String.format(Locale.ROOT, "since round %,d", firstRound + bestAge);
    if (drift.steady()) {
      return new Verdict(
          status,
          status.reason()
              + "; the run still advances, but its residuals have hardly fallen "
              + since);
    }
    return new Verdict(
        status,
        "the run has made no progress "
            + since
            + ", where its relative residual was "
            + Text.number(best, 2),
        best < NOISE
            ? "Rounding errors allow no more; loosen stop.tolerance."
            : "More rounds are unlikely to help; try another method, or loosen stop.tolerance.");
  }

  void save(Encoder out) {
    out.writeInt(firstRound);
    out.writeInt(age);
    out.writeDouble(best);
    out.writeInt(bestAge);
    drift.save(out);
  }

  void restore(Decoder in) {
    firstRound = in.readInt();
    age = in.readInt();
    best = in.readDouble();
    bestAge = in.readInt();
    drift.restore(in);
  }
}
