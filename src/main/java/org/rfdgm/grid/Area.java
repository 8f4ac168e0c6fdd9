package org.rfdgm.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.rfdgm.grid.PowerGrid.Bus;
import org.rfdgm.grid.PowerGrid.Generator;
import org.rfdgm.grid.PowerGrid.Line;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.util.Sums;

/**
 * The problem of the node that holds some buses. Its variables are their generators' outputs and
 * their angles. A line to another area is cut in the middle, and both areas hold its flow and the
 * angle at the cut. The first rows are the buses' balances, in order.
 */
final class Area {
  /** A line with less reactance, in angle units per MW, gets a variable for its flow. */
  private static final double LEAST_DIVISOR = 0.003;

  /** The sum of entries[k] x_k, plus a constant. */
  private record Affine(Map<Integer, Double> entries, double constant) {
    static final Affine ZERO = new Affine(Map.of(), 0);

    static Affine of(int variable) {
      return new Affine(Map.of(variable, 1.0), 0);
    }

    Affine plus(double factor, Affine other) {
      Map<Integer, Double> sum = new TreeMap<>(entries);
      other.entries.forEach((k, value) -> sum.merge(k, factor * value, Double::sum));
      sum.values().removeIf(value -> value == 0);
      return new Affine(sum, constant + factor * other.constant);
    }

    Affine plus(double number) {
      return new Affine(entries, constant + number);
    }

    double at(double[] x) {
      return constant
          + Sums.of(entries.entrySet().stream().mapToDouble(e -> e.getValue() * x[e.getKey()]));
    }
  }

  private record Variable(String name, double unit, double least, double most) {}

  private record Row(Affine value, double least, double most) {}

  private final PowerGrid grid;
  private final double angleUnit;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<Integer, Affine> angles = new HashMap<>();
  private final Map<Integer, Affine> balances = new LinkedHashMap<>();
  private final Map<Line, Affine> flows = new HashMap<>();
  private final List<Row> lineRows = new ArrayList<>();
  private final List<Generator> generators;

  /** The variables from here on are overloads. */
  private final int firstOverload;

  /**
   * @param angleUnit the degrees in one unit of an angle's variable
   * @param lines all that end at one of the buses
   * @param elastic whether a line may exceed its limits, and the cost is the sum of such overloads
   */
  Area(
      PowerGrid grid,
      double angleUnit,
      List<Integer> buses,
      List<Generator> generators,
      List<Line> lines,
      boolean elastic) {
    this.grid = grid;
    this.angleUnit = angleUnit;
    this.generators = elastic ? List.of() : generators;
    buses.forEach(bus -> balances.put(bus, Affine.ZERO));
    for (Generator generator : generators) {
      inject(
          generator.bus(), 1, variable(generator.name(), 1, generator.least(), generator.most()));
    }
    for (int bus : buses) {
      Bus data = grid.buses().get(bus);
      angles.put(bus, angle("angle" + data.id(), data.fixedAngle()));
    }
    lines.forEach(line -> add(line, elastic));
    // A load that nothing reaches still needs its balance, which then cannot be met.
    balances.replaceAll(
        (bus, sum) ->
            sum.entries().isEmpty() && grid.buses().get(bus).draw() != 0
                ? variable("supply" + grid.buses().get(bus).id(), 1, 0, 0)
                : sum);
    firstOverload = variables.size();
    for (Line line : elastic ? lines : List.<Line>of()) {
      Affine above = variable("above" + line.number(), 1, 0, Double.POSITIVE_INFINITY);
      Affine below = variable("below" + line.number(), 1, 0, Double.POSITIVE_INFINITY);
      limit(line, Objects.requireNonNull(flows.get(line)).plus(-1, above).plus(1, below));
    }
  }

  private void add(Line line, boolean elastic) {
    double reactance = line.reactance() / angleUnit;
    double shift = line.shift() / angleUnit;
    Affine from = angles.get(line.from());
    Affine to = angles.get(line.to());
    Affine flow;
    if (from != null
        && to != null
        && line.from() != line.to()
        && Math.abs(reactance) >= LEAST_DIVISOR) {
      flow = Affine.ZERO.plus(1 / reactance, from.plus(-1, to).plus(-shift));
      if (!elastic) {
        limit(line, flow);
      }
    } else {
      double free = Double.POSITIVE_INFINITY;
      flow =
          variable(
              "flow" + line.number(),
              1,
              elastic ? -free : line.least(),
              elastic ? free : line.most());
      double share = from != null && to != null ? 1 : 0.5;
      Affine middle = share == 1 ? Affine.ZERO : angle("middle" + line.number(), Double.NaN);
      Affine drop =
          Objects.requireNonNullElse(from, middle).plus(-1, Objects.requireNonNullElse(to, middle));
      lineRows.add(new Row(drop.plus(-share * reactance, flow), share * shift, share * shift));
    }
    flows.put(line, flow);
    inject(line.from(), -1, flow);
    inject(line.to(), 1, flow);
  }

  private void limit(Line line, Affine flow) {
    if (Double.isFinite(line.least()) || Double.isFinite(line.most())) {
      lineRows.add(new Row(flow, line.least(), line.most()));
    }
  }

  private void inject(int bus, double sign, Affine power) {
    balances.computeIfPresent(bus, (key, sum) -> sum.plus(sign, power));
  }

  private Affine angle(String name, double fixed) {
    return Double.isNaN(fixed)
        ? variable(name, angleUnit, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
        : variable(name, angleUnit, fixed / angleUnit, fixed / angleUnit);
  }

  private Affine variable(String name, double unit, double least, double most) {
    variables.add(new Variable(name, unit, least, most));
    return Affine.of(variables.size() - 1);
  }

  List<String> names() {
    return variables.stream().map(Variable::name).toList();
  }

  /** Returns the MW or degrees in one unit of a variable. */
  double unit(int variable) {
    return variables.get(variable).unit();
  }

  /** Returns the generators, whose outputs are the first variables. */
  List<Generator> generators() {
    return generators;
  }

  /** Returns the buses that have a balance row, in the order of those rows. */
  int[] balancedBuses() {
    return balances.entrySet().stream()
        .filter(bus -> !bus.getValue().entries().isEmpty())
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }

  double flow(Line line, double[] x) {
    return Objects.requireNonNull(flows.get(line)).at(x);
  }

  LocalProblem problem(String id) {
    List<Row> rows = new ArrayList<>();
    for (int bus : balancedBuses()) {
      double load = grid.buses().get(bus).draw();
      rows.add(new Row(Objects.requireNonNull(balances.get(bus)), load, load));
    }
    rows.addAll(lineRows);
    List<ConvexSet> sets = new ArrayList<>();
    sets.add(Sets.box(each(variables, Variable::least), each(variables, Variable::most)));
    if (!rows.isEmpty()) {
      sets.add(set(rows));
    }
    return new LocalProblem(id, variables.size(), costs(), sets);
  }

  private ConvexSet set(List<Row> rows) {
    int[] starts = new int[rows.size() + 1];
    for (int r = 0; r < rows.size(); r++) {
      starts[r + 1] = starts[r] + rows.get(r).value().entries().size();
    }
    List<Map.Entry<Integer, Double>> entries =
        rows.stream().flatMap(row -> row.value().entries().entrySet().stream()).toList();
    return Sets.linear(
        SparseRows.of(
            variables.size(),
            starts,
            entries.stream().mapToInt(Map.Entry::getKey).toArray(),
            each(entries, Map.Entry::getValue)),
        each(rows, row -> row.least() - row.value().constant()),
        each(rows, row -> row.most() - row.value().constant()));
  }

  private List<Term> costs() {
    int d = variables.size();
    double[] slopes = new double[d];
    double[] curvatures = new double[d];
    double constant = 0;
    List<Term> terms = new ArrayList<>();
    Arrays.fill(slopes, firstOverload, d, 1);
    for (int k = 0; k < generators.size(); k++) {
      Generator generator = generators.get(k);
      constant += generator.quadratic()[0];
      slopes[k] = generator.quadratic()[1];
      curvatures[k] = 2 * generator.quadratic()[2];
      if (generator.further() != null) {
        terms.add(generator.further().in(k, d));
      }
    }
    terms.add(Terms.linear(slopes, constant));
    if (Dense.largest(curvatures) > 0) {
      terms.add(Terms.l2(curvatures));
    }
    return terms;
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> number) {
    return items.stream().mapToDouble(number).toArray();
  }
}
