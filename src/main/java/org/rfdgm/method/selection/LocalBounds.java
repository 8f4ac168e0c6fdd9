package org.rfdgm.method.selection;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Site;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Internal;

/** Bounds that a node works out from its own problem alone. */
@Internal
public final class LocalBounds {
  /** The share of f's variation over X by which {@link #least} may fall short of the minimum. */
  private static final double SLACK = 1e-4;

  /** Covers the local solver's relative error. */
  private static final double SOLVER_ERROR = 1e-10;

  private LocalBounds() {}

  /** Returns D_i^X of (14): above 0, and infinite for an unbounded set. */
  public static double reach(LocalProblem node) {
    double reach = node.halfSquaredReach();
    return reach > 0 ? reach : 1;
  }

  /** Returns γ_i of (13), which is 0 for an unbounded set. */
  static double gamma(LocalProblem node, int nodes, double accuracy) {
    return accuracy / (4.0 * nodes * reach(node));
  }

  /** Returns whether (13) meets (4) at this node: Assumption 5 as Remark 1 relaxes it. */
  static boolean regular(LocalProblem node) {
    return Double.isFinite(reach(node)) || node.theta() > 0;
  }

  /** Returns ḡ_i of Section V-A 2, a bound on f's subgradients over X; may be infinite. */
  static double steepest(LocalProblem node) {
    double[] middle = new double[node.dimension()];
    double aroundOrigin = node.subgradientBound(middle, Math.sqrt(2 * reach(node)));
    if (!node.bounded()) {
      return aroundOrigin;
    }
    double[] lower = node.lower();
    double[] upper = node.upper();
    Vectors.add(0.5, lower, middle);
    Vectors.add(0.5, upper, middle);
    return Math.min(aroundOrigin, node.subgradientBound(middle, Vectors.distance(middle, upper)));
  }

  /**
   * Returns a lower bound on f over X, or minus infinity. The solver needs curvature, so this
   * minimizes f + (ρ/2)‖x‖² for a small ρ and takes off the most that the added term can be.
   */
  static double least(Site site) {
    LocalProblem node = site.problem();
    if (!regular(node)) {
      return Double.NEGATIVE_INFINITY;
    }
    double reach = reach(node);
    double rho = 0;
    if (Double.isFinite(reach)) {
      double variation = steepest(node) * Math.sqrt(2 * reach);
      double scale = variation > 0 && Double.isFinite(variation) ? variation : 1;
      rho = Math.max(0, SLACK * scale / reach - node.theta());
    }
    double[] x = new double[site.dimension()];
    site.argmax(new double[x.length], rho, x);
    double value = node.value(x);
    double added = rho == 0 ? 0 : rho * (reach - Vectors.dot(x, x) / 2);
    return value - added - SOLVER_ERROR * Math.abs(value);
  }
}
