package org.rfdgm.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.numeric.PriceSolver;
import org.rfdgm.numeric.PricedProgram;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;

/**
 * A coupled node's profit as a function of the prices λ: φ(λ) = max λ'(Ax − s) − f(x), over x in X
 * and s within the node's share of the limits. That share is its load plus 1/n of each limit. The
 * prices that minimize the sum of these terms are the optimal ones.
 *
 * <p>A value or a subgradient costs a cold solve, and need not be finite. Runs use {@link #solver}.
 */
@Internal
public final class PriceTerm implements ArgmaxTerm {
  private final CoupledNode node;
  private final double[] lower;
  private final double[] upper;
  private final int nodes;

  PriceTerm(CoupledNode node, double[] lower, double[] upper, int nodes) {
    node.requireRows(lower.length);
    this.node = node;
    this.lower = lower;
    this.upper = upper;
    this.nodes = nodes;
  }

  public PriceTerm(Decoder in) {
    this(CoupledNode.read(in), in.readDoubles(), in.readDoubles(), in.readInt());
    Require.bounds(lower, upper, lower.length);
  }

  @Override
  public void write(Encoder out) {
    node.write(out);
    out.writeDoubles(lower);
    out.writeDoubles(upper);
    out.writeInt(nodes);
  }

  /** Returns the term of a coupled problem's node, and null for any other node. */
  public static @Nullable PriceTerm of(LocalProblem problem) {
    return problem.soleTerm() instanceof PriceTerm term ? term : null;
  }

  /** Returns the term of another node under the same limits. */
  PriceTerm with(CoupledNode other) {
    return new PriceTerm(other, lower, upper, nodes);
  }

  /** Returns the term with its share of the limits among so many nodes. */
  PriceTerm among(int count) {
    return new PriceTerm(node, lower, upper, count);
  }

  /** Returns how many nodes share the limits. */
  int nodes() {
    return nodes;
  }

  /** Whether its share depends on the number of nodes. */
  boolean hasShare() {
    return DoubleStream.concat(Arrays.stream(lower), Arrays.stream(upper))
        .anyMatch(limit -> limit != 0 && Double.isFinite(limit));
  }

  LocalProblem asProblem() {
    return new LocalProblem(node.id(), lower.length, List.of(this), List.of());
  }

  public CoupledNode node() {
    return node;
  }

  /** Returns a new warm-started argmax. */
  public PriceSolver solver(Metric metric) {

    LocalProblem own = node.own();
    int[] used = node.usedRows();
    return new PriceSolver(
        new PricedProgram(
            own == null ? null : Programs.of(List.of(own)),
            node.feasiblePoint(),
            used,
            Arrays.stream(used).mapToObj(node::row).toArray(double[][]::new),
            IntStream.range(0, dimension()).mapToDouble(this::lowerShare).toArray(),
            IntStream.range(0, dimension()).mapToDouble(this::upperShare).toArray()),
        metric);
  }

  /** Returns the allocation x in a {@link PriceSolver#outcome}. */
  public double[] allocation(double[] outcome) {
    return Arrays.copyOf(outcome, node.dimension());
  }

  /** Returns a price at which the outcome's allocation is the node's best; NaN before any solve. */
  public double price(double[] outcome, int row) {
    return outcome[node.dimension() + row];
  }

  /** Returns f at the outcome's allocation. */
  public double cost(double[] outcome) {
    return node.cost(allocation(outcome));
  }

  /** Minimizes f(x) − λ'Ax over X, or only −λ'Ax if the cost is left out. */
  public Minimum bestResponse(double[] prices, boolean withCost) {
    LocalProblem own = node.own();
    if (own == null) {
      return new Minimum(Minimum.Status.OPTIMAL, new double[0], "");
    }
    Program program = withCost ? Programs.of(List.of(own)) : Programs.constraints(List.of(own), 0);
    program.addQuadratic(Symmetric.zero(own.dimension()), Dense.scaled(-1, node.earnings(prices)));
    return Minimizer.of(program);
  }

  @Override
  public int dimension() {
    return lower.length;
  }

  @Override
  public double value(double[] prices) {
    Minimum best = bestResponse(prices, true);
    if (best.status() != Minimum.Status.OPTIMAL) {
      return Double.POSITIVE_INFINITY;
    }
    return Vectors.dot(prices, surplus(prices, best.point())) - node.cost(best.point());
  }

  @Override
  public void addSubgradient(double[] prices, double[] into) {
    Minimum best = bestResponse(prices, true);
    double factor = best.status() == Minimum.Status.OPTIMAL ? 1 : Double.NaN;
    Vectors.add(factor, surplus(prices, best.point()), into);
  }

  @Override
  public void argmax(double[] w, double rho, double[] prices) {
    solver(Metric.IDENTITY).solve(w, rho, prices);
  }

  /** Returns Ax − s for the s that is best at these prices. */
  private double[] surplus(double[] prices, double[] x) {
    double[] surplus = new double[prices.length];
    for (int r = 0; r < surplus.length; r++) {
      double use = node.use(r, x);
      double from = prices[r] < 0 ? upperShare(r) : lowerShare(r);
      double to = prices[r] > 0 ? lowerShare(r) : upperShare(r);
      surplus[r] = use - Dense.clamp(use, from, to);
    }
    return surplus;
  }

  /** Returns the least of the node's share of a row's limits. */
  public double lowerShare(int row) {
    return lower[row] / nodes + node.load(row);
  }

  /** Returns the most of that share. */
  public double upperShare(int row) {
    return upper[row] / nodes + node.load(row);
  }

  public double lower(int row) {
    return lower[row];
  }

  public double upper(int row) {
    return upper[row];
  }

  public boolean sharesLimitsWith(PriceTerm other, int count) {
    return nodes == count && Arrays.equals(lower, other.lower) && Arrays.equals(upper, other.upper);
  }
}
