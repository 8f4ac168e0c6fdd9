package org.rfdgm.monitor;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Allowances;
import org.rfdgm.formulation.Answer;
import org.rfdgm.formulation.Conditions;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.formulation.InitialSizes;
import org.rfdgm.formulation.Peaks;
import org.rfdgm.formulation.Residuals;
import org.rfdgm.method.Readings;
import org.rfdgm.method.Supervisor;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * Decides from the nodes' readings whether a run has ended. Only the optimality conditions let it
 * pass, never that the iterates have stopped moving.
 */
final class StoppingTest {
  /** A regularized method has settled once it agrees to this share of the tolerance. */
  private static final double SETTLED = 1e-2;

  /** Or to this share of the first size of x, which is rounding. */
  private static final double SMALLEST_MOVE = 1e-13;

  /** If rounding blurs more than this share of the problem's length, no answer can be trusted. */
  private static final double MOST_BLUR = 0.1;

  private static final Duration MOST_TIME_FOR_BOUND = Duration.ofSeconds(5);

  private final Run run;
  private final Formulation formulation;
  private final Supervisor supervisor;
  private final double tolerance;
  private final Geometry geometry;
  private final InitialSizes first = new InitialSizes();
  private final DivergenceDiagnosis diagnosis;
  private final Conditions conditions;
  private final Peaks peaks;
  private final ProgressWatch progress;

  // The residuals are a pass over all readings, and most rounds ask for them twice.
  private @Nullable Readings measured;
  private @Nullable Residuals residuals;

  StoppingTest(Run run, Supervisor supervisor) {
    this.run = run;
    this.supervisor = supervisor;
    tolerance = run.spec().stop().tolerance();
    formulation = run.formulation();
    geometry = formulation.geometry();
    diagnosis = new DivergenceDiagnosis(run, first);
    conditions = formulation.conditions(tolerance);
    peaks = new Peaks(run.problem().dimension());
    progress = new ProgressWatch(run.spec().schedule().period(), tolerance);
  }

  /**
   * Looks at any sample for what ends a run at every tolerance, 0 included. Those between the
   * checks are only tested for being numbers.
   */
  @Nullable Verdict inspect(Readings readings) {
    Residuals now = residuals(readings);
    if (readings.round() % Supervisor.PERIOD != 0) {
      return now.finite() ? null : new Verdict(Status.DIVERGED);
    }
    first.observe(readings.round(), now);
    return diagnosis.of(now);
  }

  /** Tests rounds 0, 10, 20, ... of a run whose tolerance is above 0, after {@link #inspect}. */
  @Nullable Verdict check(Readings readings) {
    Residuals now = residuals(readings);
    Allowances allowed = new Allowances(now, geometry, first, tolerance);
    peaks.observe(now);
    progress.observe(readings.round(), conditions.worstShare(readings, allowed));
    if (conditions.hold(readings, now, allowed, peaks)) {
      return geometry.length() > 0 && now.resolution() > MOST_BLUR * allowed.length
          ? new Verdict(
              Status.FLOOR,
              "the solution lies so far from 0 that doubles cannot resolve it",
              "Subtract an offset from the data, so that the solution lies nearer to 0.")
          : new Verdict(Status.CONVERGED);
    }
    // The other conditions can lag far behind the agreement, and still come right.
    double share = allowed.unbiased() ? SETTLED * SETTLED : SETTLED;
    double settled = Math.max(share * allowed.distance(), SMALLEST_MOVE * first.x());
    if (supervisor.regularizes() && RegularizedSpread.of(readings, geometry.frame()) <= settled) {
      return miss(now, new Verdict(Status.FLOOR));
    }
    return progress.hopeless(readings.round()) ? miss(now, progress.verdict(Status.FLOOR)) : null;
  }

  /** Judges a run that a limit ends. This changes no state, as the run may be extended. */
  Verdict atLimit(Readings readings, Status limit) {
    boolean stuck = tolerance > 0 && progress.stuck(readings.round());
    Verdict plain = stuck ? progress.verdict(limit) : new Verdict(limit);
    if (limit != Status.ROUND_LIMIT) {
      return plain;
    }
    return miss(residuals(readings), tolerance > 0 ? plain : new Verdict(Status.COMPLETED));
  }

  /** Returns what a run that ends at these readings reports. */
  Answer answer(Readings readings, Status status) {
    Residuals now = residuals(readings);
    Allowances allowed = new Allowances(now, geometry, first, tolerance);
    return status == Status.CONVERGED
        ? conditions.answer(readings, now, allowed, run.reference())
        : Answer.unproved(readings);
  }

  /** Returns a number that is not finite where there is no bound, or finding one takes long. */
  double lowerBound(Readings readings) {
    try {
      Double bound =
          Cancellation.unless(
              Cancellation.after(MOST_TIME_FOR_BOUND), () -> formulation.lowerBound(readings));
      return bound == null ? Double.NaN : bound;
    } catch (RuntimeException | OutOfMemoryError optional) {
      return Double.NaN; // The run has its answer without this figure.
    }
  }

  private Verdict miss(Residuals now, Verdict plain) {
    Verdict cause = diagnosis.atEnd(now);
    return cause == null ? plain : cause;
  }

  private Residuals residuals(Readings readings) {
    if (residuals == null || !readings.equals(measured)) {
      measured = readings;
      residuals = new Residuals(readings, geometry);
    }
    return residuals;
  }

  void save(Encoder out) {
    first.save(out);
    peaks.save(out);
    progress.save(out);
  }

  void restore(Decoder in) {
    first.restore(in);
    peaks.restore(in);
    progress.restore(in);
  }
}
