package org.rfdgm.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Geometry;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.Coupling;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Cancellation;
import org.rfdgm.support.Internal;

/**
 * Guesses at the sizes in a coupled problem, which change with the units of costs, variables and
 * rows as they must. A poor guess costs rounds, not accuracy.
 */
@Internal
public final class PriceScale {
  private final Coupling coupling;
  private final double[] use;
  private final double[] price;
  private final double[][] lengths;
  private final double[][] slopes;

  private PriceScale(Coupling coupling) {
    this.coupling = coupling;
    use = new double[coupling.rows()];
    price = new double[use.length];
    lengths = new double[coupling.size()][];
    slopes = new double[coupling.size()][];
    findUses();
    for (int i = 0; i < lengths.length; i++) {
      Cancellation.check();
      lengths[i] = lengthsOf(coupling.node(i));
      slopes[i] = slopesOf(coupling.node(i), lengths[i]);
    }
    findPrices();
  }

  public static PriceScale of(Coupling coupling) {
    return new PriceScale(coupling);
  }

  /** Returns a typical use of a row by all nodes together. */
  public double use(int row) {
    return use[row];
  }

  /** Returns a typical price of a row. */
  public double price(int row) {
    return price[row];
  }

  /** Returns a typical ρ for a node's argmax in the {@link #metric}: its use over the price. */
  public double gamma() {
    return Arrays.stream(usePerPrice()).min().orElseThrow() / coupling.size();
  }

  /** Returns each row's factor on {@link #gamma}. The least is 1. */
  public double[] metric() {
    double[] ratios = usePerPrice();
    double least = Arrays.stream(ratios).min().orElseThrow();
    return Arrays.stream(ratios).map(ratio -> ratio / least).toArray();
  }

  /** Returns the same guesses in the form that methods take. */
  public Geometry geometry() {
    double[] metric = metric();
    double squares = 0;
    for (int r = 0; r < metric.length; r++) {
      squares += metric[r] * price[r] * price[r];
    }
    Frame frame = new Frame(Metric.of(metric.length, metric), new double[0]);
    return new Geometry(frame, gamma() * coupling.size(), Math.sqrt(squares));
  }

  /** Returns a typical length of each of a node's variables. */
  double[] lengths(int node) {
    return lengths[node];
  }

  /** Returns, for each of a node's variables, its typical cost and earnings per squared length. */
  double[] curvatures(int node) {
    CoupledNode own = coupling.node(node);
    double[] forces = slopes[node].clone();
    for (int r : own.usedRows()) {
      for (int k = 0; k < forces.length; k++) {
        forces[k] = Math.max(forces[k], price[r] * Math.abs(own.row(r)[k]));
      }
    }
    double work = Vectors.dot(forces, lengths[node]) / forces.length;
    for (int k = 0; k < forces.length; k++) {
      double length = lengths[node][k];
      forces[k] = positiveOr(forces[k], positiveOr(work, 1) / length) / length;
    }
    return forces;
  }

  private double[] usePerPrice() {
    double[] ratios = new double[use.length];
    Arrays.setAll(ratios, r -> use[r] / price[r]);
    return ratios;
  }

  /** What the nodes must use, or the nearer limit where they can reach it, or what they can use. */
  private void findUses() {
    double[] least = new double[use.length];
    double[] most = new double[use.length];
    for (int i = 0; i < coupling.size(); i++) {
      CoupledNode node = coupling.node(i);
      LocalProblem own = node.own();
      if (own != null) {
        double[] point = node.feasiblePoint();
        double[] lower = own.lower();
        double[] upper = own.upper();
        for (int r : node.usedRows()) {
          least[r] += node.grossUse(r, point);
          double[] row = node.row(r);
          for (int k = 0; k < row.length; k++) {
            most[r] += row[k] == 0 ? 0 : Math.abs(row[k]) * Math.max(-lower[k], upper[k]);
          }
        }
      }
    }
    for (int r = 0; r < use.length; r++) {
      double limit = Math.min(Math.abs(coupling.lower(r)), Math.abs(coupling.upper(r)));
      double guess = Math.max(least[r], Math.min(limit, most[r]));
      use[r] = positiveOr(guess, positiveOr(most[r], positiveOr(limit, 1)));
    }
  }

  /** The width of a variable's box, or less if that much would use up a row. */
  private double[] lengthsOf(CoupledNode node) {
    double[] lengths = node.feasiblePoint();
    LocalProblem own = node.own();
    if (own != null) {
      double[] lower = own.lower();
      double[] upper = own.upper();
      int[] rows = node.usedRows();
      double norm = Vectors.norm(lengths);
      for (int k = 0; k < lengths.length; k++) {
        double length = upper[k] - lower[k];
        for (int r : rows) {
          length = Math.min(length, use[r] / Math.abs(node.row(r)[k]));
        }
        lengths[k] = positiveOr(length, positiveOr(Math.abs(lengths[k]), positiveOr(norm, 1)));
      }
    }
    return lengths;
  }

  /** The larger of the cost's slopes at a feasible point and half a length further on. */
  private static double[] slopesOf(CoupledNode node, double[] lengths) {
    double[] slopes = new double[lengths.length];
    LocalProblem own = node.own();
    if (own != null) {
      double[] point = node.feasiblePoint();
      double[] upper = own.upper();
      double[] further = new double[slopes.length];
      own.subgradient(point, slopes);
      for (int k = 0; k < point.length; k++) {
        point[k] += point[k] + lengths[k] / 2 <= upper[k] ? lengths[k] / 2 : -lengths[k] / 2;
      }
      own.subgradient(point, further);
      for (int k = 0; k < point.length; k++) {
        slopes[k] =
            Math.max(positiveOr(Math.abs(slopes[k]), 0), positiveOr(Math.abs(further[k]), 0));
      }
    }
    return slopes;
  }

  /** The median cost per unit of the row, or where its variables are free, all costs per unit. */
  private void findPrices() {
    List<List<Double>> perUnit = new ArrayList<>();
    while (perUnit.size() < price.length) {
      perUnit.add(new ArrayList<>());
    }
    double costs = 0;
    for (int i = 0; i < coupling.size(); i++) {
      CoupledNode node = coupling.node(i);
      costs += Vectors.dot(slopes[i], lengths[i]);
      for (int r : node.usedRows()) {
        for (int k = 0; k < slopes[i].length; k++) {
          double ratio = positiveOr(slopes[i][k] / Math.abs(node.row(r)[k]), 0);
          if (ratio > 0) {
            perUnit.get(r).add(ratio);
          }
        }
      }
    }
    for (int r = 0; r < price.length; r++) {
      List<Double> ratios = perUnit.get(r);
      ratios.sort(null);
      price[r] =
          ratios.isEmpty() ? positiveOr(costs, 1) / use[r] : ratios.get((ratios.size() - 1) / 2);
    }
  }

  private static double positiveOr(double value, double fallback) {
    return value > 0 && Double.isFinite(value) ? value : fallback;
  }
}
