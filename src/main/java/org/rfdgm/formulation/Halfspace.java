package org.rfdgm.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Range;

/** a'x &le; limit, where a has the given entries at the given places. */
record Halfspace(int[] places, double[] entries, double limit) {
  /** The share of its summands by which rounding can move a'x. */
  private static final double ROUNDING = 2e-15;

  /** Returns those of all nodes that a point in the problem's variables breaks. */
  static List<Halfspace> broken(Problem problem, double[] x) {
    List<Halfspace> broken = new ArrayList<>();
    for (LocalProblem node : problem.nodes()) {
      broken(node, node.own(x)).forEach(side -> broken.add(side.at(node::variable)));
    }
    return broken;
  }

  /** Returns halfspaces that hold the node's set, and that x breaks by more than rounding. */
  public static List<Halfspace> broken(LocalProblem node, double[] x) {
    List<Halfspace> broken = new ArrayList<>();
    node.constraints().forEach(set -> addBroken(set, x, broken));
    return broken;
  }

  private static void addBroken(ConvexSet set, double[] x, List<Halfspace> broken) {
    Stream<Range> rows = Programs.linearRows(set);
    if (rows == null) {
      addTangent(set, x, broken);
    } else {
      rows.forEach(row -> addBroken(row.columns(), row.values(), row.from(), row.to(), x, broken));
    }
  }

  /** Adds the side of from &le; a'x &le; to that x breaks by more than rounding, if any. */
  public static void addBroken(
      int[] places, double[] a, double from, double to, double[] x, List<Halfspace> broken) {
    Halfspace side = new Halfspace(places, a, to);
    if (side.excess(x) <= 0) {
      side = new Halfspace(places, Dense.scaled(-1, a), -from);
    }
    if (side.excess(x) > side.rounding(x)) {
      broken.add(side);
    }
  }

  /** A short way to the set has few digits, so the normal comes from a point far out along it. */
  private static void addTangent(ConvexSet set, double[] x, List<Halfspace> broken) {
    double[] nearest = new double[x.length];
    set.project(x, nearest);
    double distance = Vectors.distance(x, nearest);
    if (distance > 0) {
      double stretch = Vectors.norm(x) / distance;
      double[] normal = x.clone();
      Arrays.setAll(normal, k -> x[k] + stretch * (x[k] - nearest[k]));
      set.project(normal, nearest);
      Vectors.add(-1, nearest, normal);
      int[] all = IntStream.range(0, x.length).toArray();
      addBroken(all, normal, Double.NEGATIVE_INFINITY, Vectors.dot(normal, nearest), x, broken);
    }
  }

  /** Returns the same halfspace with its variables at other places. */
  public Halfspace at(IntUnaryOperator place) {
    return new Halfspace(Arrays.stream(places).map(place).toArray(), entries, limit);
  }

  /** Returns a'x − limit. */
  public double excess(double[] x) {
    double sum = -limit;
    for (int e = 0; e < places.length; e++) {
      sum += entries[e] * x[places[e]];
    }
    return sum;
  }

  /** Returns how much of the excess rounding can explain. */
  public double rounding(double[] x) {
    double sum = Math.abs(limit);
    for (int e = 0; e < places.length; e++) {
      sum += Math.abs(entries[e] * x[places[e]]);
    }
    return ROUNDING * sum;
  }

  /** Returns a in full. */
  public double[] normal(int dimension) {
    double[] normal = new double[dimension];
    for (int e = 0; e < places.length; e++) {
      normal[places[e]] += entries[e];
    }
    return normal;
  }
}
