package org.rfdgm.input.matpower;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfdgm.input.matpower.MatlabTables.Row;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Edges;
import org.rfdgm.network.analysis.Connectivity;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * The tables of a MATPOWER case, of either version of the format. Power is in MW. A table is
 * checked when it is asked for, so a case without costs can still be a network.
 */
@Internal
public final class MatpowerCase {
  /**
   * A bus. Its id is its number in the file.
   *
   * @param shunt the real power that its shunt draws at the nominal voltage
   * @param inService false for an isolated bus, of type 4
   */
  public record Bus(String id, double load, double shunt, boolean inService, long line) {}

  /**
   * A generator, or a load that can be shed if its limits are negative.
   *
   * @param number its row in the table of generators, from 1
   * @param inService false if it or its bus is out of service
   */
  public record Generator(
      int number, String bus, double least, double most, boolean inService, long line) {}

  /** A line or transformer, which is out of service also if one of its buses is. */
  public record Branch(String from, String to, boolean inService) {}

  /**
   * A branch in service, as the DC model sees it. Angles are in degrees.
   *
   * @param number its row in the table of branches, from 1
   * @param reactance per unit, times the ratio of its transformer
   * @param rating RATE_A; infinite if there is no limit, as the bounds on its angle may be
   */
  public record Line(
      int number,
      String from,
      String to,
      double reactance,
      double shift,
      double rating,
      double leastAngle,
      double mostAngle,
      long line) {}

  /** The cost of a generator's real power, as the file gives it. It need not be convex. */
  public sealed interface Cost {
    long line();
  }

  /** The coefficient of power k stands at index k. */
  public record Polynomial(double[] coefficients, long line) implements Cost {}

  /**
   * The corners of a piecewise linear cost: the powers strictly rising. Repeated points may leave
   * just one.
   */
  public record Piecewise(double[] powers, double[] costs, long line) implements Cost {}

  private static final Pattern OPENING =
      Pattern.compile(
          "\\s*+(function\\s++(\\w++|\\[[\\w\\s,]*+\\])\\s*+=|\\w++\\.(version|baseMVA|bus)\\s*+=)");

  // Columns, counted from 0.
  private static final int BUS_TYPE = 1;
  private static final int BUS_LOAD = 2;
  private static final int BUS_SHUNT = 4;
  private static final int BUS_AREA = 6;
  private static final int BUS_ANGLE = 8;
  private static final int GEN_STATUS = 7;
  private static final int GEN_MOST = 8;
  private static final int GEN_LEAST = 9;
  private static final int BRANCH_REACTANCE = 3;
  private static final int BRANCH_RATING = 5;
  private static final int BRANCH_TAP = 8;
  private static final int BRANCH_SHIFT = 9;
  private static final int BRANCH_STATUS = 10;
  private static final int BRANCH_LEAST_ANGLE = 11;
  private static final int BRANCH_MOST_ANGLE = 12;
  private static final int DIRECT_STATUS = 2;

  private static final int REFERENCE = 3;
  private static final int ISOLATED = 4;

  /** A bound on an angle that is this large, in degrees, stands for none. */
  private static final double FULL_TURN = 360;

  private final TextFile file;
  private final CaseTables tables;
  private final boolean converted;
  private final Map<String, Bus> buses = new LinkedHashMap<>();
  private final Map<String, Row> busRows = new HashMap<>();

  private MatpowerCase(TextFile file) {
    this.file = file;
    MatlabTables read =
        MatlabTables.read(file, Set.of("bus", "gen", "branch", "gencost", "dcline"));
    tables = new CaseTables(file, read.tables());
    converted = read.converted();
    for (Row row : tables.table("bus", BUS_SHUNT)) {
      boolean inService = tables.finite(row, BUS_TYPE) != ISOLATED;
      Bus bus =
          new Bus(
              tables.id(row, 0),
              tables.finite(row, BUS_LOAD),
              tables.finite(row, BUS_SHUNT),
              inService,
              row.line());
      busRows.put(bus.id(), row);
      if (buses.put(bus.id(), bus) != null) {
        throw file.error(row.line(), "two buses have the number " + bus.id());
      }
    }
  }

  /** Says whether a file's first lines are those of a case. */
  public static boolean recognizes(List<String> head) {
    return head.stream().anyMatch(line -> OPENING.matcher(line).lookingAt());
  }

  public static MatpowerCase read(TextFile file) {
    return new MatpowerCase(file);
  }

  /** Returns what the summary should say about how the file was read. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(file.notes());
    if (converted) {
      notes.add(file.name() + ": converted to MW and per unit, as its closing lines say");
    }
    return notes;
  }

  /** Returns the power that is 1 per unit. */
  public double baseMva() {
    Row row = tables.required("baseMVA").get(0);
    if (!(row.values()[0] > 0 && Double.isFinite(row.values()[0]))) {
      throw file.error(row.line(), "baseMVA must be a plain number above 0");
    }
    return row.values()[0];
  }

  /**
   * Groups buses by the lines in service between them, the largest group first. A case without any
   * lines is one island.
   *
   * @param otherRemedy ends the refusal; may be empty
   * @throws org.rfdgm.support.BadInputException if a direct-current line joins two of the islands
   */
  public List<List<String>> islands(List<String> ids, String otherRemedy) {
    if (tables.size("branch") == 0) {
      return List.of(ids);
    }
    Map<String, Integer> places = new HashMap<>();
    buses.keySet().forEach(id -> places.put(id, places.size()));
    Edges.Builder lines = Edges.builder();
    branches().stream()
        .filter(line -> line.inService() && !line.from().equals(line.to()))
        .forEach(
            line ->
                lines.add(places.getOrDefault(line.from(), 0), places.getOrDefault(line.to(), 0)));
    int[] island = new int[places.size()];
    List<int[]> components = Connectivity.components(island.length, lines.build());
    for (int k = 0; k < components.size(); k++) {
      for (int bus : components.get(k)) {
        island[bus] = k;
      }
    }
    Function<String, Integer> islandOf = id -> island[places.getOrDefault(id, 0)];
    Map<Integer, List<String>> islands =
        ids.stream().collect(Collectors.groupingBy(islandOf, TreeMap::new, Collectors.toList()));
    for (Row row : tables.has("dcline") ? tables.table("dcline", DIRECT_STATUS) : List.<Row>of()) {
      List<Integer> ends =
          Stream.of(bus(row, 0).id(), bus(row, 1).id()).map(islandOf).distinct().toList();
      if (row.values()[DIRECT_STATUS] > 0
          && ends.size() == 2
          && islands.keySet().containsAll(ends)) {
        throw file.error(
            row.line(),
            "only a direct-current line joins the buses "
                + tables.id(row, 0)
                + " and "
                + tables.id(row, 1)
                + ", and such lines are not modeled; replace it with a load and a generator"
                + otherRemedy);
      }
    }
    return List.copyOf(islands.values());
  }

  /** Returns all buses, in the file's order. */
  public List<Bus> buses() {
    return List.copyOf(buses.values());
  }

  public List<Generator> generators() {
    List<Generator> generators = new ArrayList<>();
    for (Row row : tables.table("gen", GEN_LEAST)) {
      Bus bus = bus(row, 0);
      boolean inService = tables.finite(row, GEN_STATUS) > 0 && bus.inService();
      double least = row.values()[GEN_LEAST];
      double most = row.values()[GEN_MOST];
      if (inService && !(least <= most)) {
        throw file.error(
            row.line(),
            "Pmin " + Text.number(least) + " must not be above Pmax " + Text.number(most));
      }
      generators.add(
          new Generator(generators.size() + 1, bus.id(), least, most, inService, row.line()));
    }
    return generators;
  }

  public List<Branch> branches() {
    List<Branch> branches = new ArrayList<>();
    for (Row row : tables.table("branch", BRANCH_STATUS)) {
      Bus from = bus(row, 0);
      Bus to = bus(row, 1);
      boolean inService =
          tables.finite(row, BRANCH_STATUS) != 0 && from.inService() && to.inService();
      branches.add(new Branch(from.id(), to.id(), inService));
    }
    return branches;
  }

  /**
   * Returns the branches in service. A tap of 0 is 1; a rating of 0, or two angles of 0, no limit.
   */
  public List<Line> lines() {
    List<Branch> branches = branches();
    List<Line> lines = new ArrayList<>();
    for (int k = 0; k < branches.size(); k++) {
      if (branches.get(k).inService()) {
        lines.add(line(k + 1, branches.get(k), tables.required("branch").get(k)));
      }
    }
    return lines;
  }

  private Line line(int number, Branch branch, Row row) {
    double[] values = row.values();
    double tap = tables.finite(row, BRANCH_TAP);
    double rating = values[BRANCH_RATING];
    double least = values.length > BRANCH_MOST_ANGLE ? values[BRANCH_LEAST_ANGLE] : 0;
    double most = values.length > BRANCH_MOST_ANGLE ? values[BRANCH_MOST_ANGLE] : 0;
    if (!(rating >= 0)) {
      throw file.error(row.line(), "RATE_A must be at least 0, but is " + Text.number(rating));
    }
    if (!(least <= most)) {
      throw file.error(
          row.line(),
          "ANGMIN " + Text.number(least) + " must not be above ANGMAX " + Text.number(most));
    }
    boolean free = least == 0 && most == 0;
    double none = Double.POSITIVE_INFINITY;
    return new Line(
        number,
        branch.from(),
        branch.to(),
        tables.finite(row, BRANCH_REACTANCE) * (tap == 0 ? 1 : tap),
        tables.finite(row, BRANCH_SHIFT),
        rating == 0 ? none : rating,
        free || least <= -FULL_TURN ? -none : least,
        free || most >= FULL_TURN ? none : most,
        row.line());
  }

  /** Returns the number of a bus's area. */
  public String area(Bus bus) {
    return new BigDecimal(tables.finite(row(bus, BUS_AREA), BUS_AREA))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns the angle of a reference bus in degrees, and NaN for any other bus. */
  public double referenceAngle(Bus bus) {
    return tables.finite(row(bus, BUS_TYPE), BUS_TYPE) == REFERENCE
        ? tables.finite(row(bus, BUS_ANGLE), BUS_ANGLE)
        : Double.NaN;
  }

  private Row row(Bus bus, int column) {
    Row row = Objects.requireNonNull(busRows.get(bus.id()));
    tables.requireColumn(row, "bus", column);
    return row;
  }

  /** Returns the number of direct-current lines, which are not among the branches. */
  public int directCurrentLines() {
    return tables.size("dcline");
  }

  public Cost cost(Generator generator) {
    return CostTable.read(tables, generator.number());
  }

  private Bus bus(Row row, int column) {
    Bus bus = buses.get(tables.id(row, column));
    if (bus == null) {
      throw file.error(row.line(), "there is no bus " + tables.id(row, column));
    }
    return bus;
  }
}
