package org.rfdgm.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rfdgm.support.Internal;

/**
 * Collects the program: minimize x'Hx/2 + c'x + (rho/2) x'Mx within bounds on the variables and on
 * sparse rows. H and M are positive semidefinite. Each solve may bring another rho and add to c.
 */
@Internal
public final class QpBuilder {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A range on a'x, with the entries of a that are not 0. */
  record Range(int[] columns, double[] values, double from, double to) {}

  /** One triangle of each, with the diagonal. */
  final Entries hessian = new Entries();

  final Entries metric = new Entries();
  final List<Range> ranges = new ArrayList<>();

  final List<Curves.Curve> curves = new ArrayList<>();

  /** For each absolute value: its variable, and that variable's positive and negative parts. */
  final List<int[]> parts = new ArrayList<>();

  int variables;
  double[] linear = {};
  double[] lower = {};
  double[] upper = {};

  /** Begins with so many variables, which are free and cost nothing. */
  public QpBuilder(int variables) {
    for (int k = 0; k < variables; k++) {
      addVariable(0, -INFINITY, INFINITY);
    }
  }

  /** Returns the new variable's number. */
  public int addVariable(double cost, double from, double to) {
    if (variables == linear.length) {
      linear = Arrays.copyOf(linear, 2 * variables + 16);
      lower = Arrays.copyOf(lower, linear.length);
      upper = Arrays.copyOf(upper, linear.length);
    }
    linear[variables] = cost;
    lower[variables] = from;
    upper[variables] = to;
    return variables++;
  }

  public void addCost(int k, double slope) {
    linear[k] += slope;
  }

  /** Adds to H at (i, j) and, if that is another place, at (j, i). */
  public void addHessian(int i, int j, double value) {
    if (value != 0) {
      hessian.add(i, j, value);
    }
  }

  /** Adds to M in the same way. */
  public void addMetric(int i, int j, double value) {
    if (value != 0) {
      metric.add(i, j, value);
    }
  }

  /** Adds weight * |x_k|, which takes two more variables and one more row. */
  public void addAbsolute(int k, double weight) {
    int[] columns = {k, addVariable(weight, 0, INFINITY), addVariable(weight, 0, INFINITY)};
    addRow(columns, new double[] {1, -1, 1}, 0, 0);
    parts.add(columns);
  }

  /** Adds a smooth convex function of x_k, known by its first two derivatives. */
  public void addCurve(int k, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {
    curves.add(new Curves.Curve(k, slope, curvature));
  }

  /** Narrows a variable's bounds. */
  public void bound(int k, double from, double to) {
    lower[k] = Math.max(lower[k], from);
    upper[k] = Math.min(upper[k], to);
  }

  /** Requires from &le; a'x &le; to, and returns the row's number. No column may be repeated. */
  public int addRow(int[] columns, double[] values, double from, double to) {
    int[] kept = IntStream.range(0, values.length).filter(e -> values[e] != 0).toArray();
    ranges.add(
        new Range(
            Arrays.stream(kept).map(e -> columns[e]).toArray(),
            Arrays.stream(kept).mapToDouble(e -> values[e]).toArray(),
            from,
            to));
    return ranges.size() - 1;
  }

  public int rows() {
    return ranges.size();
  }

  /** Returns a new solver, which orders the factorization once for all its solves. */
  public QpSolver solver() {
    return new QpSolver(new Qp(this), List.copyOf(curves));
  }
}
