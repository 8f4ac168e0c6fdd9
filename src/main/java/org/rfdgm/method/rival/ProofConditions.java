package org.rfdgm.method.rival;

import java.util.List;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Setting;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.util.Text;

/** Conditions that several methods' proofs share. Each gives a warning if it fails, or none. */
final class ProofConditions {
  private static final double GROWTH_SLACK = 1e-9;

  private ProofConditions() {}

  /** Every round has the same links. */
  static List<String> fixedGraph(Setting setting) {
    return setting.hasFixedGraph()
        ? List.of()
        : List.of(
            "is proved only for a fixed graph, but the links change from round to round, and it can"
                + " fail where they are rare");
  }

  /** Every objective, less (θ/2)‖x‖², has bounded subgradients. */
  static List<String> boundedSlopes(Problem problem, double theta) {
    for (LocalProblem node : problem.nodes()) {
      double growth = 0;
      for (Term term : node.objective()) {
        growth += Double.isFinite(term.lipschitz()) ? 0 : term.smoothness();
      }
      if (growth > theta * (1 + GROWTH_SLACK)) {
        return List.of(
            "is proved only for bounded subgradients"
                + (theta > 0 ? " beside one common ridge" : "")
                + ", but those of node "
                + Text.quote(node.id())
                + " have no known bound");
      }
    }
    return List.of();
  }

  /** The step is defined for any smooth loss, but its safe length only for bounded curvature. */
  static List<String> lipschitzGradients(Setting setting) {
    Assumption need = Assumption.LIPSCHITZ_GRADIENT;
    return need.violation(setting.problem()).stream()
        .map(
            cause ->
                "is proved only for "
                    + need.description()
                    + ", but "
                    + cause
                    + "; a default step rests on an estimate")
        .toList();
  }
}
