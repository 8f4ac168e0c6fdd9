package org.rfdgm.input.problem;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rfdgm.input.config.Section;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Units;
import org.rfdgm.util.Limits;

/** A problem that lists every node with its terms and sets. */
final class ExplicitInput implements ProblemKind {
  private final int dimension;
  private final List<String> variables;
  private final Map<String, LocalProblem> nodes = new LinkedHashMap<>();

  ExplicitInput(Section problem) {
    problem.allow("dimension", "variables", "nodes");
    dimension = problem.get("dimension").integer(1, Limits.DIMENSION);
    variables =
        problem.has("variables")
            ? NodeInput.names(problem.get("variables"), dimension, "variable")
            : List.of();
    NodeInput.forEach(problem, node -> nodes.put(node.id(), node.problem(dimension)));
  }

  @Override
  public List<String> ids() {
    return List.copyOf(nodes.keySet());
  }

  @Override
  public Problem on(List<String> ids, List<String> notes) {
    Set<String> kept = new HashSet<>(ids);
    List<LocalProblem> locals =
        nodes.values().stream().filter(node -> kept.contains(node.id())).toList();
    return variables.isEmpty()
        ? new Problem(locals)
        : new Problem(variables, locals, Units.identity(dimension));
  }
}
