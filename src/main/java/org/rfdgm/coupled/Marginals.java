package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.LocalProblem;

/** A node's marginal costs at its feasible point, and the room that its variables have there. */
final class Marginals {
  final double[] point;
  final double[] above;
  final double[] below;
  final double[] slopes;

  /** How fast the slopes change across the box; 0 where the cost is linear. */
  final double[] curvatures;

  private final CoupledNode node;

  Marginals(CoupledNode node) {
    this.node = node;
    point = node.feasiblePoint();
    LocalProblem own = node.own();
    above = own == null ? point : own.upper().clone();
    below = own == null ? point : own.lower().clone();
    Arrays.setAll(above, k -> Math.max(0, above[k] - point[k]));
    Arrays.setAll(below, k -> Math.max(0, point[k] - below[k]));
    slopes = slopesAt(node, point);
    double[] steps = new double[point.length];
    Arrays.setAll(steps, k -> positiveOr(above[k] + below[k], 1 + Math.abs(point[k])));
    curvatures = slopesAcross(steps);
    Arrays.setAll(
        curvatures, k -> positiveOr(Math.abs(curvatures[k] - slopes[k]) / (steps[k] / 2), 0));
  }

  /** Returns the cost's slopes half of these lengths away, on the side that has the room. */
  double[] slopesAcross(double[] lengths) {
    double[] further = point.clone();
    for (int k = 0; k < further.length; k++) {
      further[k] += lengths[k] / 2 <= above[k] ? lengths[k] / 2 : -lengths[k] / 2;
    }
    return slopesAt(node, further);
  }

  /** Returns a subgradient of the node's cost, with 0 for what is not finite. */
  static double[] slopesAt(CoupledNode node, double[] x) {
    double[] slopes = new double[x.length];
    LocalProblem own = node.own();
    if (own != null) {
      own.subgradient(x, slopes);
    }
    Arrays.setAll(slopes, k -> Double.isFinite(slopes[k]) ? slopes[k] : 0);
    return slopes;
  }

  /**
   * Returns the costs per unit of a row that are not 0, from the least up. A variable that hardly
   * enters the row would seem very dear, so it counts only if its entry times its length is at
   * least this share of the largest.
   */
  static double[] unitCosts(
      Coupling coupling, int r, double[][] slopes, double[][] lengths, double share) {
    double largest = 0;
    for (int i = 0; i < slopes.length; i++) {
      double[] row = coupling.node(i).row(r);
      for (int k = 0; k < row.length; k++) {
        largest = Math.max(largest, Math.abs(row[k]) * lengths[i][k]);
      }
    }
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (int i = 0; i < slopes.length; i++) {
      double[] row = coupling.node(i).row(r);
      for (int k = 0; k < row.length; k++) {
        double ratio = positiveOr(Math.abs(slopes[i][k] / row[k]), 0);
        if (ratio > 0 && Math.abs(row[k]) * lengths[i][k] >= share * largest) {
          ratios.add(ratio);
        }
      }
    }
    return ratios.build().sorted().toArray();
  }

  static double positiveOr(double value, double fallback) {
    return value > 0 && Double.isFinite(value) ? value : fallback;
  }
}
