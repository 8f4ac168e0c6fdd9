package org.rfdgm.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.network.SharedLinks;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.theory.Finding.Status;
import org.rfdgm.util.Text;

/** What a check says of a partitioned problem, for which the paper states no bounds. */
final class PartitionedCheck {
  private PartitionedCheck() {}

  /** Returns Assumptions 1 to 3. The first must hold for each variable among its holders. */
  static List<Finding> findings(Setting setting, boolean solve) {
    Solvability solvability = Solvability.of(setting.problem(), solve);
    return List.of(reach(setting), solvability.convex(), solvability.solution());
  }

  private static Finding reach(Setting setting) {
    try {
      SharedLinks.requireReach(setting.problem(), setting.union());
    } catch (BadInputException apart) {
      return Findings.connected(Status.FAILS, String.valueOf(apart.getMessage()));
    }
    String evidence = "the holders of each variable reach each other";
    return setting.schedule().period() > 0
        ? Findings.connected(
            Status.HOLDS,
            evidence
                + "; the edges repeat after "
                + Text.count(setting.schedule().period(), "round"))
        : Findings.connected(
            Status.OBSERVED,
            evidence + " over the links that can occur; the schedule does not repeat");
  }

  static Check.Section sharing(Setting setting) {
    Problem problem = setting.problem();
    Sharing sharing = Sharing.of(problem);
    Edges union = setting.union();
    return new Check.Section(
        "sharing",
        "Shared variables",
        List.of(
            count(
                "shared_variables",
                "shared",
                sharing.sharedVariables(),
                "variables that several nodes hold"),
            count(
                "most_at_a_node",
                "most at a node",
                problem.nodes().stream().mapToInt(LocalProblem::dimension).max().orElse(0),
                "variables that one node holds"),
            count(
                "most_on_a_link",
                "most on a link",
                IntStream.range(0, union.size())
                    .map(e -> sharing.common(union.from(e), union.to(e)).length)
                    .max()
                    .orElse(0),
                "variables that one link carries")),
        "The paper's rate and floors are for nodes that hold all variables, so none is given.");
  }

  private static Quantity count(String key, String label, int value, String meaning) {
    return new Quantity(key, label, value, Quantity.Kind.EXACT, meaning);
  }
}
