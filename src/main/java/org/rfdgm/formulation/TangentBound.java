package org.rfdgm.formulation;

import java.util.List;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.SparsePrograms;
import org.rfdgm.solver.CommonBox;
import org.rfdgm.util.Cancellation;

/**
 * The bound on F* that the nodes' subgradients certify. For u in X_i, convexity gives f_i(u) ≥
 * f_i(x_i) + g_i'(u − x_i) + (θ_i/2)‖u − x_i‖². The sum of the right sides is minimized, variable
 * by variable, over the intersection of the nodes' bounding boxes.
 */
final class TangentBound {
  /** This share of the terms' sizes allows for the errors of rounding and local solves. */
  private static final double MARGIN = 1e-11;

  /** Work that grows faster than the data is left out beyond this many operations. */
  private static final double MOST_WORK = 2e7;

  private TangentBound() {}

  /** Returns a value that is not finite where there is no bound. */
  static Rounded of(Problem problem, Readings readings) {
    List<LocalProblem> nodes = problem.nodes();
    CommonBox declared = CommonBox.of(problem);
    double[] lower = declared.lower();
    double[] upper = declared.upper();
    double d = nodes.stream().mapToInt(LocalProblem::dimension).max().orElseThrow();
    for (int i = 0; i < nodes.size() && nodes.size() * d * d * d * d <= MOST_WORK; i++) {
      Cancellation.check();
      // A node's own box takes up to 2d linear programs.
      double[] ownLower = nodes.get(i).lower();
      double[] ownUpper = nodes.get(i).upper();
      for (int k = 0; k < ownLower.length; k++) {
        int v = nodes.get(i).variable(k);
        lower[v] = Math.max(lower[v], ownLower[k]);
        upper[v] = Math.min(upper[v], ownUpper[k]);
      }
    }
    double[] theta = new double[nodes.size()];
    Tangents tangents = new Tangents(readings);
    Rounded bound = of(nodes, tangents, theta, lower, upper);
    double work = nodes.size() * d * d * d;
    if (work <= MOST_WORK
        || (!Double.isFinite(bound.value())
            && (work <= MOST_WORK * 10 || nodes.stream().allMatch(SparsePrograms::accepts)))) {
      for (int i = 0; i < theta.length; i++) {
        Cancellation.check();
        theta[i] = nodes.get(i).theta(); // An eigenvalue problem.
      }
      bound = of(nodes, tangents, theta, lower, upper);
    }
    if (!Double.isFinite(bound.value())) {
      return bound;
    }
    if (tangents.makeExact(problem)) {
      bound = of(nodes, tangents, theta, lower, upper);
    }
    return new Rounded(bound.value(), bound.error() + tangents.rounding(problem));
  }

  private static Rounded of(
      List<LocalProblem> nodes, Tangents tangents, double[] theta, double[] lower, double[] upper) {
    double[] least = minimizer(nodes, tangents, theta);
    double bound = tangents.objective();
    double size = 0;
    for (int i = 0; i < theta.length; i++) {
      LocalProblem node = nodes.get(i);
      size += Math.abs(tangents.value(i));
      for (int k = 0; k < node.dimension(); k++) {
        int v = node.variable(k);
        double u = Math.max(lower[v], Math.min(upper[v], least[v]));
        double step = u - tangents.x(i, k);
        bound += step * (tangents.g(i, k) + theta[i] / 2 * step);
        size += Math.abs(tangents.g(i, k)) * (Math.abs(step) + Math.abs(u));
      }
    }
    return new Rounded(bound, MARGIN * size);
  }

  /** Returns where the summed model is least in each variable, which may be at infinity. */
  private static double[] minimizer(List<LocalProblem> nodes, Tangents tangents, double[] theta) {
    double[] x = tangents.mean();
    double[] slope = new double[x.length];
    double[] curvature = new double[x.length];
    boolean[] tilted = new boolean[x.length];
    for (int i = 0; i < theta.length; i++) {
      for (int k = 0; k < nodes.get(i).dimension(); k++) {
        int v = nodes.get(i).variable(k);
        slope[v] += tangents.g(i, k) + theta[i] * (x[v] - tangents.x(i, k));
        curvature[v] += theta[i];
        tilted[v] |= tangents.g(i, k) != 0;
      }
    }
    for (int v = 0; v < x.length; v++) {
      if (curvature[v] > 0) {
        x[v] -= slope[v] / curvature[v];
      } else if (tilted[v]) {
        // Slopes that cancel may do so by rounding, which certifies nothing along a whole line.
        x[v] = Math.copySign(Double.POSITIVE_INFINITY, -slope[v]);
      }
    }
    return x;
  }
}
