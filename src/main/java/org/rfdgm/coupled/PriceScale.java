package org.rfdgm.coupled;

import static org.rfdgm.coupled.Marginals.positiveOr;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.scales.Geometry;
import org.rfdgm.scales.Medians;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Sums;

/**
 * Guesses at the sizes in a coupled problem, which change with the units of costs, variables and
 * rows as they must. A poor guess costs rounds, which is why {@link Reach} distrusts loose bounds.
 */
@Internal
public final class PriceScale {
  /** A variable's cost says nothing about prices below this share of the median one's. */
  private static final double TIE_BREAK = 1e-4;

  private final Coupling coupling;
  private final double[] use;
  private final double[] price;
  private final double[] lowPrice;

  /** What the nodes pass to each other of a row: its use, and what loads and offsets add. */
  private final double[] traffic;

  private final double[][] lengths;
  private final double[][] slopes;

  private PriceScale(Coupling coupling) {
    this.coupling = coupling;
    Marginals[] nodes = new Marginals[coupling.size()];
    for (int i = 0; i < nodes.length; i++) {
      Cancellation.check();
      nodes[i] = new Marginals(coupling.node(i));
    }
    Reach reach = new Reach(coupling, nodes);
    use = reach.use;
    lengths = reach.lengths;
    slopes = new double[nodes.length][];
    double costs = 0;
    for (int i = 0; i < nodes.length; i++) {
      slopes[i] = settle(nodes[i], lengths[i]);
      costs += Vectors.dot(slopes[i], lengths[i]);
    }
    price = new double[use.length];
    lowPrice = new double[use.length];
    traffic = new double[use.length];
    double[][] weighty = withoutTieBreaks();
    for (int r = 0; r < use.length; r++) {
      use[r] = positiveOr(use[r], positiveOr(span(r), 1));
      double[] unitCosts = Marginals.unitCosts(coupling, r, slopes, lengths, 1e-3);
      price[r] = positiveOr(Medians.lower(unitCosts), positiveOr(costs, 1) / use[r]);
      lowPrice[r] = unitCosts.length == 0 ? price[r] : Math.min(price[r], 2 * unitCosts[0]);
      double[] weightyCosts = Marginals.unitCosts(coupling, r, weighty, lengths, 1e-3);
      price[r] = Math.max(price[r], Medians.lower(weightyCosts));
      price[r] = Math.max(price[r], ClearingPrice.of(coupling, nodes, lengths, r));
      for (int i = 0; i < nodes.length; i++) {
        CoupledNode node = coupling.node(i);
        traffic[r] += Math.max(Math.abs(node.load(r)), node.grossUse(r, nodes[i].point));
      }
      traffic[r] = Math.max(traffic[r], use[r]);
    }
  }

  public static PriceScale of(Coupling coupling) {
    return new PriceScale(coupling);
  }

  /** Returns a typical change in the use of a row by all nodes together. */
  public double use(int row) {
    return use[row];
  }

  /** Returns a typical price of a row. */
  public double price(int row) {
    return price[row];
  }

  /** Returns the typical price, or less if a variable would feel a far smaller one. */
  public double lowPrice(int row) {
    return lowPrice[row];
  }

  /** Returns a typical ρ for a node's argmax in the {@link #metric}: its use over the price. */
  private double gamma() {
    return Arrays.stream(usePerPrice()).min().orElseThrow() / coupling.size();
  }

  /** Returns each row's factor on {@link #gamma}. The least is 1. */
  private double[] metric() {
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
    Frame frame = new Frame(SimilarRows.metric(coupling, metric), new double[0]);
    return new Geometry(frame, gamma() * coupling.size(), Math.sqrt(squares));
  }

  /** Returns a typical length of each of a node's variables. */
  public double[] lengths(int node) {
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
    Arrays.setAll(ratios, r -> traffic[r] / price[r]);
    return ratios;
  }

  /**
   * Gives a length to the variables that have none, and returns the larger of the cost's slopes at
   * the feasible point and half a length further on.
   */
  private static double[] settle(Marginals node, double[] lengths) {
    double fallback = positiveOr(Vectors.norm(node.point), 1);
    Arrays.setAll(
        lengths, k -> positiveOr(lengths[k], positiveOr(Math.abs(node.point[k]), fallback)));
    double[] slopes = node.slopesAcross(lengths);
    Arrays.setAll(slopes, k -> Math.max(Math.abs(slopes[k]), Math.abs(node.slopes[k])));
    return slopes;
  }

  /** Returns the slopes, with 0 for costs so small that they only break ties. */
  private double[][] withoutTieBreaks() {
    DoubleStream.Builder money = DoubleStream.builder();
    for (int i = 0; i < slopes.length; i++) {
      for (int k = 0; k < slopes[i].length; k++) {
        money.add(slopes[i][k] * lengths[i][k]);
      }
    }

    double least = TIE_BREAK * Medians.upper(money.build().toArray());
    double[][] kept = new double[slopes.length][];
    for (int i = 0; i < kept.length; i++) {
      double[] own = slopes[i].clone();
      double[] length = lengths[i];
      Arrays.setAll(own, k -> own[k] * length[k] < least ? 0 : own[k]);
      kept[i] = own;
    }
    return kept;
  }

  /** Returns what all variables use of a row if each moves by its length. */
  private double span(int row) {
    return Sums.of(
        IntStream.range(0, lengths.length)
            .mapToDouble(i -> coupling.node(i).grossUse(row, lengths[i])));
  }
}
