package org.rfdgm.monitor;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Answer;
import org.rfdgm.formulation.Certificate;
import org.rfdgm.formulation.Conditions;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.formulation.PastSizes;
import org.rfdgm.formulation.Precision;
import org.rfdgm.formulation.Residual;
import org.rfdgm.formulation.Residuals;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Decides from the nodes' readings whether a run has ended, for every kind of problem and every
 * method. A run passes when
 *
 * <ol>
 *   <li>each {@link Residual} of its {@link Conditions} is within the tolerance or is rounding, and
 *   <li>its {@link Certificate} agrees: F* if that is known, and else the lower bound and the cost
 *       of meeting all constraints.
 * </ol>
 *
 * <p>That the iterates have stopped moving never makes a pass.
 */
final class StoppingTest {
  /** Evidence that has objected is asked again once the run is longer by this share. */
  private static final double WAIT = 0.02;

  /** A regularized method has settled once it agrees to this share of the tolerance. */
  private static final double SETTLED = 1e-2;

  /** Or to this share of the first size of x, which is rounding. */
  private static final double SETTLED_TO_ROUNDING = 1e-13;

  private static final String EXCUSED =
      "the run stopped improving short of stop.tolerance, and passed only because rounding can"
          + " explain the rest";

  private static final String UNPRICED =
      "the solution breaks constraints slightly, and the search for a feasible point gave up; if"
          + " they are nearly parallel, F may lie well below the optimum, which reference = on shows";

  private final Run run;
  private final Formulation formulation;
  private final Supervisor supervisor;
  private final Errands errands;
  private final double tolerance;
  private final Geometry geometry;
  private final PastSizes past;
  private final DivergenceDiagnosis diagnosis;
  private final ProgressWatch progress;

  /** The first round at which the evidence is asked again. */
  private int nextHearing;

  /** Most rounds are asked about more than once. */
  private @Nullable Round latest;

  /** The round that passed. Those that were under way by then are only observed. */
  private @Nullable Round passed;

  /** What is known of one round's readings. Each part is found when it is first needed. */
  private final class Round {
    final Readings readings;
    final Residuals now;
    private @Nullable Conditions conditions;
    private @Nullable Certificate certificate;

    Round(Readings readings) {
      this.readings = readings;
      now = new Residuals(readings, geometry);
    }

    Conditions conditions() {
      if (conditions == null) {
        conditions = formulation.conditions(readings, now, past, tolerance);
      }
      return conditions;
    }

    /** Returns the evidence on what a pass would report. */
    Certificate certificate() {
      if (certificate == null) {
        certificate = certificate(conditions().answer());
      }
      return certificate;
    }

    Certificate certificate(Answer answer) {
      return new Certificate(
          formulation, conditions(), readings, answer.point(), run.reference(), tolerance);
    }
  }

  StoppingTest(Run run, Supervisor supervisor, BooleanSupplier toldToEnd) {
    this.run = run;
    this.supervisor = supervisor;
    errands = new Errands(toldToEnd);
    formulation = run.formulation();
    tolerance = run.spec().stop().tolerance();
    geometry = formulation.geometry();
    past = new PastSizes(run.problem().dimension());
    diagnosis = new DivergenceDiagnosis(run, past, errands);
    Schedule schedule = run.spec().schedule();
    progress = new ProgressWatch(schedule.inRounds(Schedules.withoutFaults(schedule).period()));
  }

  /**
   * Looks at any sample for what ends a run at every tolerance, 0 included. Those between the
   * checks are only tested for being numbers.
   */
  @Nullable Verdict inspect(Readings readings) {
    Residuals now = round(readings).now;
    if (readings.round() % Supervisor.PERIOD != 0) {
      return now.finite() ? null : diagnosis.diverged(now);
    }
    past.observe(readings.round(), now);
    return diagnosis.of(readings, now);
  }

  /** Tests rounds 0, 10, 20, ... of a run whose tolerance is above 0, after {@link #inspect}. */
  @Nullable Verdict check(Readings readings) {
    Round round = round(readings);
    progress.observe(readings.round(), round.conditions().quick(Precision.FULL), round.now);
    if (passed != null) {
      return new Verdict(Status.CONVERGED);
    }
    Verdict heard = readings.round() >= nextHearing && holds(round, tolerance) ? hear(round) : null;
    if (heard != null) {
      passed = heard.status() == Status.CONVERGED ? round : null;
      return heard;
    }
    if (supervisor.regularizes() && settled(round)) {
      return miss(round, new Verdict(Status.FLOOR));
    }
    return progress.hopeless() ? miss(round, progress.verdict(Status.FLOOR)) : null;
  }

  private Precision precision() {
    return progress.stalled() ? Precision.STALLED : Precision.FULL;
  }

  private boolean holds(Round round, double share) {
    return holds(round, share, precision());
  }

  private static boolean holds(Round round, double share, Precision precision) {
    Predicate<Residual> small = residual -> residual.within(share);
    return round.conditions().quick(precision).stream().allMatch(small)
        && round.conditions().all(precision).stream().allMatch(small);
  }

  /** Holds the evidence against residuals that pass, and returns null if the run must go on. */
  private @Nullable Verdict hear(Round round) {
    Certificate.Finding finding = weigh(round);
    if (finding == Certificate.Finding.AGREES) {
      return pass(round);
    }
    if (finding != null && holds(round, 0)) {
      // Residuals that are down to rounding can tighten a loose bound no further.
      if (finding == Certificate.Finding.OPEN) {
        return pass(round);
      }
      if (progress.stalled()) {
        return objected(round, Status.FLOOR);
      }
    }
    nextHearing = (int) Math.min(Integer.MAX_VALUE, round.readings.round() * (1 + WAIT));
    return null;
  }

  private Verdict pass(Round round) {
    return isExcused(round)
        ? new Verdict(
            Status.CONVERGED, "the stopping test passed, but only as far as rounding allows")
        : new Verdict(Status.CONVERGED);
  }

  /** Whether a pass needs the rounding of a stalled run, and no evidence makes up for that. */
  private boolean isExcused(Round round) {
    return !holds(round, tolerance, Precision.FULL) && !round.certificate().confirms();
  }

  private Certificate.@Nullable Finding weigh(Round round) {
    round.readings.fetched();
    Certificate certificate = round.certificate();
    Precision precision = precision();
    return errands.run(() -> certificate.weigh(precision));
  }

  private Verdict objected(Round round, Status status) {
    return new Verdict(
        status,
        "the residuals pass the stopping test, but " + round.certificate().objection(precision()),
        status == Status.FLOOR
            ? "Do not rely on the solution; bring the problem's numbers closer in size."
            : status.advice());
  }

  /** Whether a regularized method has reached its own optimum. */
  private boolean settled(Round round) {
    Residuals now = round.now;
    double distance = tolerance * now.size();
    // The other conditions can lag far behind these two, and still come right.
    boolean unbiased =
        now.spread() <= distance && now.stationarity() <= tolerance * now.gradients();
    double share = unbiased ? SETTLED * SETTLED : SETTLED;
    return RegularizedSpread.of(round.readings, geometry.frame())
        <= Math.max(share * distance, SETTLED_TO_ROUNDING * past.x());
  }

  /** Judges a run that a limit ends. This changes no state, as the run may be extended. */
  Verdict atLimit(Readings readings, Status limit) {
    Verdict plain = progress.verdict(limit);
    if (limit != Status.ROUND_LIMIT) {
      return plain;
    }
    return miss(round(readings), tolerance > 0 ? plain : new Verdict(Status.COMPLETED));
  }

  private Verdict miss(Round round, Verdict plain) {
    Certificate.Finding finding =
        tolerance > 0 && nextHearing > 0 && holds(round, tolerance) ? weigh(round) : null;
    return finding == null || finding == Certificate.Finding.AGREES
        ? diagnosis.atEnd(round.readings, round.now, plain)
        : objected(round, plain.status());
  }

  /** Returns what a run that ends at these readings reports. */
  Answer answer(Readings readings, Status status) {
    if (status != Status.CONVERGED) {
      return Answer.unproved(readings.mean());
    }
    Round round = round(readings);
    Answer answer = round.conditions().answer();
    if (isExcused(round)) {
      answer = answer.withWarning(EXCUSED + "; " + round.certificate().shortfall());
    }
    return round.certificate().hasUnpricedViolation() ? answer.withWarning(UNPRICED) : answer;
  }

  /** Returns the evidence on that answer, or null where none can have a meaning. */
  @Nullable Certificate certificate(Readings readings, Status status) {
    return switch (status) {
      case DIVERGED, INFEASIBLE, UNBOUNDED -> null;
      case CONVERGED -> round(readings).certificate();
      default -> round(readings).certificate(answer(readings, status));
    };
  }

  private Round round(Readings readings) {
    if (passed != null && readings.equals(passed.readings)) {
      return passed;
    }
    if (latest == null || !readings.equals(latest.readings)) {
      latest = new Round(readings);
    }
    return latest;
  }

  void save(Encoder out) {
    past.save(out);
    progress.save(out);
    out.writeInt(nextHearing);
  }

  void restore(Decoder in) {
    past.restore(in);
    progress.restore(in);
    nextHearing = in.readInt();
  }
}
