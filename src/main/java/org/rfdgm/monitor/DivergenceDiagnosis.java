package org.rfdgm.monitor;

import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.PastSizes;
import org.rfdgm.formulation.Residuals;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.solver.Reference;

/**
 * Tells why iterates run away. A problem is infeasible or unbounded only by a proof, from the
 * central solver or from the readings. Growth alone says no more than that the run diverges.
 */
final class DivergenceDiagnosis {
  /** Growth over the run's first sizes that is worth the search for a proof. */
  private static final double SUSPICIOUS = 1e4;

  /** The search is repeated so many times while the rounds double. */
  private static final int SEARCHES = 8;

  /** Growth with which a run that ends with its nodes apart has diverged. */
  private static final double FAR = 1e12;

  /** Growth from which a method is not expected to return. */
  private static final double BLOWN_UP = 1e30;

  private final Run run;
  private final PastSizes past;
  private final Errands errands;

  DivergenceDiagnosis(Run run, PastSizes past, Errands errands) {
    this.run = run;
    this.past = past;
    this.errands = errands;
  }

  /** Returns the verdict that ends the run at this check, if any. */
  @Nullable Verdict of(Readings readings, Residuals now) {
    int check = readings.round() / Supervisor.PERIOD;
    boolean due = check % Math.max(1, Integer.highestOneBit(check) / SEARCHES) == 0;
    boolean blownUp = !now.finite() || grown(now, BLOWN_UP);
    Verdict fault = fault(readings, now, blownUp || (due && grown(now, SUSPICIOUS)));
    return fault == null && blownUp ? diverged(now) : fault;
  }

  /** Returns the plain verdict on a run that ends without a pass, or a better one. */
  Verdict atEnd(Readings readings, Residuals now, Verdict plain) {
    Verdict fault = fault(readings, now, !plain.status().succeeded() || grown(now, SUSPICIOUS));
    if (fault != null) {
      return fault;
    }
    if (now.spread() > past.x() && grown(now, FAR)) {
      return diverged(now);
    }
    return !plain.status().succeeded() && grown(now, Math.sqrt(SUSPICIOUS)) && !hasOptimum()
        ? new Verdict(plain.status(), plain.reason() + unknown(), plain.advice())
        : plain;
  }

  /** Returns the verdict on readings that have blown up, or are no numbers. */
  Verdict diverged(Residuals now) {
    String reason = now.finite() ? Status.DIVERGED.reason() : "the iterates are no longer numbers";
    return new Verdict(
        Status.DIVERGED,
        hasOptimum() ? reason : reason + unknown(),
        run.plan().settings().containsKey(StepPlan.STEP)
            ? Status.DIVERGED.advice()
            : "Try another method, or bring the problem's numbers closer in size.");
  }

  private String unknown() {
    return "; it is unknown whether the problem has an optimum"
        + (run.reference() == null ? ", which reference = on may tell" : "");
  }

  private boolean hasOptimum() {
    return Double.isFinite(run.optimum());
  }

  private @Nullable Verdict fault(Readings readings, Residuals now, boolean search) {
    Reference known = run.reference();
    if ((known == null || known.kind() == Reference.Kind.UNKNOWN) && search && now.finite()) {
      readings.fetched();
      known = errands.run(() -> run.formulation().refute(readings, now, past));
    }
    return known == null
        ? null
        : switch (known.kind()) {
          case INFEASIBLE -> explained(Status.INFEASIBLE, known);
          case UNBOUNDED -> explained(Status.UNBOUNDED, known);
          case OPTIMAL, UNKNOWN -> null;
        };
  }

  private static Verdict explained(Status status, Reference proof) {
    return new Verdict(status, proof.detail().isEmpty() ? status.reason() : proof.detail());
  }

  private boolean grown(Residuals now, double growth) {
    return exceeds(now.extent(), growth, past.x()) || exceeds(now.gradients(), growth, past.g());
  }

  /** A run that starts at 0 and ends before its second check has no first size to outgrow. */
  private static boolean exceeds(double size, double growth, double first) {
    return first > 0 && size > growth * first;
  }
}
