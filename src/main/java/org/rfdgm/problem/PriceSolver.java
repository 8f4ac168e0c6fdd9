package org.rfdgm.problem;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.Argmax;
import org.rfdgm.numeric.SoftRows;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The argmax of w'λ − φ(λ) − (ρ/2) λ'Mλ for a {@link PriceTerm}. With a diagonal M, and S_r the
 * node's share of the limits of row r, it is one solve in the node's own variables:
 *
 * <pre>
 * x   = argmin over X of  f(x) + Σ_r dist(a_r'x − w_r, S_r)² / (2 ρ M_rr)
 * λ_r = (the point of S_r nearest to a_r'x − w_r, less a_r'x − w_r) / (ρ M_rr)
 * </pre>
 *
 * <p>That x is the node's best allocation at the prices λ. A full M goes to {@link WhitenedRows}.
 */
@Internal
public final class PriceSolver implements Argmax {
  private final PriceTerm term;
  private final Metric metric;
  private final int[] used;
  private final @Nullable SoftRows solver;
  private final @Nullable WhitenedRows whitened;
  private final double[] allocation;
  private final double[] prices;
  private final double[] shifts;
  private final double[] stiffness;

  PriceSolver(PriceTerm term, Metric metric) {
    this.term = term;
    this.metric = metric;
    CoupledNode node = term.node();
    used = node.usedRows();
    allocation = node.feasiblePoint();
    prices = Dense.filled(term.dimension(), Double.NaN);
    shifts = new double[used.length];
    stiffness = new double[used.length];
    LocalProblem own = node.own();
    whitened = metric.isDiagonal() ? null : new WhitenedRows(term, metric);
    solver =
        own == null || whitened != null
            ? null
            : SoftRows.of(
                Programs.of(List.of(own)),
                Arrays.stream(used).mapToObj(node::row).toArray(double[][]::new),
                Arrays.stream(used).mapToDouble(term::lowerShare).toArray(),
                Arrays.stream(used).mapToDouble(term::upperShare).toArray());
  }

  @Override
  public void solve(double[] w, double rho, double[] into) {
    if (!(whitened == null ? solveByRow(w, rho) : whitened.solve(w, rho, allocation, prices))) {
      Arrays.fill(prices, Double.NaN);
    }
    System.arraycopy(prices, 0, into, 0, prices.length);
  }

  private boolean solveByRow(double[] w, double rho) {
    for (int r = 0; r < prices.length; r++) {
      double nearest = Dense.clamp(-w[r], term.lowerShare(r), term.upperShare(r));
      prices[r] = (nearest + w[r]) / (rho * metric.diagonal(r));
    }
    if (solver != null) {
      for (int j = 0; j < used.length; j++) {
        shifts[j] = w[used[j]];
        stiffness[j] = 1 / (rho * metric.diagonal(used[j]));
      }
      boolean solved = solver.solve(shifts, stiffness, allocation);
      for (int j = 0; j < used.length; j++) {
        prices[used[j]] = 0 - solver.force(j); // Unlike a negation, this makes no -0.
      }
      return solved;
    }
    return true;
  }

  /** Returns the last solve's allocation and prices, which {@link PriceTerm} takes apart. */
  public double[] outcome() {
    double[] outcome = Arrays.copyOf(allocation, allocation.length + prices.length);
    System.arraycopy(prices, 0, outcome, allocation.length, prices.length);
    return outcome;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(allocation);
    out.writeDoubles(prices);
    if (solver != null) {
      solver.save(out);
    } else if (whitened != null) {
      whitened.save(out);
    }
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(allocation);
    in.readDoubles(prices);
    if (solver != null) {
      solver.restore(in);
    } else if (whitened != null) {
      whitened.restore(in);
    }
  }
}
