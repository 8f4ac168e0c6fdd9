package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Units;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** A problem that lists every node with its terms and sets. */
final class ExplicitInput implements ProblemInput {
  private final int dimension;
  private final List<String> variables;
  private final Map<String, LocalProblem> nodes = new LinkedHashMap<>();

  ExplicitInput(Section problem) {
    problem.allow("dimension", "variables", "nodes");
    dimension = problem.get("dimension").integer(1, Limits.DIMENSION);
    variables = problem.has("variables") ? names(problem.get("variables")) : List.of();
    ConfigEntry list = problem.get("nodes");
    if (list.list().isEmpty()) {
      throw list.error("the list is empty; a problem needs at least one node");
    }
    list.list().forEach(node -> add(node.section()));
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

  private void add(Section node) {
    ConfigEntry given = node.get("id");
    String id = given.text();
    if (id.isBlank()) {
      throw given.error("an id cannot be empty");
    }
    if (nodes.containsKey(id)) {
      throw given.error("duplicate id " + Text.quote(id) + "; give each node its own");
    }
    node.rename("problem.nodes[id = " + Text.quote(id) + "]");
    node.allow("objective", "constraints");
    List<Term> terms = new ArrayList<>();
    ConfigEntry objective = node.find("objective");
    if (objective != null) {
      objective.oneOrMore().forEach(term -> terms.add(TermInput.read(term.section(), dimension)));
    }
    ConfigEntry constraints = node.find("constraints");
    List<ConvexSet> sets =
        constraints == null ? List.of() : SetInput.readAll(constraints, dimension);
    nodes.put(id, node.check(() -> new LocalProblem(id, dimension, terms, sets)));
  }

  private List<String> names(ConfigEntry setting) {
    List<String> names = setting.list().stream().map(ConfigEntry::text).toList();
    if (names.size() != dimension || new HashSet<>(names).size() != dimension) {
      throw setting.error(
          "expected " + Text.count(dimension, "different name") + ", one for each variable");
    }
    return names;
  }
}
