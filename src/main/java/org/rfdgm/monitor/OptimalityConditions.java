package org.rfdgm.monitor;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Readings;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Tests whether the nodes' readings meet the optimality conditions, and whether the point that the
 * user takes away does too. It never uses F*.
 */
final class OptimalityConditions {
  /** The share of a size that the errors of the local solves add up to. */
  private static final double SOLVER_ERROR = 1e-11;

  private final Problem problem;
  private final Geometry geometry;
  private final double tolerance;

  /** The largest Σ |g_i| so far, by variable. */
  private final double[] peakGradients;

  /** The largest bound on |x_ik| so far, by variable. */
  private final double[] peakExtents;

  private @Nullable Corners corners;

  OptimalityConditions(Problem problem, Geometry geometry, double tolerance) {
    this.problem = problem;
    this.geometry = geometry;
    this.tolerance = tolerance;
    peakGradients = new double[problem.dimension()];
    peakExtents = new double[problem.dimension()];
  }

  void observe(Residuals now) {
    for (int k = 0; k < peakGradients.length; k++) {
      peakGradients[k] = Math.max(peakGradients[k], now.gradients(k));
      peakExtents[k] = Math.max(peakExtents[k], now.extent(k));
    }
  }

  /** Whether the nodes agree on a point at which their subgradients cancel. */
  static boolean unbiased(Residuals now, Allowances allowed) {
    return now.spread() <= allowed.distance() && now.stationarity() <= allowed.stationarity();
  }

  /** The tests that take a pass over the nodes' data come last. */
  boolean hold(Readings readings, Residuals now, Allowances allowed) {
    return unbiased(now, allowed)
        && Math.abs(now.complementarity()) <= allowed.value()
        && holdInEveryVariable(now, allowed)
        && confirmed(readings, allowed);
  }

  /** Returns the point that a run which passes reports. */
  double[] solution(Readings readings, Allowances allowed) {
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
  private boolean holdInEveryVariable(Residuals now, Allowances allowed) {
    double share = Math.sqrt(tolerance);
    double noiseOfX = SOLVER_ERROR * Math.max(allowed.length, now.travel());
    double noiseOfG =
        SOLVER_ERROR * Math.max(allowed.force, now.gradients())
            + geometry.curvature() * now.resolution();
    for (int k = 0; k < peakGradients.length; k++) {
      double unit = Math.sqrt(geometry.frame().metric().diagonal(k));
      if (now.stationarity(k) > Math.max(share * peakGradients[k], noiseOfG * unit)
          || now.spread(k) > Math.max(share * peakExtents[k], noiseOfX / unit)) {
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

  void save(Encoder out) {
    out.writeDoubles(peakGradients);
    out.writeDoubles(peakExtents);
  }

  void restore(Decoder in) {
    in.readDoubles(peakGradients);
    in.readDoubles(peakExtents);
  }
}
