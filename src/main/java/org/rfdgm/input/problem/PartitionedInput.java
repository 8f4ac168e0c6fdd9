package org.rfdgm.input.problem;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Edges;
import org.rfdgm.network.SharedLinks;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PartitionedProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.util.Text;

/** A problem that lists every node with its own variables, and with its terms and sets in them. */
final class PartitionedInput implements ProblemKind {
  private final Section problem;
  private final Map<String, LocalProblem> nodes = new LinkedHashMap<>();
  private final Map<String, List<String>> variables = new HashMap<>();
  private final Problem whole;

  PartitionedInput(Section problem) {
    this.problem = problem.allow("nodes");
    NodeInput.forEach(problem, this::add);
    whole = of(ids());
  }

  private void add(NodeInput node) {
    ConfigEntry entry = node.keys().allow("variables", "objective", "constraints").get("variables");
    List<String> names = entry.oneOrMore().stream().map(ConfigEntry::text).toList();
    if (names.isEmpty() || names.stream().anyMatch(String::isBlank)) {
      throw entry.error("a node needs at least one variable, and each a name");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw entry.error("names " + Text.quote(name) + " twice");
      }
    }
    variables.put(node.id(), names);
    nodes.put(node.id(), node.problem(names.size()));
  }

  @Override
  public List<String> ids() {
    return List.copyOf(nodes.keySet());
  }

  @Override
  public Supplier<Edges> links() {
    return () -> problem.check(() -> SharedLinks.of(whole));
  }

  @Override
  public Problem on(List<String> ids, List<String> notes) {
    return ids.size() == nodes.size() ? whole : of(ids);
  }

  private Problem of(List<String> ids) {
    return problem.check(
        () ->
            PartitionedProblem.of(
                ids.stream().map(id -> Objects.requireNonNull(nodes.get(id))).toList(),
                ids.stream().map(id -> Objects.requireNonNull(variables.get(id))).toList()));
  }
}
