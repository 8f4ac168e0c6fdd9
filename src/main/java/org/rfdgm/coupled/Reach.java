package org.rfdgm.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.scales.Medians;

/**
 * Guesses how far the variables move from their nodes' feasible points, and how much of each row
 * that takes. A variable goes no further than its box, its rising cost and its rows allow. A guess
 * is 0 or infinite where the problem gives no hint.
 *
 * <p>Users write 1e9 for "no limit", so a bound that is a large number counts only if it is in
 * proportion to the smaller ones in its row.
 */
final class Reach {
  /** What one row shows reaches the rows that are this many variables away. */
  private static final int PASSES = 4;

  /** A variable stops where its slope has grown by this many times the forces on it. */
  private static final double STEEP = 8;

  /** No smaller number stands for "no limit". */
  private static final double LARGE = 5e3;

  /** A bound is out of proportion at this many times all smaller ones together. */
  private static final double LOOSE = 1e3;

  /** An entry below this share of its row's largest is taken for a 0 with rounding errors. */
  private static final double NOISE = 1e-10;

  final double[] use;
  final double[][] lengths;

  private final Coupling coupling;
  private final Marginals[] nodes;
  private final double[] prices;

  /** From a row's use at the feasible points to its nearer limit. */
  private final double[] way;

  /** The length of that way if the feasible points miss the limits, and else 0. */
  private final double[] need;

  /** What a variable can bring to a row. The row's own limit has no node. */
  private record Part(int node, int variable, double entry, double length) {
    double flow() {
      return Math.abs(entry) * length;
    }
  }

  Reach(Coupling coupling, Marginals[] nodes) {
    this.coupling = coupling;
    this.nodes = nodes;
    use = new double[coupling.rows()];
    way = new double[use.length];
    need = new double[use.length];
    lengths = new double[nodes.length][];
    prices = new double[use.length];
    double[][] slopes = Arrays.stream(nodes).map(node -> node.slopes).toArray(double[][]::new);
    Arrays.setAll(lengths, i -> Dense.filled(slopes[i].length, 1));
    for (int r = 0; r < use.length; r++) {
      prices[r] = Medians.lower(Marginals.unitCosts(coupling, r, slopes, lengths, NOISE));
      measureWay(r);
    }
    for (int i = 0; i < nodes.length; i++) {
      measureVariables(i);
    }
    for (int step = 0; step < PASSES * use.length; step++) {
      measureUse(step % use.length);
    }
  }

  private void measureWay(int r) {
    double net = 0;
    for (int i = 0; i < nodes.length; i++) {
      net += coupling.node(i).use(r, nodes[i].point);
    }
    double down = beyondRounding(coupling.lower(r) - net, net);
    double up = beyondRounding(coupling.upper(r) - net, net);
    way[r] = Math.abs(down) < Math.abs(up) ? down : up;
    need[r] = Math.abs(Dense.clamp(0, down, up));
  }

  private static double beyondRounding(double difference, double size) {
    return Math.abs(difference) > 1e-12 * Math.abs(size) ? difference : 0;
  }

  private void measureVariables(int i) {
    Marginals own = nodes[i];
    CoupledNode node = coupling.node(i);
    int[] rows = node.usedRows();
    lengths[i] = new double[node.dimension()];
    for (int k = 0; k < lengths[i].length; k++) {
      double force = Math.abs(own.slopes[k]);
      double asked = 0;
      for (int r : rows) {
        double entry = Math.abs(node.row(r)[k]);
        force = Math.max(force, prices[r] * entry);
        asked = Math.max(asked, entry == 0 ? 0 : need[r] / entry);
      }
      double steep = force > 0 ? STEEP * force / own.curvatures[k] : Double.POSITIVE_INFINITY;
      double width = own.above[k] + own.below[k];
      double downhill = own.slopes[k] < 0 ? own.above[k] : own.below[k];
      if (own.slopes[k] != 0 && downhill > 0 && width > Math.max(LARGE, LOOSE * downhill)) {
        steep = Math.min(steep, STEEP * downhill);
      }
      lengths[i][k] = Math.min(width, Math.max(steep, asked));
    }
  }

  private void measureUse(int r) {
    List<Part> parts = parts(r);
    double flow = need[r];
    double adding = Math.max(0, -way[r]);
    double taking = Math.max(0, way[r]);
    List<Part> loose = new ArrayList<>();
    for (Part part : parts) {
      if ((flow > 0 && part.flow() > LOOSE * flow && part.length > LARGE)
          || Double.isInfinite(part.flow())) {
        loose.add(part);
      } else {
        flow += part.flow();
      }
      if (part.node >= 0) {
        double up = nodes[part.node].above[part.variable] * Math.abs(part.entry);
        double down = nodes[part.node].below[part.variable] * Math.abs(part.entry);
        adding += Math.min(part.flow(), part.entry > 0 ? up : down);
        taking += Math.min(part.flow(), part.entry > 0 ? down : up);
      }
    }
    // At its limit a row is in balance, so it carries no more than its weaker side.
    double carried = Marginals.positiveOr(Math.min(adding, taking), Double.POSITIVE_INFINITY);
    use[r] = Math.max(need[r], Dense.clamp(carried, flow / LOOSE, flow));
    boolean binds = need[r] > 0 || coupling.lower(r) == coupling.upper(r);
    for (Part part : binds ? parts : loose) {
      if (part.node >= 0 && use[r] > 0) {
        double[] own = lengths[part.node];
        own[part.variable] = Math.min(own[part.variable], use[r] / Math.abs(part.entry));
      }
    }
  }

  /** Returns them from the smallest flow up. */
  private List<Part> parts(int r) {
    List<Part> parts = new ArrayList<>();
    if (need[r] == 0) {
      parts.add(new Part(-1, -1, 1, Math.abs(way[r])));
    }
    for (int i = 0; i < nodes.length; i++) {
      double[] row = coupling.node(i).row(r);
      for (int k = 0; k < row.length; k++) {
        if (row[k] != 0) {
          parts.add(new Part(i, k, row[k], lengths[i][k]));
        }
      }
    }
    parts.sort(Comparator.comparingDouble(Part::flow));
    return parts;
  }
}
