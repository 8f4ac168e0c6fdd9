package org.rfdgm.coupled;

import org.rfdgm.numeric.Minimum;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.Coupling;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/** The bound on F* that any prices certify, by weak duality. It costs a cold solve at each node. */
@Internal
public final class PriceBound {
  /** This share of the summands' sizes is taken off, for the errors of rounding and solves. */
  private static final double MARGIN = 1e-10;

  private PriceBound() {}

  /** Returns a number that F* cannot lie below, and one that is not finite if there is none. */
  public static double at(Coupling coupling, double[] prices) {
    return at(coupling, prices, true);
  }

  /** Returns whether the rows, weighted by these factors, ask for more than the nodes can give. */
  static boolean provesInfeasible(Coupling coupling, double[] factors) {
    return at(coupling, factors, false) > 0;
  }

  private static double at(Coupling coupling, double[] prices, boolean withCost) {
    double bound = 0;
    double size = 0;
    for (int r = 0; r < prices.length; r++) {
      double value = prices[r] == 0 ? 0 : prices[r] * coupling.limitAt(r, prices[r]);
      bound += value;
      size += Math.abs(value);
    }
    for (int i = 0; i < coupling.size() && Double.isFinite(bound); i++) {
      Cancellation.check();
      CoupledNode node = coupling.node(i);
      Minimum best = coupling.term(i).bestResponse(prices, withCost);
      if (best.status() != Minimum.Status.OPTIMAL) {
        return Double.NEGATIVE_INFINITY;
      }
      double cost = withCost ? node.cost(best.point()) : 0;
      bound += cost;
      size += Math.abs(cost);
      for (int r : node.usedRows()) {
        bound -= prices[r] * node.use(r, best.point());
        size += Math.abs(prices[r]) * node.grossUse(r, best.point());
      }
    }
    return bound - MARGIN * size;
  }
}
