package org.rfdgm.monitor;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Readings;
import org.rfdgm.method.Supervisor;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Decides from the nodes' readings whether a run has ended. It tests the optimality conditions,
 * never that the iterates have stopped moving, so a plateau does not pass; and it never uses F*.
 */
final class StoppingTest {
  /** The share of a first size below which a residual is a rounding error. */
  private static final double ROUNDING = 1e-13;

  /** The same for the subgradients, whose sum collects the errors of the local solves. */
  private static final double SOLVER_ERROR = 1e-11;

  /** A size counts as 0 once it has fallen to this share of the tolerance times its first value. */
  private static final double VANISHED = 1e-3;

  /** A regularized method has settled once it agrees to this share of the tolerance. */
  private static final double SETTLED = 1e-2;

  private final Run run;
  private final Supervisor supervisor;
  private final double tolerance;
  private final InitialSizes scales = new InitialSizes();
  private final DivergenceDiagnosis diagnosis;

  /** The largest Σ |g_i| so far, by variable. */
  private final double[] peakGradients;

  /** The largest bound on |x_ik| so far, by variable. */
  private final double[] peakExtents;

  // The residuals are a pass over all readings, and most rounds ask for them twice.
  private @Nullable Readings measured;
  private @Nullable Residuals residuals;

  StoppingTest(Run run, Supervisor supervisor) {
    this.run = run;
    this.supervisor = supervisor;
    tolerance = run.spec().stop().tolerance();
    diagnosis = new DivergenceDiagnosis(run, scales);
    peakGradients = new double[run.problem().dimension()];
    peakExtents = new double[peakGradients.length];
  }

  /**
   * Looks at any sample for what ends a run at every tolerance, 0 included. Which rounds are
   * sampled between the checks may vary, so those are only tested for being numbers.
   */
  @Nullable Verdict inspect(Readings readings) {
    Residuals now = residuals(readings);
    if (readings.round() % Supervisor.PERIOD != 0) {
      return now.finite() ? null : new Verdict(Status.DIVERGED);
    }
    scales.observe(readings.round(), now);
    Status status = diagnosis.of(now);
    return status == null ? null : new Verdict(status);
  }

  /** Tests rounds 0, 10, 20, ... of a run whose tolerance is above 0, after {@link #inspect}. */
  @Nullable Verdict check(Readings readings) {
    Residuals now = residuals(readings);
    for (int k = 0; k < peakGradients.length; k++) {
      peakGradients[k] = Math.max(peakGradients[k], now.gradients(k));
      peakExtents[k] = Math.max(peakExtents[k], now.extent(k));
    }
    boolean unbiased =
        small(now.spread(), now.center(), scales.x())
            && small(now.stationarity(), now.gradients(), scales.g());
    if (unbiased
        && small(Math.abs(now.complementarity()), Math.abs(now.objective()), scales.f())
        && stationaryInEveryVariable(now)
        && agreedInEveryVariable(now)
        && withinOwnSets(readings, now)) {
      return new Verdict(Status.CONVERGED);
    }
    double[][] rows = supervisor.regularizedGradient(readings);
    // Complementarity alone can lag far behind the agreement, and still come right.
    double share = unbiased ? SETTLED * SETTLED : SETTLED;
    return settled(rows, now, share) ? miss(now, Status.FLOOR) : null;
  }

  /** Judges a run whose rounds ran out. This changes no state, as the run may be extended. */
  Verdict atRoundLimit(Readings readings) {
    return miss(residuals(readings), tolerance > 0 ? Status.ROUND_LIMIT : Status.COMPLETED);
  }

  private Verdict miss(Residuals now, Status plain) {
    Status cause = diagnosis.atEnd(now);
    return new Verdict(cause == null ? plain : cause);
  }

  /**
   * Compares a residual with the size that it belongs to. Where x*, g or F* is 0 the two shrink
   * together, so both are compared with the run's first size. That size is no floor otherwise: from
   * a start far away it would let a plateau pass.
   */
  private boolean small(double residual, double size, double first) {
    return residual <= Math.max(tolerance * size, ROUNDING * first)
        || Math.max(residual, size) <= VANISHED * tolerance * first;
  }

  /** In the norm, large subgradients in one variable could hide a steady slope in another. */
  private boolean stationaryInEveryVariable(Residuals now) {
    double noise = SOLVER_ERROR * Math.max(scales.g(), now.gradients());
    for (int k = 0; k < peakGradients.length; k++) {
      if (now.stationarity(k) > Math.max(Math.sqrt(tolerance) * peakGradients[k], noise)) {
        return false;
      }
    }
    return true;
  }

  /** Likewise a large variable could hide that the nodes are far apart in a small one. */
  private boolean agreedInEveryVariable(Residuals now) {
    double noise = SOLVER_ERROR * Math.max(scales.x(), now.center());
    for (int k = 0; k < peakExtents.length; k++) {
      if (now.spread(k) > Math.max(Math.sqrt(tolerance) * peakExtents[k], noise)) {
        return false;
      }
    }
    return true;
  }

  /** Some methods start outside their sets, where the other conditions mean nothing. */
  private boolean withinOwnSets(Readings readings, Residuals now) {
    double allowed = Math.max(tolerance, SOLVER_ERROR) * Math.max(scales.x(), now.center());
    for (int i = 0; i < readings.nodes(); i++) {
      if (run.problem().nodes().get(i).violation(readings.of(i).x()) > allowed) {
        return false;
      }
    }
    return true;
  }

  /** Whether the rows agree so much better than the tolerance that further rounds gain nothing. */
  private boolean settled(double[][] rows, Residuals now, double share) {
    if (rows.length == 0) {
      return false;
    }
    double size = Math.max(Vectors.norm(rows[0]), now.extent());
    double allowed = Math.max(share * tolerance * size, ROUNDING * Math.max(size, scales.x()));
    for (double[] row : rows) {
      if (Vectors.distance(row, rows[0]) > allowed) {
        return false;
      }
    }
    return true;
  }

  private Residuals residuals(Readings readings) {
    if (residuals == null || !readings.equals(measured)) {
      measured = readings;
      residuals = new Residuals(supervisor.inOwnMetric(readings));
    }
    return residuals;
  }

  void save(Encoder out) {
    scales.save(out);
    out.writeDoubles(peakGradients);
    out.writeDoubles(peakExtents);
  }

  void restore(Decoder in) {
    scales.restore(in);
    in.readDoubles(peakGradients);
    in.readDoubles(peakExtents);
  }
}
