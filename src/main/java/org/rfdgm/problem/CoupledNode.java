package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.program.Minimum;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * A node of a {@link CoupledProblem}: variables x of its own, with a cost and a set, and the matrix
 * A that says how much of each shared row they use. It is immutable.
 */
public final class CoupledNode {
  private static final double[] NONE = {};

  private final String id;
  private final @Nullable LocalProblem own;
  private final List<String> variables;

  /** A row of zeros is kept as no numbers. */
  private final double[][] coupling;

  private final double[] load;
  private final double[] feasible;

  /**
   * Creates a node whose variables are named x1, x2, and so on.
   *
   * @param own the node's id, its cost and its set
   * @param coupling one row for each shared row, with one entry for each variable
   * @throws BadInputException if a row has the wrong length, or the node's sets do not meet
   */
  public CoupledNode(LocalProblem own, double[][] coupling) {
    this(
        own.id(),
        own,
        IntStream.rangeClosed(1, own.dimension()).mapToObj(k -> "x" + k).toList(),
        Require.matrix(part("coupling", own.id()), coupling, own.dimension()),
        NONE,
        feasiblePoint(own));
    for (int r = 0; r < coupling.length; r++) {
      this.coupling[r] = Dense.largest(coupling[r]) > 0 ? this.coupling[r] : NONE;
    }
  }

  private CoupledNode(
      String id,
      @Nullable LocalProblem own,
      List<String> variables,
      double[][] coupling,
      double[] load,
      double[] feasible) {
    this.id = Objects.requireNonNull(id, "id");
    this.own = own;
    this.variables = variables;
    this.coupling = coupling;
    this.load = load;
    this.feasible = feasible;
  }

  /** Returns a node that has no variables, and only passes prices on. */
  public static CoupledNode relay(String id) {
    return new CoupledNode(id, null, List.of(), new double[0][], NONE, NONE);
  }

  /**
   * Returns this node with other names for its variables.
   *
   * @throws BadInputException unless there is one name for each, and no name twice
   */
  public CoupledNode withVariables(List<String> names) {
    Require.length(part("variables", id), names.size(), dimension());
    requireDistinct(part("variables", id), names);
    return new CoupledNode(id, own, List.copyOf(names), coupling, load, feasible);
  }

  /**
   * Returns this node with a load, one number for each shared row, which only this node knows. The
   * load raises both limits of its row.
   */
  public CoupledNode withLoad(double[] load) {
    double[] checked = Require.vector(part("load", id), load, load.length);
    return new CoupledNode(id, own, variables, coupling, checked, feasible);
  }

  /** Returns this node with another cost and set in the same variables. */
  @Internal
  public CoupledNode withOwn(LocalProblem other) {
    return new CoupledNode(id, other, variables, coupling, load, feasiblePoint(other));
  }

  /** Returns the node's name. */
  public String id() {
    return id;
  }

  /** Returns the number of the node's variables, which is 0 for a relay. */
  public int dimension() {
    return variables.size();
  }

  /** Returns the names of the node's variables. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the node's cost and set, or null for a relay. */
  @Internal
  public @Nullable LocalProblem own() {
    return own;
  }

  /** Returns the shared rows that the node's variables enter. */
  @Internal
  public int[] usedRows() {
    return IntStream.range(0, coupling.length).filter(r -> coupling[r].length > 0).toArray();
  }

  /** Returns a row of A, with no entries unless it is used. The caller does not change it. */
  @Internal
  public double[] row(int r) {
    return r < coupling.length ? coupling[r] : NONE;
  }

  /** Returns entry r of Ax. */
  @Internal
  public double use(int r, double[] x) {
    return r < coupling.length && coupling[r].length > 0 ? Vectors.dot(coupling[r], x) : 0;
  }

  /** Returns the sum of the magnitudes of what {@link #use} adds up. */
  @Internal
  public double grossUse(int r, double[] x) {
    return r < coupling.length && coupling[r].length > 0
        ? Dense.dotOfMagnitudes(coupling[r], x)
        : 0;
  }

  /** Returns A' times the prices: what each variable earns per unit. */
  @Internal
  public double[] earnings(double[] prices) {
    double[] earnings = new double[dimension()];
    for (int r = 0; r < coupling.length; r++) {
      if (coupling[r].length > 0) {
        Vectors.add(prices[r], coupling[r], earnings);
      }
    }
    return earnings;
  }

  @Internal
  public double load(int r) {
    return load.length == 0 ? 0 : load[r];
  }

  @Internal
  public double cost(double[] x) {
    return own == null ? 0 : own.value(x);
  }

  /** Returns a point of the node's set that lies near 0. */
  @Internal
  public double[] feasiblePoint() {
    return feasible.clone();
  }

  /** Returns this node with 0 for the entries of A that are smaller than their row's floor. */
  CoupledNode withoutEntriesBelow(double[] floors) {
    double[][] kept = new double[coupling.length][];
    for (int r = 0; r < kept.length; r++) {
      double floor = floors[r];
      double[] row = Arrays.stream(coupling[r]).map(a -> Math.abs(a) < floor ? 0 : a).toArray();
      kept[r] = Dense.largest(row) > 0 ? row : NONE;
    }
    return new CoupledNode(id, own, variables, kept, load, feasible);
  }

  void requireRows(int rows) {
    if (own != null && coupling.length != rows) {
      throw new BadInputException(
          part("coupling", id)
              + " has "
              + Text.count(coupling.length, "row")
              + ", but lower and upper have "
              + rows);
    }
    if (load.length > 0) {
      Require.length(part("load", id), load.length, rows);
    }
  }

  void write(Encoder out) {
    out.writeString(id);
    out.writeDoubles(load);
    out.writeBoolean(own != null);
    if (own != null) {
      own.write(out);
      variables.forEach(out::writeString);
      Codec.writeRows(out, coupling);
    }
  }

  static CoupledNode read(Decoder in) {
    String id = in.readString();
    double[] load = in.readDoubles();
    if (!in.readBoolean()) {
      return relay(id).withLoad(load);
    }
    LocalProblem own = LocalProblem.read(in);
    List<String> names = new ArrayList<>();
    while (names.size() < own.dimension()) {
      names.add(in.readString());
    }
    double[][] coupling = Codec.readRows(in);
    for (int r = 0; r < coupling.length; r++) {
      coupling[r] = coupling[r].length == 0 ? new double[own.dimension()] : coupling[r];
    }
    return new CoupledNode(own, coupling).withVariables(names).withLoad(load);
  }

  static void requireDistinct(String what, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new BadInputException(what + " has " + Text.quote(name) + " twice");
      }
    }
  }

  private static String part(String key, String id) {
    return key + " of node " + Text.quote(id);
  }

  private static double[] feasiblePoint(LocalProblem own) {
    Minimum found = Minimizer.feasiblePoint(Programs.constraints(List.of(own), 0));
    if (found.status() == Minimum.Status.INFEASIBLE) {
      throw new BadInputException(
          "the problem is infeasible: no point meets all the constraints of node "
              + Text.quote(own.id())
              + "; loosen or remove one");
    }
    return found.point().clone();
  }
}
