package org.rfdgm.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rfdgm.grid.PowerGrid.Generator;
import org.rfdgm.grid.PowerGrid.Line;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.program.Minimum;
import org.rfdgm.solver.SparseCentral;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/** Finds out why a grid cannot serve its load: for lack of generators, or of lines. */
final class Shortfall {
  /** A shortage below this share of the load is the error of a solve. */
  private static final double NEGLIGIBLE_SHARE = 1e-8;

  private static final int LINES_NAMED = 10;

  private record Overload(Line line, double excess) {}

  private Shortfall() {}

  /** Returns the reason, or nothing if none is found. */
  static Optional<String> of(DcOpf opf) {
    return ofGenerators(opf.grid()).or(() -> ofLines(opf));
  }

  private static Optional<String> ofGenerators(PowerGrid grid) {
    Map<Integer, List<Generator>> byBus =
        grid.generators().stream().collect(Collectors.groupingBy(Generator::bus));
    List<int[]> islands = grid.islands();
    for (int[] island : islands) {
      List<Generator> generators =
          Arrays.stream(island)
              .boxed()
              .flatMap(bus -> byBus.getOrDefault(bus, List.of()).stream())
              .toList();
      double load = Sums.of(Arrays.stream(island).mapToDouble(bus -> grid.buses().get(bus).draw()));
      double least = Sums.of(generators.stream().mapToDouble(Generator::least));
      double most = Sums.of(generators.stream().mapToDouble(Generator::most));
      if (Math.max(load - most, least - load) > NEGLIGIBLE_SHARE * Math.abs(load)) {
        return Optional.of(
            "the load of %s is %s MW, but its generators give at %s MW"
                .formatted(
                    islands.size() == 1
                        ? "the grid"
                        : "the island of bus " + grid.buses().get(island[0]).id(),
                    Text.number(load, 9),
                    load > most
                        ? "most " + Text.number(most, 9)
                        : "least " + Text.number(least, 9)));
      }
    }
    return Optional.empty();
  }

  /** Names the lines that the dispatch with the least total overload overloads. */
  private static Optional<String> ofLines(DcOpf opf) {
    PowerGrid grid = opf.grid();
    Area whole = opf.elastic();
    LocalProblem problem = whole.problem("grid");
    SparseCentral.Solution found =
        SparseCentral.solve(problem.dimension(), List.of(problem), List.of(problem.variables()));
    if (found != null && found.status() == Minimum.Status.INFEASIBLE) {
      return Optional.of(
          "no flows fit the angles of the reference buses and the shifts of lines without reactance");
    }
    if (found == null || found.status() != Minimum.Status.OPTIMAL) {
      return Optional.empty();
    }
    double load = Sums.of(grid.buses().stream().mapToDouble(bus -> Math.abs(bus.draw())));
    List<Overload> overloads = new ArrayList<>();
    for (Line line : grid.lines()) {
      double flow = whole.flow(line, found.point());
      double excess = Math.max(flow - line.most(), line.least() - flow);
      if (excess > NEGLIGIBLE_SHARE * Math.max(load, Math.abs(flow))) {
        overloads.add(new Overload(line, excess));
      }
    }
    if (overloads.isEmpty()) {
      return Optional.empty();
    }
    String named =
        overloads.stream()
            .sorted(Comparator.comparingDouble(Overload::excess).reversed())
            .limit(LINES_NAMED)
            .map(over -> grid.name(over.line) + " by " + Text.number(over.excess, 4) + " MW")
            .collect(Collectors.joining(", "));
    int more = overloads.size() - LINES_NAMED;
    return Optional.of(
        "the lines cannot carry the load: the dispatch with the least overload exceeds the limit of "
            + named
            + (more > 0 ? ", and of " + Text.count(more, "further line") : ""));
  }
}
