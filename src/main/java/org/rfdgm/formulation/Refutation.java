package org.rfdgm.formulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Cancellation;

/**
 * Proves from the nodes' readings, without a central solve, that a problem has no optimum. The
 * readings of a run that merely has far to go look alike for a long time, so a proof must reach as
 * far as doubles tell the problem's numbers apart.
 */
final class Refutation {
  /** So many times the size of x is as good as infinitely far. */
  private static final double OUT_OF_REACH = 1e10;

  /** After so many times its first size, the way of a run is tried as a ray. */
  private static final double FAR = 1e8;

  /** A ray is followed for this many times the way that the run has come. */
  private static final double FURTHER = 1e8;

  /** Along a ray, a constraint may be missed by this share of the way. */
  private static final double RAY_SLACK = 1e-11;

  private Refutation() {}

  /**
   * The push n_i = g_i − ∇f_i of a node's constraints has n_i'(u − x_i) ≤ 0 for all u in its set.
   * So a point u in all sets has ‖u − x̄‖ ≥ Σ n_i'(x̄ − x_i) / ‖Σ n_i‖. That counts only once the
   * g_i dwarf the slopes of the f_i, so they stand for the n_i.
   */
  static boolean setsAreApart(Problem problem, Frame frame, Readings readings, double size) {
    double[] mean = readings.mean();
    double[] sum = new double[mean.length];
    double apart = 0;
    double slopes = 0;
    for (int i = 0; i < readings.nodes(); i++) {
      Cancellation.check();
      double[] x = readings.of(i).x();
      LocalProblem node = problem.nodes().get(i);
      if (node.constraints().isEmpty()) {
        continue;
      }
      slopes += steepestBeside(node, x, node.own(frame), size);
      for (int k = 0; k < x.length; k++) {
        double push = readings.g(i, k);
        sum[node.variable(k)] += push;
        apart += push * (mean[node.variable(k)] - x[k]);
      }
    }
    return apart > OUT_OF_REACH * size * (Vectors.norm(frame.row(sum)) + slopes);
  }

  /** At a kink, the subgradient of f that g_i holds may be that of any side. */
  private static double steepestBeside(LocalProblem node, double[] x, Frame frame, double size) {
    double steepest = 0;
    double[] slope = new double[x.length];
    for (int probe = 0; probe < Probes.COUNT; probe++) {
      double[] beside = new double[x.length];
      for (int k = 0; k < x.length; k++) {
        beside[k] = Probes.entry(probe, k) * size;
      }
      frame.metric().unwhitenStep(beside);
      Vectors.add(1, x, beside);
      node.subgradient(beside, slope);
      steepest = Math.max(steepest, Vectors.norm(frame.row(slope)));
    }
    return steepest;
  }

  /** Whether a run has come so far from its first sizes that its way may be a ray. */
  static boolean isFar(double way, double first) {
    return first > 0 && way > FAR * first;
  }

  /**
   * Returns the slope of f along the ray from 0 through x, far beyond x. It is NaN if the ray
   * leaves the node's set before that, or ever meets one of its bounds.
   *
   * @param way the length of x, or of the whole point that x is a part of
   */
  static double slopeAlong(LocalProblem node, double[] x, double way) {
    double[] ray = x.clone();
    Arrays.setAll(ray, k -> Math.abs(x[k]) > RAY_SLACK * way ? x[k] : 0);
    for (ConvexSet set : node.constraints()) {
      double[] lower = set.lower();
      double[] upper = set.upper();
      if (IntStream.range(0, x.length)
          .anyMatch(k -> ray[k] != 0 && Double.isFinite(ray[k] > 0 ? upper[k] : lower[k]))) {
        return Double.NaN;
      }
    }
    double[] far = x.clone();
    Vectors.add(FURTHER, ray, far);
    double[] slope = new double[x.length];
    node.subgradient(far, slope);
    return node.violation(far) <= RAY_SLACK * FURTHER * way ? Vectors.dot(slope, ray) : Double.NaN;
  }

  /** Whether a row's use stays within its limits along such a ray. */
  static boolean keepsRow(double violation, double grossUse) {
    return violation <= RAY_SLACK * grossUse;
  }

  static Reference unbounded(int dimension) {
    return without(
        Reference.Kind.UNBOUNDED,
        dimension,
        "the problem is unbounded: the objective falls without end along the run's way");
  }

  static Reference without(Reference.Kind kind, int dimension, String detail) {
    return new Reference(kind, Double.NaN, Dense.filled(dimension, Double.NaN), detail);
  }
}
