package org.rfdgm.change;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Seeds;

/**
 * Moves the optimum of a problem by a linear term at each node. In stage s its entry k is
 *
 * <pre>  amplitude · (u(φ_k) + u(φ_ik)),   u(φ) = sin(2πs / period + φ) − sin φ,</pre>
 *
 * with phases that are drawn from the seed: φ_k for all nodes, and φ_ik for node i alone. Stored
 * configurations rely on these draws: never change them.
 */
@Internal
public record MovingOptimum(Problem first, double amplitude, double period, long seed) {
  private static final int ALL_NODES = -1;

  public Problem at(int stage) {
    double[] common = swing(ALL_NODES, stage);
    List<LocalProblem> nodes = new ArrayList<>(first.size());
    for (LocalProblem node : first.nodes()) {
      double[] slope = swing(nodes.size(), stage);
      for (int k = 0; k < slope.length; k++) {
        slope[k] += common[k];
      }
      List<Term> terms = new ArrayList<>(node.objective());
      terms.add(Terms.linear(slope, 0));
      nodes.add(new LocalProblem(node.id(), node.dimension(), terms, node.constraints()));
    }
    return first.withNodes(nodes);
  }

  private double[] swing(int node, int stage) {
    double[] swing = new double[first.dimension()];
    for (int k = 0; k < swing.length; k++) {
      double phase = 2 * Math.PI * Seeds.uniform(seed, "drift", node, k);
      swing[k] =
          amplitude
              * (StrictMath.sin(2 * Math.PI * stage / period + phase) - StrictMath.sin(phase));
    }
    return swing;
  }
}
