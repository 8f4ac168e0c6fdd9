package org.rfdgm.theory;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rfdgm.numeric.Solver;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.ProblemForms;
import org.rfdgm.support.BadInputException;

/** The section of a check that says which solvers a run would use. */
final class Solvers {
  private Solvers() {}

  static Check.Section of(Problem problem) {
    if (!problem.rowsAtHand()) {
      return section(
          List.of(), "Each site chooses for its own rows, and there is no central solver.");
    }
    Map<Solver, Integer> nodes = new EnumMap<>(Solver.class);
    try {
      problem.nodes().forEach(node -> nodes.merge(ProblemForms.local(node), 1, Integer::sum));
    } catch (BadInputException e) {
      return section(List.of(), "No solver applies: " + e.getMessage() + ".");
    }
    List<Quantity> figures = new ArrayList<>();
    nodes.forEach(
        (solver, count) ->
            figures.add(
                new Quantity(
                    solver.name().toLowerCase(Locale.ROOT),
                    solver.label(),
                    count,
                    Quantity.Kind.EXACT,
                    "nodes that use " + solver.description())));
    return section(
        figures,
        "F* comes from "
            + ProblemForms.central(problem).description()
            + ". A full metric can move a node to a more general solver than these.");
  }

  private static Check.Section section(List<Quantity> figures, String remark) {
    return new Check.Section("solvers", "Solvers", figures, remark);
  }
}
