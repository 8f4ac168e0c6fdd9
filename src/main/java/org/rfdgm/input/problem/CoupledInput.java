package org.rfdgm.input.problem;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.config.Shapes;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.problem.Problem;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** A problem whose nodes have variables of their own, and share rows of constraints. */
final class CoupledInput implements ProblemKind {
  private static final String ROW = "shared row";

  private final Section problem;
  private final Map<String, CoupledNode> nodes = new LinkedHashMap<>();

  /** The number of shared rows, or 0 until a list has shown it. */
  private int rows;

  CoupledInput(Section problem) {
    this.problem = problem.allow("rows", "lower", "upper", "nodes");
    if (!problem.has("lower") && !problem.has("upper")) {
      throw problem.error("the shared rows need limits; set `lower`, `upper` or both");
    }
    for (String key : List.of("rows", "lower", "upper")) {
      if (rows == 0 && problem.has(key) && problem.get(key).isList()) {
        rows = problem.get(key).list().size();
      }
    }
    Map<NodeInput, CoupledNode> unloaded = new LinkedHashMap<>();
    NodeInput.forEach(problem, node -> unloaded.put(node, read(node)));
    if (unloaded.values().stream().allMatch(node -> node.dimension() == 0)) {
      throw problem.get("nodes").error("no node has variables; give one a `dimension`");
    }
    unloaded.forEach(
        (input, node) -> {
          ConfigEntry load = input.keys().find("load");
          nodes.put(
              input.id(), load == null ? node : node.withLoad(Shapes.vector(load, rows, ROW)));
        });
  }

  @Override
  public List<String> ids() {
    return List.copyOf(nodes.keySet());
  }

  @Override
  public Problem on(List<String> ids, List<String> notes) {
    Set<String> known = new HashSet<>(ids);
    List<CoupledNode> kept =
        nodes.values().stream().filter(node -> known.contains(node.id())).toList();
    double[] lower = Shapes.bounds(problem.get("lower"), rows, ROW);
    double[] upper = Shapes.bounds(problem.get("upper"), rows, ROW);
    List<String> names =
        problem.has("rows") ? NodeInput.names(problem.get("rows"), rows, ROW) : null;
    long variables = kept.stream().mapToLong(CoupledNode::dimension).sum();
    Problem built =
        problem.check(
            () ->
                names == null
                    ? CoupledProblem.of(kept, lower, upper)
                    : CoupledProblem.of(names, kept, lower, upper));

    long zeroed =
        IntStream.range(0, kept.size())
            .mapToLong(i -> entries(kept.get(i)) - entries(built.nodes().get(i)))
            .sum();
    if (zeroed > 0) {
      notes.add(
          "taken for 0: "
              + Text.count(zeroed, "number")
              + " in `coupling`, each below 1e-14 of the largest in its shared row");
    }
    return built.withDescription(
        "A coupled problem of %s in all, with %s."
            .formatted(Text.count(variables, "private variable"), Text.count(rows, ROW)));
  }

  private static long entries(LocalProblem onPrices) {
    return entries(((PriceTerm) onPrices.objective().get(0)).node());
  }

  private static long entries(CoupledNode node) {
    return Arrays.stream(node.usedRows())
        .mapToLong(r -> Arrays.stream(node.row(r)).filter(entry -> entry != 0).count())
        .sum();
  }

  private CoupledNode read(NodeInput node) {
    Section keys = node.keys();
    keys.allow("dimension", "variables", "objective", "constraints", "coupling", "load");
    List<String> needVariables = List.of("variables", "objective", "constraints", "coupling");
    // Empty lists are what a script writes for a node without variables.
    boolean relays =
        needVariables.stream().filter(keys::has).map(keys::get).allMatch(CoupledInput::isEmpty);
    int dimension =
        relays && !keys.has("dimension")
            ? 0
            : keys.get("dimension").integer(relays ? 0 : 1, Limits.DIMENSION);
    if (dimension == 0) {
      return CoupledNode.relay(node.id());
    }
    LocalProblem own = node.problem(dimension);
    double[][] coupling = coupling(keys.get("coupling"), dimension);
    CoupledNode built = keys.check(() -> new CoupledNode(own, coupling));
    return keys.has("variables")
        ? built.withVariables(NodeInput.names(keys.get("variables"), dimension, "variable"))
        : built;
  }

  private double[][] coupling(ConfigEntry given, int dimension) {
    double[][] coupling = Shapes.matrix(given, dimension);
    rows = rows == 0 ? Math.max(1, coupling.length) : rows;
    if (coupling.length != rows) {
      throw given.error(
          "has %s, but needs %s, one for each %s"
              .formatted(Text.count(coupling.length, "row"), rows, ROW));
    }
    return coupling;
  }

  private static boolean isEmpty(ConfigEntry value) {
    return value.isList() && value.list().stream().allMatch(CoupledInput::isEmpty);
  }
}
