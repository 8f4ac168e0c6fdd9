package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.MatpowerCase;
import org.rfdgm.input.text.MatpowerCase.Bus;
import org.rfdgm.input.text.MatpowerCase.Generator;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.support.Sums;
import org.rfdgm.util.Text;

/** The economic dispatch of a MATPOWER case: a node for each bus, and one balance of real power. */
final class DispatchInput implements ProblemKind {
  private final Section problem;
  private final TextFile file;
  private final MatpowerCase grid;
  private final Map<String, Bus> buses = new HashMap<>();
  private final Map<String, List<Generator>> generatorsOfBus;

  DispatchInput(Section problem, List<String> notes) {
    this.problem = problem.allow("file");
    file = TextFile.open(problem.get("file").path());
    notes.addAll(file.notes());
    grid = MatpowerCase.read(file);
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
    List<CoupledNode> nodes =
        kept.stream().map(bus -> node(bus.id()).withLoad(new double[] {bus.load()})).toList();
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
    return problem
        .check(() -> CoupledProblem.of(List.of("balance"), nodes, new double[1], new double[1]))
        .withDescription("An economic dispatch of " + facts + ", without line limits and losses.");
  }

  private CoupledNode node(String bus) {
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
    return new CoupledNode(
            new LocalProblem(bus, count, costs, List.of(limits)),
            new double[][] {Dense.filled(count, 1)})
        .withVariables(generators.stream().map(generator -> "gen" + generator.number()).toList());
  }

  private static String buses(int count) {
    return count == 1 ? "1 bus" : Text.count(count, "buse");
  }
}
