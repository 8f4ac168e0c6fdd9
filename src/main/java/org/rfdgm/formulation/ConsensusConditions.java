package org.rfdgm.formulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Readings;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Reference;

/**
 * Tests whether the nodes' readings meet the optimality conditions, and whether the point that the
 * user takes away does too. It never uses F*.
 */
final class ConsensusConditions implements Conditions {
  /** The share of a size that the errors of the local solves add up to. */
  private static final double SOLVER_ERROR = 1e-11;

  private final Problem problem;
  private final Geometry geometry;
  private final double tolerance;

  private @Nullable Corners corners;

  ConsensusConditions(Problem problem, Geometry geometry, double tolerance) {
    this.problem = problem;
    this.geometry = geometry;
    this.tolerance = tolerance;
  }

  @Override
  public double worstShare(Readings readings, Allowances allowed) {
    return allowed.worstShare();
  }

  /** The tests that take a pass over the nodes' data come last. */
  @Override
  public boolean hold(Readings readings, Residuals now, Allowances allowed, Peaks peaks) {
    return allowed.unbiased()
        && Math.abs(now.complementarity()) <= allowed.value()
        && holdInEveryVariable(now, allowed, peaks)
        && confirmed(readings, allowed);
  }

  @Override
  public Answer answer(
      Readings readings, Residuals now, Allowances allowed, @Nullable Reference reference) {
    double[] solution = solution(readings, allowed);
    double[] accuracy = new double[solution.length];
    Metric metric = geometry.frame().metric();
    Arrays.setAll(accuracy, k -> allowed.distance() / Math.sqrt(metric.diagonal(k)));
    return new Answer(
        solution, accuracy, PassWarnings.of(problem, reference, solution, now, allowed));
  }

  private double[] solution(Readings readings, Allowances allowed) {
    // An entry that belongs just beside a corner is left there once the run is that exact.
    double near = Math.min(allowed.distance(), allowed.doubt());
    return corners().snap(readings.mean(), geometry.frame().metric(), near);
  }

  private Corners corners() {
    if (corners == null) {
      corners = new Corners(problem);
    }
    return corners;
  }

  /** In a norm, one variable could hide a steady slope or a disagreement in another. */
  private boolean holdInEveryVariable(Residuals now, Allowances allowed, Peaks peaks) {
    double share = Math.sqrt(tolerance);
    double noiseOfX = SOLVER_ERROR * Math.max(allowed.length, now.travel());
    double noiseOfG =
        SOLVER_ERROR * Math.max(allowed.force, now.gradients())
            + geometry.curvature() * now.resolution();
    for (int k = 0; k < peaks.gradients.length; k++) {
      double unit = Math.sqrt(geometry.frame().metric().diagonal(k));
      if (now.stationarity(k) > Math.max(share * peaks.gradients[k], noiseOfG * unit)
          || now.spread(k) > Math.max(share * peaks.extents[k], noiseOfX / unit)) {
        return false;
      }
    }
    return true;
  }

  /** Some methods start outside their sets, where the other conditions mean nothing. */
  private boolean confirmed(Readings readings, Allowances allowed) {
    Metric metric = geometry.frame().metric();
    double[] solution = solution(readings, allowed);
    if (corners().leaveAZeroOpen(solution, metric, allowed.doubt())) {
      return false;
    }
    double softest =
        IntStream.range(0, readings.dimension()).mapToDouble(metric::diagonal).min().orElseThrow();
    double most =
        Math.max(allowed.distance(), SOLVER_ERROR * allowed.length) / Math.sqrt(softest)
            + SOLVER_ERROR / 10 * Vectors.norm(readings.mean());
    double[] answer = readings.ask(new Confirmation(solution));
    return answer[Confirmation.VIOLATION] <= most
        && Math.abs(answer[Confirmation.RISE]) <= allowed.value();
  }
}
