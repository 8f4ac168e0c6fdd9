package org.rfdgm.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.grid.PowerGrid.Bus;
import org.rfdgm.grid.PowerGrid.Generator;
import org.rfdgm.grid.PowerGrid.Line;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PartitionedProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Provenance;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/** The cheapest dispatch that a grid's lines can carry, split into areas. */
@Internal
public final class DcOpf implements Provenance {
  /** An angle's unit drives 1 MW through so many median lines, which balances it with the flows. */
  private static final double LINES_PER_ANGLE_UNIT = 3;

  private final PowerGrid grid;
  private final int[] areaOf;
  private final double angleUnit;
  private final List<Area> areas = new ArrayList<>();

  /** Found when it is first asked for; empty if the load can be served. */
  private @Nullable String shortfall;

  private DcOpf(PowerGrid given, int[] areaOf, int count) {
    grid = withReferences(given);
    this.areaOf = areaOf.clone();
    double[] reactances =
        grid.lines().stream()
            .mapToDouble(line -> Math.abs(line.reactance()))
            .filter(x -> x > 0)
            .sorted()
            .toArray();
    angleUnit =
        reactances.length == 0 ? 1 : LINES_PER_ANGLE_UNIT * reactances[reactances.length / 2];
    List<List<Integer>> buses = lists(count);
    List<List<Generator>> generators = lists(count);
    List<List<Line>> lines = lists(count);
    busesInService().forEach(bus -> buses.get(areaOf[bus]).add(bus));
    grid.generators().forEach(generator -> generators.get(areaOf[generator.bus()]).add(generator));
    for (Line line : grid.lines()) {
      IntStream.of(areaOf[line.from()], areaOf[line.to()])
          .distinct()
          .forEach(area -> lines.get(area).add(line));
    }
    for (int i = 0; i < count; i++) {
      Cancellation.check();
      areas.add(new Area(grid, angleUnit, buses.get(i), generators.get(i), lines.get(i), false));
    }
  }

  /**
   * Returns the partitioned problem with a node for each area.
   *
   * @param areaOf for each bus in service, the place of its area among the ids
   */
  public static Problem problem(PowerGrid grid, List<String> ids, int[] areaOf) {
    DcOpf opf = new DcOpf(grid, areaOf, ids.size());
    Problem plain =
        PartitionedProblem.of(
            IntStream.range(0, ids.size())
                .mapToObj(i -> opf.areas.get(i).problem(ids.get(i)))
                .toList(),
            opf.areas.stream().map(Area::names).toList());
    double[] scales = new double[plain.dimension()];
    for (int i = 0; i < ids.size(); i++) {
      LocalProblem node = plain.nodes().get(i);
      for (int k = 0; k < node.dimension(); k++) {
        scales[node.variable(k)] = 1 / opf.areas.get(i).unit(k);
      }
    }
    return new Problem(
            plain.variables(),
            plain.nodes(),
            Units.standardized(new double[scales.length], scales, false))
        .with(opf);
  }

  public PowerGrid grid() {
    return grid;
  }

  /** Returns the node that holds a bus in service. */
  public int areaOf(int bus) {
    return areaOf[bus];
  }

  List<Area> areas() {
    return areas;
  }

  /** Returns the whole grid as one area, in which lines may be overloaded at a cost. */
  Area elastic() {
    return new Area(
        grid, angleUnit, busesInService().boxed().toList(), grid.generators(), grid.lines(), true);
  }

  @Override
  public boolean tellsInfeasibility() {
    return true;
  }

  @Override
  public synchronized Optional<String> infeasibility() {
    if (shortfall == null) {
      shortfall = Shortfall.of(this).orElse("");
    }
    return Optional.of(shortfall).filter(why -> !why.isEmpty());
  }

  private IntStream busesInService() {
    return IntStream.range(0, grid.buses().size()).filter(bus -> grid.buses().get(bus).inService());
  }

  /** Only differences of angles matter, so an island without a reference gets its first bus. */
  private static PowerGrid withReferences(PowerGrid grid) {
    List<Bus> buses = new ArrayList<>(grid.buses());
    for (int[] island : grid.islands()) {
      if (Arrays.stream(island).allMatch(bus -> Double.isNaN(buses.get(bus).fixedAngle()))) {
        Bus first = buses.get(island[0]);
        buses.set(island[0], new Bus(first.id(), true, first.load(), first.shunt(), 0));
      }
    }
    return new PowerGrid(List.copyOf(buses), grid.lines(), grid.generators());
  }

  private static <T> List<List<T>> lists(int count) {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }
}
