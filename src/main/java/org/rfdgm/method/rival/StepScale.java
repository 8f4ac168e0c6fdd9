package org.rfdgm.method.rival;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.scales.Medians;

/**
 * The sizes of a problem from which the rival methods take their default steps. They are measured
 * at the starting point, since these methods must travel from there, and in the Euclidean norm.
 */
final class StepScale {
  private StepScale() {}

  /**
   * Returns a typical node's curvature, in units of f / x². A step is a multiple of it or of its
   * inverse, so that a change of units leaves the iterates as they are.
   */
  static double curvature(Problem problem) {
    Formulation formulation = Formulation.of(problem);
    if (formulation.onPrices()) {
      boolean plain = problem.unframed().equals(problem);
      Geometry prices = formulation.geometry();
      return (plain ? prices.withoutFrame() : prices.forAnyMethod(problem.epoch())).curvature()
          / problem.size();
    }
    double smoothness = 0;
    for (LocalProblem node : problem.nodes()) {
      smoothness += node.likelySmoothness() / problem.size();
    }
    double[] start = Objects.requireNonNullElse(problem.start(), new double[problem.dimension()]);
    double curvature = Math.max(smoothness, median(problem, node -> slopeOverLength(node, start)));
    if (curvature == 0) {
      curvature = median(problem, node -> slopeOverOffset(node, start));
    }
    return curvature > 0 ? curvature : 1;
  }

  /** Returns the largest Lipschitz constant of the nodes' gradients, or what stands in for it. */
  static double smoothness(Problem problem) {
    return problem.nodes().stream().mapToDouble(LocalProblem::likelySmoothness).max().orElseThrow();
  }

  /** Returns L, or the curvature where kinks and sets matter more than the smooth terms. */
  static double largestCurvature(Problem problem) {
    double largest = smoothness(problem);
    boolean plain =
        problem.nodes().stream().allMatch(node -> node.smooth() && node.constraints().isEmpty());
    return plain && largest > 0 ? largest : Math.max(largest, curvature(problem));
  }

  /** Returns the smallest convexity parameter. */
  static double convexity(Problem problem) {
    return problem.nodes().stream().mapToDouble(LocalProblem::theta).min().orElseThrow();
  }

  /** Returns a bound on ‖x‖ over all nodes' sets. */
  static double reach(Problem problem) {
    return Math.sqrt(
        2 * problem.nodes().stream().mapToDouble(LocalProblem::halfSquaredReach).max().orElse(0));
  }

  /**
   * What stands in for curvature where f has little: its slope over the distance in which the slope
   * stops mattering, because the set ends or the nonsmooth part has fallen to 0.
   */
  private static double slopeOverLength(LocalProblem node, double[] start) {
    double[] x = nearest(node, start);
    LocalProblem kinked = node.nonsmoothPart();
    double kinkSlope = slope(kinked, x);
    return Math.max(
        orZero(2 * slope(node, x) / Vectors.distance(node.lower(), node.upper())),
        orZero(kinkSlope * (kinkSlope / Math.abs(kinked.value(x)))));
  }

  /** A linear objective on an unbounded set has no length but the set's distance from the start. */
  private static double slopeOverOffset(LocalProblem node, double[] start) {
    double[] x = nearest(node, start);
    return orZero(slope(node, x) / Vectors.distance(x, start));
  }

  /** Returns the point nearest to the start of the box around the node's set. */
  private static double[] nearest(LocalProblem node, double[] start) {
    double[] x = node.lower().clone();
    double[] upper = node.upper();
    for (int k = 0; k < x.length; k++) {
      x[k] = Math.min(Math.max(x[k], start[k]), upper[k]);
    }
    return x;
  }

  private static double slope(LocalProblem node, double[] x) {
    double[] g = new double[x.length];
    node.subgradient(x, g);
    return Vectors.norm(g);
  }

  private static double orZero(double ratio) {
    return Double.isFinite(ratio) ? ratio : 0;
  }

  /** Of the values above 0, so that neither empty nodes nor one freak ratio decide. */
  private static double median(Problem problem, ToDoubleFunction<LocalProblem> measure) {
    return Medians.lower(problem.nodes().stream().mapToDouble(measure).toArray());
  }
}
