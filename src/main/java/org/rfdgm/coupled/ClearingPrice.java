package org.rfdgm.coupled;

import static org.rfdgm.coupled.Marginals.positiveOr;

/**
 * Estimates the price that one row would have alone, by calling on the variables in the order of
 * their costs. Unlike a typical cost, it is not misled by many cheap variables or by one huge one.
 */
final class ClearingPrice {
  /** The search halves the range of a price's exponent, and this many steps leave a few digits. */
  private static final int STEPS = 24;

  private static final double WIDEST = 1e100;

  private final Coupling coupling;
  private final Marginals[] nodes;
  private final double[][] lengths;
  private final int row;

  private ClearingPrice(Coupling coupling, Marginals[] nodes, double[][] lengths, int row) {
    this.coupling = coupling;
    this.nodes = nodes;
    this.lengths = lengths;
    this.row = row;
  }

  /** Returns its magnitude, which is 0 if the row has room or cannot be met. */
  static double of(Coupling coupling, Marginals[] nodes, double[][] lengths, int row) {
    return new ClearingPrice(coupling, nodes, lengths, row).search();
  }

  private double search() {
    double low = 1 / WIDEST;
    double high = WIDEST;
    double sign = lacks(low) ? 1 : -1;
    if (!lacks(sign * low) || lacks(sign * high)) {
      return 0;
    }
    for (int step = 0; step < STEPS; step++) {
      double middle = Math.sqrt(low * high);
      if (lacks(sign * middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Whether the use at a price still misses the limit that this price pushes it to. */
  private boolean lacks(double price) {
    double use = 0;
    for (int i = 0; i < nodes.length; i++) {
      double[] entries = coupling.node(i).row(row);
      for (int k = 0; k < entries.length; k++) {
        use += entries[k] == 0 ? 0 : entries[k] * choice(i, k, price * entries[k]);
      }
    }
    return Math.signum(price) * (coupling.limitAt(row, price) - use) > 0;
  }

  /** Returns a variable's best value if its cost were a parabola, and it had only its bounds. */
  private double choice(int i, int k, double earning) {
    Marginals node = nodes[i];
    double gain = earning - node.slopes[k];
    double room = gain > 0 ? node.above[k] : node.below[k];
    double way = Math.min(Math.abs(gain) / node.curvatures[k], positiveOr(room, lengths[i][k]));
    return node.point[k] + (gain == 0 || room == 0 ? 0 : Math.copySign(way, gain));
  }
}
