package org.rfdgm.coupled;

import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.Coupling;
import org.rfdgm.support.Internal;

/**
 * The stopping test of a coupled problem. Each node's variables are its best at its own prices, so
 * an allocation is optimal if those prices agree, every row is within its limits, and every row
 * with a price is at its limit. Each row is tested by its own sizes, so a dear one hides no other.
 */
@Internal
public final class Optimality {
  /** The share of a size below which a residual is a rounding error. */
  private static final double SMALLEST_RESIDUAL = 1e-13;

  /** A use or a price counts as 0 below this share of the tolerance times its typical value. */
  private static final double VANISHED = 1e-3;

  /** A use or a price grows with an offset, so it counts only up to this many of its swings. */
  private static final double SWINGS = 10;

  private final Coupling coupling;
  private final PriceScale scale;
  private final double tolerance;

  /** It takes a solve at each node, so it waits for the first allocation that may pass. */
  private double @Nullable [][] alone;

  public Optimality(Coupling coupling, double tolerance) {
    this.coupling = coupling;
    this.tolerance = tolerance;
    scale = PriceScale.of(coupling);
  }

  /** Returns whether an allocation is optimal, and the prices are those that go with it. */
  public boolean holds(Allocation allocation, double[] prices) {
    return holds(allocation, prices, null) && holds(allocation, prices, swing(allocation, prices));
  }

  /** Returns the prices of an optimal allocation, with exactly 0 for the rows that have room. */
  public double[] cleaned(Allocation allocation, double[] prices) {
    Swing swing = swing(allocation, prices);
    double[] cleaned = prices.clone();
    for (int r = 0; r < prices.length; r++) {
      cleaned[r] = atLimit(allocation, r, prices[r], swing) ? prices[r] : 0;
    }
    return cleaned;
  }

  private boolean holds(Allocation allocation, double[] prices, @Nullable Swing swing) {
    for (int r = 0; r < prices.length; r++) {
      if (!(allocation.violation(r) <= useError(allocation, r, swing))) {
        return false;
      }
      double price = atLimit(allocation, r, prices[r], swing) ? prices[r] : 0;
      double allowed = priceError(r, Math.abs(price), swing);
      for (int i = 0; i < coupling.size(); i++) {
        if (!(Math.abs(allocation.price(i, r) - price) <= allowed)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean atLimit(Allocation allocation, int r, double price, @Nullable Swing swing) {
    double room = Math.abs(allocation.use(r) - coupling.limitAt(r, price));
    return room <= useError(allocation, r, swing);
  }

  private double useError(Allocation allocation, int r, @Nullable Swing swing) {
    double moved = swing == null ? Double.POSITIVE_INFINITY : swing.use()[r];
    return allowed(allocation.grossUse(r), moved, scale.use(r));
  }

  private double priceError(int r, double price, @Nullable Swing swing) {
    double margin = swing == null ? Double.POSITIVE_INFINITY : swing.margin()[r];
    // Where all variables are indifferent, the margin shrinks with the nodes' disagreement.
    double tie = VANISHED * tolerance * price;
    // A price that is small beside the variables' costs needs no more digits than they do.
    double felt = tolerance * Math.min(margin, scale.lowPrice(r));
    return Math.max(allowed(price, margin, scale.lowPrice(r)), margin <= tie ? tie : felt);
  }

  /** Where the optimum has no use or no price, a residual and its size shrink together. */
  private double allowed(double size, double swing, double typical) {
    double share = Math.max(tolerance * VANISHED, SMALLEST_RESIDUAL);
    if (size <= share * typical) {
      return share * typical;
    }
    return Math.max(
        tolerance * Math.min(size, SWINGS * swing), SMALLEST_RESIDUAL * Math.max(size, typical));
  }

  private Swing swing(Allocation allocation, double[] prices) {
    if (alone == null) {
      alone = Swing.alone(coupling);
    }
    return Swing.of(allocation, prices, alone, scale);
  }
}
