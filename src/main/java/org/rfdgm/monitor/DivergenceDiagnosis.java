package org.rfdgm.monitor;

import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.InitialSizes;
import org.rfdgm.formulation.Residuals;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.solver.Reference;

/**
 * Tells why iterates run away: the problem is infeasible or unbounded, or the method diverges.
 *
 * <p>Readings alone cannot tell an unbounded problem from one whose optimum is far off. So a run
 * without a reference calls the centralized solver after all, once, if it shows the symptoms.
 */
final class DivergenceDiagnosis {
  /** Growth over the run's first sizes that is worth a centralized solve. */
  private static final double SUSPICIOUS = 1e4;

  /** Growth that is taken as proof where nothing better is to be had. */
  private static final double CONCLUSIVE = 1e12;

  /** Growth from which a method is not expected to return. */
  private static final double BLOWN_UP = 1e30;

  private final Run run;
  private final InitialSizes scales;

  /** Prices have other symptoms, and their solver can name the row that is at fault. */
  private final boolean coupled;

  private @Nullable Reference reference;

  DivergenceDiagnosis(Run run, InitialSizes scales) {
    this.run = run;
    this.scales = scales;
    coupled = run.formulation().onPrices();
    reference = run.reference();
  }

  /** Returns the verdict that ends the run now, if any. */
  @Nullable Verdict of(Residuals now) {
    Verdict fault =
        fault(
            now,
            coupled ? !now.finite() || grown(now, SUSPICIOUS) : suspected(now, SUSPICIOUS) != null);
    if (fault != null) {
      return fault;
    }
    return !now.finite() || grown(now, BLOWN_UP) ? new Verdict(Status.DIVERGED) : null;
  }

  /** Returns a better explanation, if there is one, for a run that ends without converging. */
  @Nullable Verdict atEnd(Residuals now) {
    // Slower methods do not get far enough to raise the suspicion.
    Verdict fault = fault(now, coupled || suspected(now, Math.sqrt(SUSPICIOUS)) != null);
    if (fault != null) {
      return fault;
    }
    boolean apart = now.spread() > scales.x();
    return apart && grown(now, CONCLUSIVE) ? new Verdict(Status.DIVERGED) : null;
  }

  private @Nullable Verdict fault(Residuals now, boolean suspected) {
    Reference known = run.reference();
    if (known == null && suspected) {
      if (reference == null) {
        reference = run.formulation().solve();
      }
      known = reference;
    }
    if (known == null) {
      return null;
    }
    Status status =
        switch (known.kind()) {
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          case OPTIMAL -> null;
          case UNKNOWN -> coupled ? null : suspected(now, CONCLUSIVE);
        };
    if (status == null) {
      return null;
    }
    return coupled && known.kind() != Reference.Kind.UNKNOWN
        ? new Verdict(status, known.detail())
        : new Verdict(status);
  }

  private @Nullable Status suspected(Residuals now, double growth) {
    boolean farOut = exceeds(now.travel(), growth, scales.x());
    if (farOut && now.spread() < now.travel() / 2 && now.objective() < scales.leastObjective()) {
      return Status.UNBOUNDED;
    }
    // The nodes stay apart while ever larger multipliers pull them together.
    boolean pulled = exceeds(now.gradients(), growth, scales.g());
    boolean apart = -now.complementarity() > now.gradients() * scales.x() / CONCLUSIVE;
    return pulled && apart && now.extent() < SUSPICIOUS * scales.x() ? Status.INFEASIBLE : null;
  }

  private boolean grown(Residuals now, double growth) {
    return exceeds(now.extent(), growth, scales.x())
        || exceeds(now.gradients(), growth, scales.g());
  }

  /** A run that starts at 0 and ends before its second check has no first size to outgrow. */
  private static boolean exceeds(double size, double growth, double first) {
    return first > 0 && size > growth * first;
  }
}
