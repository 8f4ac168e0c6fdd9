package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.matpower.MatpowerCase;
import org.rfdgm.input.matpower.MatpowerCase.Bus;
import org.rfdgm.input.matpower.MatpowerCase.Generator;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Provenance;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/**
 * The economic dispatch of a MATPOWER case: a node for each bus, and a balance of real power for
 * each island.
 */
final class DispatchInput implements ProblemKind {
  private static final String LARGEST_ISLAND =
      " or, to work on the largest island alone, take the network from this file with network.keep = largest-component";

  private final Section problem;
  private final TextFile file;
  private final MatpowerCase grid;
  private final Map<String, Bus> buses = new HashMap<>();
  private final Map<String, List<Generator>> generatorsOfBus;

  DispatchInput(Section problem, List<String> notes) {
    this.problem = problem.allow("file", "profile");
    file = TextFile.open(problem.get("file").path());
    grid = MatpowerCase.read(file);
    notes.addAll(grid.notes());
    grid.buses().stream().filter(Bus::inService).forEach(bus -> buses.put(bus.id(), bus));
    List<Generator> all = grid.generators();
    generatorsOfBus =
        all.stream().filter(Generator::inService).collect(Collectors.groupingBy(Generator::bus));
    if (generatorsOfBus.isEmpty()) {
      throw file.error("no generator is in service");
    }
    long idle = all.stream().filter(generator -> !generator.inService()).count();
    int isolated = grid.buses().size() - buses.size();
    if (idle > 0) {
      notes.add(file.name() + ": left out " + Text.count(idle, "generator") + " out of service");
    }
    if (isolated > 0) {
      double load =
          Sums.of(grid.buses().stream().filter(bus -> !bus.inService()).mapToDouble(Bus::load));
      notes.add(
          "%s: left out %s out of service, with a load of %s MW"
              .formatted(file.name(), buses(isolated), Text.number(load, 9)));
    }
  }

  @Override
  public List<String> ids() {
    return NodeOrder.sorted(buses.keySet());
  }

  @Override
  public Problem on(List<String> ids, List<String> notes) {
    List<Bus> kept = ids.stream().map(id -> Objects.requireNonNull(buses.get(id))).toList();
    List<List<String>> islands =
        problem.readsAsFormerly() ? List.of(ids) : supplied(grid.islands(ids, LARGEST_ISLAND));
    Map<String, Integer> rowOfBus = new HashMap<>();
    for (int r = 0; r < islands.size(); r++) {
      for (String bus : islands.get(r)) {
        rowOfBus.put(bus, r);
      }
    }
    List<CoupledNode> nodes =
        kept.stream()
            .map(bus -> node(bus, rowOfBus.getOrDefault(bus.id(), 0), islands.size()))
            .toList();
    String facts =
        "%s, %s and a load of %s MW"
            .formatted(
                buses(kept.size()),
                Text.count(nodes.stream().mapToInt(CoupledNode::dimension).sum(), "generator"),
                Text.number(Sums.of(kept.stream().mapToDouble(Bus::load)), 9));
    notes.add(
        "dispatch: "
            + facts
            + "; only real power is balanced, and line limits and losses are left out");
    double shunts = Sums.of(kept.stream().mapToDouble(Bus::shunt));
    if (shunts != 0) {
      notes.add("the " + Text.number(shunts) + " MW that shunts draw are left out with the losses");
    }
    if (grid.directCurrentLines() > 0) {
      notes.add("left out: " + Text.count(grid.directCurrentLines(), "direct-current line"));
    }
    List<String> rows =
        islands.stream()
            .map(island -> islands.size() == 1 ? "balance" : "balance at bus " + island.get(0))
            .toList();
    if (rows.size() > 1) {
      notes.add(
          "the grid falls into " + rows.size() + " islands, each with its own balance and price");
    }
    double[] zeros = new double[rows.size()];
    DoubleFunction<Problem> atFactor =
        factor ->
            CoupledProblem.of(
                    rows,
                    nodes.stream().map(node -> scaled(node, factor, rows.size())).toList(),
                    zeros,
                    zeros)
                .with(Provenance.DISPATCH);
    return LoadProfile.apply(problem, factor -> problem.check(() -> atFactor.apply(factor)), notes)
        .withDescription("An economic dispatch of " + facts + ", without line limits and losses.");
  }

  private static CoupledNode scaled(CoupledNode node, double factor, int rows) {
    return node.withLoad(
        IntStream.range(0, rows).mapToDouble(r -> factor * node.load(r)).toArray());
  }

  /** An island with neither a generator nor a load needs no balance. */
  private List<List<String>> supplied(List<List<String>> islands) {
    List<List<String>> supplied = new ArrayList<>();
    for (List<String> island : islands) {
      if (islands.size() == 1 || island.stream().anyMatch(generatorsOfBus::containsKey)) {
        supplied.add(island);
      } else if (island.stream().map(buses::get).anyMatch(bus -> bus != null && bus.load() != 0)) {
        throw file.error(
            "the island of bus "
                + island.get(0)
                + " has a load and no generator in service; connect it, or give its buses type 4");
      }
    }
    return supplied;
  }

  private CoupledNode node(Bus bus, int row, int rows) {
    double[] load = new double[rows];
    load[row] = bus.load();
    return generating(bus.id(), row, rows).withLoad(load);
  }

  private CoupledNode generating(String bus, int row, int rows) {
    List<Generator> generators = generatorsOfBus.get(bus);
    if (generators == null) {
      return CoupledNode.relay(bus);
    }
    int count = generators.size();
    List<Term> costs = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      costs.add(
          new GeneratorCost(file, generators.get(k), k, count).of(grid.cost(generators.get(k))));
    }
    ConvexSet limits =
        problem.check(
            () ->
                Sets.box(
                    generators.stream().mapToDouble(Generator::least).toArray(),
                    generators.stream().mapToDouble(Generator::most).toArray()));
    double[][] coupling = new double[rows][count];
    coupling[row] = Dense.filled(count, 1);
    return new CoupledNode(new LocalProblem(bus, count, costs, List.of(limits)), coupling)
        .withVariables(generators.stream().map(generator -> "gen" + generator.number()).toList());
  }

  static String buses(int count) {
    return count == 1 ? "1 bus" : Text.count(count, "buse");
  }
}
