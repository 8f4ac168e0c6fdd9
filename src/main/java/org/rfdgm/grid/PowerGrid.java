package org.rfdgm.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.network.Edges;
import org.rfdgm.network.analysis.Connectivity;
import org.rfdgm.problem.Term;
import org.rfdgm.support.Internal;

/**
 * A grid in the DC model. Power is in MW and angles are in degrees. A bus is referred to by its
 * place in the list.
 *
 * @param lines those in service
 * @param generators those in service
 */
@Internal
public record PowerGrid(List<Bus> buses, List<Line> lines, List<Generator> generators) {
  /**
   * A bus.
   *
   * @param shunt the power that its shunt draws
   * @param fixedAngle NaN unless it is a reference bus
   */
  public record Bus(String id, boolean inService, double load, double shunt, double fixedAngle) {
    /** Returns the power that leaves the grid here. */
    public double draw() {
      return load + shunt;
    }
  }

  /**
   * A line whose flow obeys angle(from) − angle(to) − shift = reactance · flow.
   *
   * @param number its row in the case's table, from 1
   * @param reactance in degrees per MW; may be 0 or negative
   * @param least the least flow that its rating and its limits on angles allow; may be infinite
   * @param most likewise
   */
  public record Line(
      int number, int from, int to, double reactance, double shift, double least, double most) {}

  /**
   * A generator, whose cost is a convex quadratic plus a further term.
   *
   * @param number its row in the case's table, from 1
   * @param quadratic the coefficients of the powers 0, 1 and 2
   */
  public record Generator(
      int number, int bus, double least, double most, double[] quadratic, @Nullable Cost further) {
    public String name() {
      return "gen" + number;
    }
  }

  /** A cost as a term in one of a node's variables. */
  public interface Cost {
    Term in(int variable, int dimension);
  }

  /** Returns the grid in which every bus has so many times its load. */
  public PowerGrid withLoads(double factor) {
    return new PowerGrid(
        buses.stream()
            .map(
                bus -> new Bus(bus.id, bus.inService, factor * bus.load, bus.shunt, bus.fixedAngle))
            .toList(),
        lines,
        generators);
  }

  /** Returns the graph of the lines, on all buses. */
  public Edges graph() {
    Edges.Builder edges = Edges.builder();
    lines.stream()
        .filter(line -> line.from != line.to)
        .forEach(line -> edges.add(line.from, line.to));
    return edges.build();
  }

  /** Returns the buses in service that lines join, island by island. */
  public List<int[]> islands() {
    return Connectivity.components(buses.size(), graph()).stream()
        .filter(island -> buses.get(island[0]).inService)
        .toList();
  }

  /** Returns words such as "line 7 (bus 4 to bus 5)". */
  public String name(Line line) {
    return "line %s (bus %s to bus %s)"
        .formatted(line.number, buses.get(line.from).id, buses.get(line.to).id);
  }
}
