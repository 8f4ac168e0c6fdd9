package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * Builds problems in which each node holds only the variables that it names. One name is one
 * variable, so nodes that name the same variable must agree on it. A link carries only the
 * variables that both of its ends hold.
 */
public final class PartitionedProblem {
  private PartitionedProblem() {}

  /**
   * Returns the problem whose variables are all the names, in the order of their first appearance.
   *
   * @param nodes each with terms and sets in its own variables
   * @param variables for each node the names of those, in the node's own order
   * @throws BadInputException if a node's names repeat, or are not as many as its dimension
   */
  public static Problem of(List<LocalProblem> nodes, List<List<String>> variables) {
    Require.length("variables", variables.size(), nodes.size());
    Map<String, Integer> indices = new LinkedHashMap<>();
    List<LocalProblem> placed = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      LocalProblem node = nodes.get(i);
      List<String> names = variables.get(i);
      if (names.size() != node.dimension() || Set.copyOf(names).size() != names.size()) {
        throw new BadInputException(
            "node "
                + Text.quote(node.id())
                + " needs "
                + Text.count(node.dimension(), "different name")
                + ", one for each of its variables");
      }
      names.forEach(name -> indices.putIfAbsent(name, indices.size()));
      placed.add(
          node.holding(
              names.stream()
                  .mapToInt(name -> Objects.requireNonNull(indices.get(name)))
                  .toArray()));
    }
    return new Problem(
        List.copyOf(indices.keySet()), placed, Units.identity(Math.max(1, indices.size())));
  }
}
