package org.rfdgm.coupled;

import org.rfdgm.problem.Coupling;
import org.rfdgm.support.Internal;

/**
 * The stopping test of a coupled problem. Each node's variables are its best at its own prices, so
 * an allocation is optimal if those prices agree, every row is within its limits, and every row
 * with a price is at its limit. Prices of different rows compare by the money that they move.
 */
@Internal
public final class Optimality {
  /** The share of a typical size below which a residual is a rounding error. */
  private static final double ROUNDING = 1e-13;

  /** A size counts as 0 below this share of the tolerance times its typical value. */
  private static final double VANISHED = 1e-3;

  private final Coupling coupling;
  private final PriceScale scale;
  private final double tolerance;

  public Optimality(Coupling coupling, double tolerance) {
    this.coupling = coupling;
    this.tolerance = tolerance;
    scale = PriceScale.of(coupling);
  }

  /** Returns whether an allocation is optimal, and the prices are those that go with it. */
  public boolean holds(Allocation allocation, double[] prices) {
    double money = 0;
    double typicalMoney = 0;
    for (int r = 0; r < prices.length; r++) {
      if (!small(allocation.violation(r), allocation.grossUse(r), scale.use(r))) {
        return false;
      }
      money += Math.abs(prices[r]) * allocation.grossUse(r);
      typicalMoney += scale.price(r) * scale.use(r);
    }
    double costError = 0;
    for (int r = 0; r < prices.length; r++) {
      double spread = 0;
      for (int i = 0; i < coupling.size(); i++) {
        spread = Math.max(spread, Math.abs(allocation.price(i, r) - prices[r]));
      }
      // A dear row must not hide that the nodes disagree on a cheap one, or leave it unused.
      double size = Math.max(Math.abs(prices[r]), Math.sqrt(tolerance) * scale.price(r));
      if (!(spread <= Math.max(Math.sqrt(tolerance) * size, ROUNDING * scale.price(r)))) {
        return false;
      }
      costError += spread * Math.max(allocation.grossUse(r), VANISHED * scale.use(r));
      if (prices[r] != 0) {
        // A price within the spread of 0 may have the wrong sign, and then no limit.
        double slack = Math.abs(allocation.use(r) - coupling.limitAt(r, prices[r]));
        double most = Math.abs(prices[r]) <= spread ? scale.use(r) : Double.POSITIVE_INFINITY;
        costError += Math.abs(prices[r]) * Math.min(slack, most);
      }
    }
    return small(costError, money, typicalMoney);
  }

  /** Where the optimum has no use or no prices, a residual and its size shrink together. */
  private boolean small(double residual, double size, double typical) {
    return residual <= Math.max(tolerance * size, ROUNDING * typical)
        || Math.max(residual, size) <= VANISHED * tolerance * typical;
  }
}
