package org.rfdgm.method.selection;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/**
 * Lemma 1: what solving the regularized dual (7) means for the original problem.
 *
 * @param epsilon ε of (13)
 * @param least the smallest D_i^W
 * @param most the largest D_i^W
 */
@Internal
public record Regularization(double epsilon, double least, double most) {
  /**
   * Reads (13) backward, for any γ_i and κ_i: returns the smallest ε whose D_i^X and D_i^W meet
   * (14), or null if there is none.
   */
  public static @Nullable Regularization implied(
      Problem problem, RfdgmPlan plan, double dualBound) {
    int n = problem.size();
    double epsilon = 0;
    double leastKappa = Double.POSITIVE_INFINITY;
    double mostKappa = 0;
    for (int i = 0; i < n; i++) {
      if (plan.gamma(i) > 0) {
        double reach = LocalBounds.reach(problem.nodes().get(i));
        epsilon = Math.max(epsilon, 4.0 * n * plan.gamma(i) * reach);
      }
      leastKappa = Math.min(leastKappa, plan.kappa(i));
      mostKappa = Math.max(mostKappa, plan.kappa(i));
    }
    epsilon = Math.max(epsilon, 2 * mostKappa * dualBound * dualBound);
    return Double.isFinite(epsilon) && leastKappa > 0
        ? new Regularization(
            epsilon, Math.sqrt(epsilon / (2 * mostKappa)), Math.sqrt(epsilon / (2 * leastKappa)))
        : null;
  }

  /** Returns the limits of Corollary 1. */
  public Errors floors() {
    return errors(0, 0);
  }

  /**
   * Returns (15) to (18) for a w whose regularized dual value is within {@code gap} of the optimum.
   * The last two are left as the products from which Appendix B expands them.
   *
   * @param smoothness L of (5)
   */
  public Errors errors(double gap, double smoothness) {
    double dual = gap + epsilon / 2;
    double consensus = epsilon / (Math.sqrt(2) * least) + slope(smoothness) * Math.sqrt(gap);
    double multipliers = most * (2 * Math.sqrt(gap / epsilon) + Math.sqrt(2));
    double above = multipliers * consensus + epsilon / 4;
    return new Errors(dual, consensus, above + dual, above);
  }

  /**
   * Returns the σ at which the consensus error is within twice its floor. It is O(ε³) in general
   * and O(ε²) for strongly convex objectives, as Theorems 2 and 3 choose it.
   */
  public double sigma(double smoothness) {
    double root = floors().consensus() / slope(smoothness);
    return root * root;
  }

  private double slope(double smoothness) {
    return Math.sqrt(2 * smoothness) + Math.sqrt(epsilon) / least;
  }
}
