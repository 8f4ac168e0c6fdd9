package org.rfdgm.monitor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Optimality;
import org.rfdgm.linalg.Metric;
import org.rfdgm.method.Readings;
import org.rfdgm.method.Supervisor;
import org.rfdgm.problem.Coupling;
import org.rfdgm.run.Answer;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Geometries;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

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

  private final Run run;
  private final Supervisor supervisor;
  private final double tolerance;
  private final Geometry geometry;
  private final InitialSizes first = new InitialSizes();
  private final DivergenceDiagnosis diagnosis;
  private final OptimalityConditions conditions;
  private final ProgressWatch progress;
  private final @Nullable Coupling coupling;
  private @Nullable Optimality ofAllocation;

  // The residuals are a pass over all readings, and most rounds ask for them twice.
  private @Nullable Readings measured;
  private @Nullable Residuals residuals;

  StoppingTest(Run run, Supervisor supervisor) {
    this.run = run;
    this.supervisor = supervisor;
    tolerance = run.spec().stop().tolerance();
    geometry = Geometries.of(run.problem());
    diagnosis = new DivergenceDiagnosis(run, first);
    conditions = new OptimalityConditions(run.problem(), geometry, tolerance);
    coupling = Coupling.of(run.problem());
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
    conditions.observe(now);
    // Prices can agree while the allocation is still on its way to meeting the rows.
    double missed =
        coupling == null ? 0 : readings.allocation(coupling).violation() / allowed.force;
    progress.observe(
        readings.round(), missed > allowed.worstShare() ? missed : allowed.worstShare());
    if (passes(readings, now, allowed)) {
      return geometry.length() > 0 && now.resolution() > MOST_BLUR * allowed.length
          ? new Verdict(
              Status.FLOOR,
              "the solution lies so far from 0 that doubles cannot resolve it",
              "Subtract an offset from the data, so that the solution lies nearer to 0.")
          : new Verdict(Status.CONVERGED);
    }
    // The other conditions can lag far behind the agreement, and still come right.
    double share = OptimalityConditions.unbiased(now, allowed) ? SETTLED * SETTLED : SETTLED;
    double settled = Math.max(share * allowed.distance(), SMALLEST_MOVE * first.x());
    if (supervisor.regularizes() && RegularizedSpread.of(readings, geometry.frame()) <= settled) {
      return miss(now, new Verdict(Status.FLOOR));
    }
    return progress.hopeless(readings.round()) ? miss(now, progress.verdict(Status.FLOOR)) : null;
  }

  private boolean passes(Readings readings, Residuals now, Allowances allowed) {
    if (coupling == null) {
      return conditions.hold(readings, now, allowed);
    }
    return ofAllocation(coupling).holds(readings.allocation(coupling), readings.mean());
  }

  private Optimality ofAllocation(Coupling rows) {
    if (ofAllocation == null) {
      ofAllocation = new Optimality(rows, tolerance);
    }
    return ofAllocation;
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
    Answer mean = Answer.unproved(readings);
    if (status != Status.CONVERGED) {
      return mean;
    }
    if (coupling != null) {
      double[] prices = ofAllocation(coupling).cleaned(readings.allocation(coupling), mean.point());
      return new Answer(prices, mean.accuracy(), mean.warnings());
    }
    double[] solution = conditions.solution(readings, allowed);
    double[] accuracy = new double[solution.length];
    Metric metric = geometry.frame().metric();
    Arrays.setAll(accuracy, k -> allowed.distance() / Math.sqrt(metric.diagonal(k)));
    return new Answer(solution, accuracy, PassWarnings.of(run, solution, now, allowed));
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
    conditions.save(out);
    progress.save(out);
  }

  void restore(Decoder in) {
    // Format 1 measured in other norms, so the sizes are taken anew.
    boolean old = in.format() == 1;
    (old ? new InitialSizes() : first).restore(in);
    (old ? new OptimalityConditions(run.problem(), geometry, tolerance) : conditions).restore(in);
    if (!old) {
      progress.restore(in);
    }
  }
}
