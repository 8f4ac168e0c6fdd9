package org.rfdgm.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.grid.PowerGrid.Generator;
import org.rfdgm.grid.PowerGrid.Line;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.program.Minimum;
import org.rfdgm.solver.SparseCentral;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** What a run has found on a grid: the outputs, the flows and the prices. */
@Internal
public final class PowerFlow {
  /** A line whose flow is within this share of a limit counts as congested. */
  private static final double AT_LIMIT = 1e-4;

  /** Holds an area at its estimate while its prices are read. Any weight gives the same ones. */
  private static final double HOLDING_WEIGHT = 1e-2;

  private final PowerGrid grid;
  private final Map<Integer, Double> outputs = new HashMap<>();
  private final Map<Line, Double> flows = new HashMap<>();
  private final double[] prices;

  /** The point is the one that the run reports, in the coordinates that the nodes work in. */
  public PowerFlow(DcOpf opf, Problem problem, double[] point, Readings readings) {
    grid = opf.grid();
    prices = Dense.filled(grid.buses().size(), Double.NaN);
    List<double[]> points = problem.nodes().stream().map(node -> node.own(point)).toList();
    for (int i = 0; i < problem.size(); i++) {
      Area area = opf.areas().get(i);
      for (int k = 0; k < area.generators().size(); k++) {
        outputs.put(area.generators().get(k).number(), points.get(i)[k]);
      }
      readPrices(area, problem.nodes().get(i), Sharing.of(problem), readings.of(i));
    }
    for (Line line : grid.lines()) {
      int i = opf.areaOf(line.from());
      flows.put(line, opf.areas().get(i).flow(line, points.get(i)));
    }
  }

  /**
   * An area's estimate minimizes its cost less g'x, where g is what its neighbors pay for the
   * variables that they share. The prices are the multipliers of its balances in that problem, so
   * they come from the area's own data and the run.
   */
  private void readPrices(Area area, LocalProblem node, Sharing sharing, Reading reading) {
    int d = node.dimension();
    double[] pull = new double[d];
    for (int k = 0; k < d; k++) {
      boolean shared = sharing.holders(node.variable(k)).length > 1;
      pull[k] = (shared ? -reading.g(k) : 0) - HOLDING_WEIGHT * reading.x(k);
    }
    if (!Vectors.isFinite(pull)) {
      return;
    }
    List<Term> terms = new ArrayList<>(node.objective());
    terms.add(Terms.linear(pull, 0));
    terms.add(Terms.l2(Dense.filled(d, HOLDING_WEIGHT)));
    LocalProblem held = new LocalProblem(node.id(), d, terms, node.constraints());
    SparseCentral.Solution found = SparseCentral.solve(d, List.of(held), List.of(held.variables()));
    if (found != null && found.status() == Minimum.Status.OPTIMAL) {
      int[] buses = area.balancedBuses();
      for (int row = 0; row < buses.length; row++) {
        prices[buses[row]] = found.multipliers()[0][row];
      }
    }
  }

  public PowerGrid grid() {
    return grid;
  }

  public double output(Generator generator) {
    return Objects.requireNonNull(outputs.get(generator.number()));
  }

  /** Returns the MW from the line's first bus to its second. */
  public double flow(Line line) {
    return Objects.requireNonNull(flows.get(line));
  }

  /** Returns the limit that lies nearer to a line's flow; infinite if it has none. */
  public double limit(Line line) {
    return flow(line) - line.least() < line.most() - flow(line) ? line.least() : line.most();
  }

  public boolean congested(Line line) {
    double room = Math.min(flow(line) - line.least(), line.most() - flow(line));
    return Double.isFinite(room) && room <= AT_LIMIT * Math.abs(limit(line));
  }

  /** Returns the cost of one more MWh at a bus, or NaN if nothing can supply it. */
  public double price(int bus) {
    return prices[bus];
  }

  /** Returns the range of the prices and the number of congested lines, as a sentence. */
  public String summary() {
    double[] known = Arrays.stream(prices).filter(Double::isFinite).sorted().toArray();
    long congested = grid.lines().stream().filter(this::congested).count();
    String range =
        known.length == 0
            ? "The prices are unknown"
            : "Prices run from %s to %s $/MWh"
                .formatted(Text.number(known[0], 5), Text.number(known[known.length - 1], 5));
    return "%s, and %s of the %s at a limit."
        .formatted(
            range,
            congested,
            Text.count(grid.lines().size(), "line") + (congested == 1 ? " is" : " are"));
  }
}
