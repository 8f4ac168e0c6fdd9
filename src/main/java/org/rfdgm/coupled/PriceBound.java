package org.rfdgm.coupled;

import org.rfdgm.problem.CoupledNode;
import org.rfdgm.program.Minimum;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * The bound on F* that any prices certify, by weak duality. It costs a cold solve at each node.
 *
 * @param value not finite if these prices give no bound
 * @param error what rounding and the solves may have added to it
 */
@Internal
public record PriceBound(double value, double error) {
  /** This share of the summands' sizes allows for the errors of rounding and solves. */
  private static final double MARGIN = 1e-10;

  public static PriceBound at(Coupling coupling, double[] prices) {
    return at(coupling, prices, true);
  }

  /** Returns how much more the rows, weighted by these factors, ask than the nodes can give. */
  static double shortfall(Coupling coupling, double[] factors) {
    PriceBound bound = at(coupling, factors, false);
    return bound.value - bound.error;
  }

  private static PriceBound at(Coupling coupling, double[] prices, boolean withCost) {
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
        return new PriceBound(Double.NEGATIVE_INFINITY, 0);
      }
      double cost = withCost ? node.cost(best.point()) : 0;
      bound += cost;
      size += Math.abs(cost);
      for (int r : node.usedRows()) {
        bound -= prices[r] * node.use(r, best.point());
        size += Math.abs(prices[r]) * node.grossUse(r, best.point());
      }
    }
    return new PriceBound(bound, MARGIN * size);
  }
}
