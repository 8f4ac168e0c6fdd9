package org.rfdgm.numeric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.program.SoftRows;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The argmax of w'λ − φ(λ) − (ρ/2) λ'Mλ for the profit φ of a {@link PricedProgram} at the prices
 * λ. With a diagonal M, and S_r the node's share of the limits of row r, it is one solve in the
 * node's own variables:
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
  private final PricedProgram node;
  private final Metric metric;
  private final int[] used;
  private final @Nullable SoftRows solver;
  private final @Nullable WhitenedRows whitened;
  private final double[] allocation;
  private final double[] prices;
  private final double[] shifts;
  private final double[] stiffness;

  public PriceSolver(PricedProgram node, Metric metric) {
    this.node = node;
    this.metric = metric;
    used = node.used();
    allocation = node.start().clone();
    prices = Dense.filled(node.lower().length, Double.NaN);
    shifts = new double[used.length];
    stiffness = new double[used.length];
    Program own = node.own();
    whitened = metric.isDiagonal() ? null : new WhitenedRows(node, metric);
    solver =
        own == null || whitened != null
            ? null
            : SolverChoice.softRows(
                own,
                node.rows(),
                Arrays.stream(used).mapToDouble(r -> node.lower()[r]).toArray(),
                Arrays.stream(used).mapToDouble(r -> node.upper()[r]).toArray());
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
      double nearest = Dense.clamp(-w[r], node.lower()[r], node.upper()[r]);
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

  /** Returns the last solve's allocation, and after it the prices. */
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
