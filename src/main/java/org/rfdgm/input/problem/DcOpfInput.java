package org.rfdgm.input.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfdgm.grid.DcOpf;
import org.rfdgm.grid.PowerGrid;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.matpower.MatpowerCase;
import org.rfdgm.input.matpower.MatpowerCase.Bus;
import org.rfdgm.input.matpower.MatpowerCase.Cost;
import org.rfdgm.input.matpower.MatpowerCase.Generator;
import org.rfdgm.input.matpower.MatpowerCase.Line;
import org.rfdgm.input.matpower.MatpowerCase.Polynomial;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Edges;
import org.rfdgm.network.SharedLinks;
import org.rfdgm.network.analysis.Communities;
import org.rfdgm.problem.Problem;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/** The optimal power flow of a MATPOWER case in the DC model: a node for each area. */
final class DcOpfInput implements ProblemKind {
  private final Section problem;
  private final TextFile file;
  private final MatpowerCase data;
  private final Map<String, Integer> places = new HashMap<>();
  private final PowerGrid grid;
  private final List<String> ids;
  private final int[] areaOf;
  private final Problem whole;

  DcOpfInput(Section problem, List<String> notes) {
    this.problem = problem.allow("file", "areas", "profile");
    file = TextFile.open(problem.get("file").path());
    data = MatpowerCase.read(file);
    notes.addAll(data.notes());
    data.buses().forEach(bus -> places.put(bus.id(), places.size()));
    grid =
        new PowerGrid(
            data.buses().stream().map(this::bus).toList(),
            data.lines().stream().map(this::line).toList(),
            data.generators().stream().filter(Generator::inService).map(this::generator).toList());
    if (grid.generators().isEmpty()) {
      throw file.error("no generator is in service");
    }
    // This refuses islands that only a direct-current line joins.
    data.islands(data.buses().stream().map(Bus::id).toList(), "");
    Map<String, String> areas = areas(problem.get("areas"));
    ids = NodeOrder.sorted(new HashSet<>(areas.values()));
    Map<String, Integer> nodes = new HashMap<>();
    ids.forEach(id -> nodes.put(id, nodes.size()));
    areaOf =
        data.buses().stream()
            .mapToInt(bus -> nodes.getOrDefault(areas.get(bus.id()), -1))
            .toArray();
    whole = at(1);
    notes.add("dc-opf: " + facts(grid) + "; losses and reactive power are left out");
    noteOmissions(notes);
  }

  private PowerGrid.Bus bus(Bus bus) {
    return new PowerGrid.Bus(
        bus.id(), bus.inService(), bus.load(), bus.shunt(), data.referenceAngle(bus));
  }

  /** A limit on the angle across a line is one on its flow. */
  private PowerGrid.Line line(Line line) {
    double reactance = Math.toDegrees(line.reactance()) / data.baseMva();
    double low = line.leastAngle() - line.shift();
    double high = line.mostAngle() - line.shift();
    double least = -line.rating();
    double most = line.rating();
    if (reactance != 0) {
      least = Math.max(least, (reactance > 0 ? low : high) / reactance);
      most = Math.min(most, (reactance > 0 ? high : low) / reactance);
    }
    if (least > most || (reactance == 0 && (low > 0 || high < 0))) {
      throw file.error(
          line.line(), "no flow on this branch meets both its rating and its limits on the angle");
    }
    return new PowerGrid.Line(
        line.number(), place(line.from()), place(line.to()), reactance, line.shift(), least, most);
  }

  private PowerGrid.Generator generator(Generator generator) {
    Cost cost = data.cost(generator);
    double[] quadratic = new double[3];
    PowerGrid.Cost further =
        (k, dimension) -> new GeneratorCost(file, generator, k, dimension).of(cost);
    if (cost instanceof Polynomial polynomial && GeneratorCost.isConvexQuadratic(polynomial)) {
      quadratic = Arrays.copyOf(polynomial.coefficients(), 3);
      further = null;
    }
    return new PowerGrid.Generator(
        generator.number(),
        place(generator.bus()),
        generator.least(),
        generator.most(),
        quadratic,
        further);
  }

  private int place(String bus) {
    return Objects.requireNonNull(places.get(bus));
  }

  /** Returns the id of the node of each bus in service. */
  private Map<String, String> areas(ConfigEntry setting) {
    List<Bus> buses = data.buses().stream().filter(Bus::inService).toList();
    Function<Bus, String> area;
    if (setting.is("auto")) {
      area = buses.stream().map(data::area).distinct().count() > 1 ? data::area : Bus::id;
    } else if (setting.is("file")) {
      area = data::area;
    } else if (setting.is("buses")) {
      area = Bus::id;
    } else if (!setting.text().matches("[-+]?[\\d.].*")) {
      throw setting.expected("buses, file, auto or a number of areas");
    } else {
      int[] rank = new int[places.size()];
      IntStream.range(0, buses.size()).forEach(k -> rank[place(buses.get(k).id())] = k);
      int[] part =
          Communities.of(
              buses.size(), grid.graph().renumbered(rank), setting.integer(1, buses.size()));
      area = bus -> Integer.toString(1 + part[rank[place(bus.id())]]);
    }
    return buses.stream().collect(Collectors.toMap(Bus::id, area));
  }

  /** Returns the problem in which every bus has so many times its load. Shunts draw the same. */
  private Problem at(double loadFactor) {
    PowerGrid loaded = grid.withLoads(loadFactor);
    return DcOpf.problem(loaded, ids, areaOf)
        .withDescription("An optimal power flow in the DC model, of " + facts(loaded) + ".");
  }

  private String facts(PowerGrid loaded) {
    List<PowerGrid.Bus> buses = loaded.buses().stream().filter(PowerGrid.Bus::inService).toList();
    int islands = loaded.islands().size();
    return "%s in %s%s, %s, %s and a load of %s MW"
        .formatted(
            DispatchInput.buses(buses.size()),
            Text.count(ids.size(), "area"),
            islands > 1 ? " and " + Text.count(islands, "island") : "",
            Text.count(loaded.lines().size(), "line"),
            Text.count(loaded.generators().size(), "generator"),
            Text.number(Sums.of(buses.stream().mapToDouble(PowerGrid.Bus::draw)), 9));
  }

  private void noteOmissions(List<String> notes) {
    List<Bus> isolated = data.buses().stream().filter(bus -> !bus.inService()).toList();
    int generators = data.generators().size() - grid.generators().size();
    int lines = data.branches().size() - grid.lines().size();
    if (generators + lines > 0) {
      notes.add(
          "%s: left out %s and %s out of service"
              .formatted(
                  file.name(), Text.count(generators, "generator"), Text.count(lines, "line")));
    }
    if (!isolated.isEmpty()) {
      notes.add(
          "%s: left out %s out of service, with a load of %s MW"
              .formatted(
                  file.name(),
                  DispatchInput.buses(isolated.size()),
                  Text.number(Sums.of(isolated.stream().mapToDouble(Bus::load)), 9)));
    }
    if (data.directCurrentLines() > 0) {
      notes.add(
          Notes.warning(
              "left out "
                  + Text.count(data.directCurrentLines(), "direct-current line")
                  + ", so no power flows there"));
    }
  }

  @Override
  public List<String> ids() {
    return ids;
  }

  @Override
  public Supplier<Edges> links() {
    return () -> problem.check(() -> SharedLinks.of(whole));
  }

  @Override
  public Problem on(List<String> kept, List<String> notes) {
    if (kept.size() < ids.size()) {
      throw problem.error(
          "a power flow needs all its areas, and solves each island for itself; remove network.keep");
    }
    return LoadProfile.apply(problem, factor -> factor == 1 ? whole : at(factor), notes);
  }
}
