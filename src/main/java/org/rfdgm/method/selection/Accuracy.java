package org.rfdgm.method.selection;

import java.util.Optional;
import org.rfdgm.method.Setting;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.rfdgm.Weights;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * What a user asks of Section V.
 *
 * @param epsilon ε of (13)
 * @param dualBound the user's D^W, or infinity
 * @param step α, or NaN for the default
 */
@Internal
public record Accuracy(double epsilon, double dualBound, double step, Weights weights) {
  public static Accuracy of(double epsilon) {
    return new Accuracy(epsilon, Double.POSITIVE_INFINITY, Double.NaN, Weights.METROPOLIS);
  }

  /** Returns why (13) would break (4) on a problem, or nothing if it would not. */
  public static Optional<String> obstacle(Problem problem) {
    return problem.nodes().stream()
        .filter(node -> !LocalBounds.regular(node))
        .findFirst()
        .map(node -> "node " + Text.quote(node.id()) + " has an unbounded set and theta = 0");
  }

  /** Returns κ of (13). */
  static double kappa(double epsilon, double dualBound) {
    return epsilon / (2 * dualBound * dualBound);
  }

  /** Returns RFDGM's plan with γ_i and κ from (13), given D^W. */
  public RfdgmPlan plan(Setting setting, double found) {
    Problem problem = setting.problem();
    double[] gamma =
        problem.nodes().stream()
            .mapToDouble(node -> LocalBounds.gamma(node, problem.size(), epsilon))
            .toArray();
    return new RfdgmPlan(setting, gamma, new double[] {kappa(epsilon, found)}, step, weights);
  }

  Accuracy withStep(double other) {
    return new Accuracy(epsilon, dualBound, other, weights);
  }
}
