package org.rfdgm.method.selection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Site;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * D^W of (14), a bound on the norm of the smallest optimal multiplier, found centrally.
 *
 * @param sums of the nodes' {@link DualBoundInputs#terms}
 * @param least a lower bound on Σ min f_i, which is −D(0)
 */
@Internal
public record DualBound(DualBoundInputs boundInputs, double[] sums, double least) {
  /** Takes the problem's interior ball, if it has one, and the user's bound or infinity. */
  public static DualBound of(Problem problem, Feasibility.@Nullable Ball ball, double given) {
    List<LocalProblem> nodes = problem.nodes();
    boolean identical = nodes.stream().allMatch(nodes.get(0)::hasSameSets);
    boolean free = identical && nodes.get(0).constraints().isEmpty();
    DualBoundInputs boundInputs =
        new DualBoundInputs(
            ball == null ? new double[problem.dimension()] : ball.center(),
            free ? Double.POSITIVE_INFINITY : ball == null ? 0 : ball.radius(),
            identical,
            given);
    double[] sums = new double[DualBoundInputs.TERMS];
    double least = 0;
    for (int i = 0; i < nodes.size(); i++) {
      double own = LocalBounds.least(new Site(i, nodes.get(i)));
      Vectors.add(1, boundInputs.terms(nodes.get(i), own), sums);
      least += own;
    }
    return new DualBound(boundInputs, sums, least);
  }

  /** Returns no bound, for a problem whose objectives cannot be evaluated. */
  public static DualBound unknown(int dimension) {
    DualBoundInputs none =
        new DualBoundInputs(new double[dimension], 0, false, Double.POSITIVE_INFINITY);
    return new DualBound(none, new double[DualBoundInputs.TERMS], Double.NEGATIVE_INFINITY);
  }

  /** Returns the bound, or infinity if none applies. */
  public double value() {
    return boundInputs.dualBound(sums);
  }

  /** Returns where a finite bound comes from, as words that can follow "from". */
  public String source() {
    double smallest = boundInputs.smallest(sums);
    if (smallest == boundInputs.fromIdentical(sums)) {
      return "identical constraints (V-A 2)";
    }
    return smallest == boundInputs.fromInterior(sums)
        ? "an interior point (V-A 1)"
        : "method.dual-bound, which is taken on trust";
  }

  /** Returns why neither bound of Section V-A applies. */
  public String obstacle() {
    String interior =
        boundInputs.radius() == 0
            ? "the sets have no common interior point"
            : "an objective has no known minimum or no known bound on its subgradients";
    String identical =
        boundInputs.identical()
            ? "the subgradients have no known bound on the common set"
            : "the nodes' sets differ";
    return interior + " (V-A 1), and " + identical + " (V-A 2)";
  }

  /** Returns a sentence on the bound and its source. */
  String describe(double found) {
    boolean overruled = Double.isFinite(boundInputs.given()) && value() != boundInputs.given();
    return "D^W = "
        + Text.number(found)
        + " from "
        + source()
        + (overruled
            ? ", in place of method.dual-bound = " + Text.number(boundInputs.given())
            : "");
  }
}
