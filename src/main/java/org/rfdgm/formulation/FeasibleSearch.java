package org.rfdgm.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;

/**
 * Moves a point the shortest way into the halfspaces that it breaks, by a dual active-set method.
 * Each step keeps to the halfspaces met before, so nearly parallel ones take one long step, where
 * projections in turn would hardly move. The objective has no part in the way.
 */
final class FeasibleSearch {
  /** Normals at a smaller angle than this count as parallel. */
  private static final double PARALLEL = 1e-12;

  /** This share of the way so far is the rounding of the steps. */
  private static final double STEP_ERROR = 1e-14;

  private static final int MOST_PASSES = 100;

  /** The search ends after about so many multiplications. */
  private static final double MOST_WORK = 2e8;

  private final Metric metric;
  private final double[] point;
  private double way;
  private double work;

  // The active normals are an orthonormal basis times the columns of a triangle.
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final List<Double> multipliers = new ArrayList<>();

  private FeasibleSearch(double[] start, Metric metric) {
    this.metric = metric;
    point = start.clone();
  }

  /** Takes a function for halfspaces that a point breaks, and that all feasible points keep. */
  static Repair repair(
      double[] start,
      Metric metric,
      Function<double[], List<Halfspace>> broken,
      ToDoubleFunction<double[]> objective) {
    FeasibleSearch search = new FeasibleSearch(start, metric);
    boolean complete = search.run(broken);
    double cost =
        search.way == 0
            ? 0
            : objective.applyAsDouble(search.point) - objective.applyAsDouble(start);
    return Double.isFinite(cost) ? new Repair(cost, complete) : Repair.UNKNOWN;
  }

  /** Whether a point is found that breaks nothing. Near 0 the least rounding hides a conflict. */
  static boolean findsPoint(int dimension, Function<double[], List<Halfspace>> broken) {
    return new FeasibleSearch(new double[dimension], Metric.IDENTITY).run(broken);
  }

  private boolean run(Function<double[], List<Halfspace>> broken) {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean feasible = true;
      for (Halfspace side : broken.apply(point)) {
        Cancellation.check();
        double[] normal = side.normal(point.length);
        metric.whitenGradient(normal);
        work += point.length;
        double length = Vectors.norm(normal);
        double rounding = side.rounding(point) / length + STEP_ERROR * way;
        double distance = side.excess(point) / length;
        if (distance > rounding) {
          feasible = false;
          // Stopping just short leaves room between constraints that repeat each other.
          if (!enter(Dense.scaled(1 / length, normal), distance - rounding / 2)) {
            return false;
          }
        }
      }
      if (feasible) {
        return true;
      }
    }
    return false;
  }

  /** Moves so far against a unit normal, unless the active ones or the limit on work forbid it. */
  private boolean enter(double[] normal, double distance) {
    double multiplier = 0;
    double left = distance;
    while (work < MOST_WORK) {
      int count = basis.size();
      work += 4.0 * (count + 1) * point.length;
      double[] free = normal.clone();
      double[] column = orthogonalize(free);
      double sine = column[count];
      double[] shares = inActiveNormals(column);
      double step = sine > PARALLEL ? left / (sine * sine) : Double.POSITIVE_INFINITY;
      int leaving = -1;
      for (int j = 0; j < count; j++) {
        if (shares[j] > PARALLEL && multipliers.get(j) / shares[j] < step) {
          step = multipliers.get(j) / shares[j];
          leaving = j;
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      for (int j = 0; j < count; j++) {
        multipliers.set(j, Math.max(0, multipliers.get(j) - step * shares[j]));
      }
      multiplier += step;
      if (sine > PARALLEL) {
        double[] move = Dense.scaled(-step, free);
        metric.unwhitenStep(move);
        Vectors.add(1, move, point);
        way += step * sine;
        left -= step * sine * sine;
      }
      if (leaving < 0) {
        basis.add(Dense.scaled(1 / sine, free));
        columns.add(column);
        multipliers.add(multiplier);
        return true;
      }
      drop(leaving);
    }
    return false;
  }

  /** Takes the basis out of v, and returns the parts taken, and then the length of the rest. */
  private double[] orthogonalize(double[] v) {
    double[] parts = new double[basis.size() + 1];
    // The second pass keeps the digits of a small rest.
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < basis.size(); j++) {
        double part = Vectors.dot(basis.get(j), v);
        Vectors.add(-part, basis.get(j), v);
        parts[j] += part;
      }
    }
    parts[basis.size()] = Vectors.norm(v);
    return parts;
  }

  private double[] inActiveNormals(double[] parts) {
    double[] shares = Arrays.copyOf(parts, columns.size());
    for (int j = shares.length - 1; j >= 0; j--) {
      double[] column = columns.get(j);
      shares[j] /= column[j];
      for (int i = 0; i < j; i++) {
        shares[i] -= shares[j] * column[i];
      }
    }
    return shares;
  }

  /** Removes an active normal, and rotates the basis until the columns form a triangle again. */
  private void drop(int leaving) {
    columns.remove(leaving);
    multipliers.remove(leaving);
    for (int j = leaving; j < columns.size(); j++) {
      double[] pivot = columns.get(j);
      double length = StrictMath.hypot(pivot[j], pivot[j + 1]);
      double cos = pivot[j] / length;
      double sin = pivot[j + 1] / length;
      for (double[] column : columns.subList(j, columns.size())) {
        double upper = column[j];
        column[j] = cos * upper + sin * column[j + 1];
        column[j + 1] = cos * column[j + 1] - sin * upper;
      }
      double[] first = basis.get(j);
      double[] second = basis.get(j + 1);
      for (int k = 0; k < first.length; k++) {
        double upper = first[k];
        first[k] = cos * upper + sin * second[k];
        second[k] = cos * second[k] - sin * upper;
      }
    }
    basis.remove(columns.size());
  }
}
