package org.rfdgm.coupled;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.program.Minimum;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * Sizes of a row's use and price that do not grow when the variables, or all marginal costs, are
 * shifted. They compare an allocation with what each node would choose if the rows cost nothing.
 *
 * @param use how much of each row the variables have moved
 * @param margin the mean gain or loss per unit of each row at the given prices
 */
@Internal
public record Swing(double[] use, double[] margin) {
  /** Returns sizes that limit nothing. */
  public static Swing unlimited(int rows) {
    double[] infinite = Dense.filled(rows, Double.POSITIVE_INFINITY);
    return new Swing(infinite, infinite);
  }

  /** Returns what each node would choose alone, or its bounds if it would never stop. */
  public static double[][] alone(Coupling coupling) {
    double[][] alone = new double[coupling.size()][];
    for (int i = 0; i < alone.length; i++) {
      Cancellation.check();
      Minimum best = coupling.term(i).bestResponse(new double[coupling.rows()], true);
      alone[i] = best.status() == Minimum.Status.OPTIMAL ? best.point() : bounds(coupling.node(i));
    }
    return alone;
  }

  public static Swing of(
      Allocation allocation, double[] prices, double[][] alone, PriceScale scale) {
    Coupling coupling = allocation.coupling();
    double[] use = new double[prices.length];
    double[] span = new double[prices.length];
    double[] margin = new double[prices.length];
    for (int i = 0; i < alone.length; i++) {
      CoupledNode node = coupling.node(i);
      double[] x = allocation.values(i);
      double[] from = alone[i].clone();
      Arrays.setAll(from, k -> Math.abs(x[k] - from[k]) < Math.abs(x[k]) ? from[k] : 0);
      double[] earnings = node.earnings(prices);
      double[] here = Marginals.slopesAt(node, x);
      double[] there = Marginals.slopesAt(node, from);
      for (int r : node.usedRows()) {
        for (int k = 0; k < x.length; k++) {
          double entry = Math.abs(node.row(r)[k]);
          double length = entry == 0 ? 0 : scale.lengths(i)[k];
          use[r] += entry * Math.abs(x[k] - from[k]);
          span[r] += entry * length;
          margin[r] +=
              length * Math.max(Math.abs(here[k] - earnings[k]), Math.abs(there[k] - earnings[k]));
        }
      }
    }
    Arrays.setAll(margin, r -> span[r] > 0 ? margin[r] / span[r] : 0);
    return new Swing(use, margin);
  }

  private static double[] bounds(CoupledNode node) {
    double[] point = node.feasiblePoint();
    LocalProblem own = node.own();
    if (own != null) {
      double[] lower = own.lower();
      double[] upper = own.upper();
      Arrays.setAll(
          point,
          k ->
              Double.isFinite(lower[k])
                  ? lower[k]
                  : Double.isFinite(upper[k]) ? upper[k] : point[k]);
    }
    return point;
  }
}
