package org.rfdgm.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Sums;

/**
 * Fits a metric to linear constraints. Nodes that each stay on their own walls agree slowly where
 * those walls meet at small angles, so this looks for a metric in which the angles are wide.
 */
final class WallMetric {

  private static final int PASSES = 4;

  // Weights beside that of an inequality. An equation is always active, and a bound often is not.
  private static final double EQUATION = 3;
  private static final double OBJECTIVE_OR_BOUND = 0.4;

  /** How firmly a variable without curvature keeps its first stiffness. */
  private static final double LOOSE = 1e-4;

  /** An entry whose square is below this share of its row's is a stray one. */
  private static final double STRAY = 1e-16;

  private WallMetric() {}

  /**
   * Normalizes each row in the metric and takes their Gram matrix as the next metric (Forster's
   * transform), a few times.
   *
   * @param objective rows whose Gram matrix is the objective's curvature
   * @return a metric of about the size of the given stiffness
   */
  static Metric of(
      ScaleSummary summary, List<Hyperplane> objective, double[] stiffness, double divisor) {
    int d = summary.dimension;
    double[] balanced = balanced(summary, stiffness);
    List<Hyperplane> flat = new ArrayList<>();
    RowFactor factor = new RowFactor(d);
    for (Hyperplane row : objective) {
      factor.add(1, row);
    }
    for (int k = 0; k < d; k++) {
      if (summary.curvature[k] == 0) {
        flat.add(Hyperplane.axis(k, 0));
        factor.add(balanced[k], Hyperplane.axis(k, 0));
      }
    }
    double crowd = Math.max(1, (double) summary.walls.size() / d / 2);
    for (int pass = 0; pass < PASSES; pass++) {
      Metric last = factor.metric(1);
      factor = new RowFactor(d);
      for (Hyperplane row : objective) {
        factor.add(OBJECTIVE_OR_BOUND, row);
      }
      for (Hyperplane axis : flat) {
        factor.add(OBJECTIVE_OR_BOUND / squaredLength(axis, last, d), axis);
      }
      for (Wall wall : summary.walls) {
        double weight = wall.equation() ? EQUATION : 1 / crowd;
        Hyperplane plane = wall.plane(d);
        factor.add(weight / squaredLength(plane, last, d), plane);
      }
    }
    // A variable's stiffness lies between that with the others held and that with them free.
    Metric found = factor.metric(1);
    double[] ratios = new double[d];
    Arrays.setAll(
        ratios,
        k ->
            Math.sqrt(found.diagonal(k) / squaredLength(Hyperplane.axis(k, 0), found, d))
                / stiffness[k]);
    return factor.metric(divisor * Medians.lower(ratios));
  }

  private static double squaredLength(Hyperplane plane, Metric metric, int dimension) {
    double[] whitened = plane.row(dimension);
    metric.whitenGradient(whitened);
    return Vectors.dot(whitened, whitened);
  }

  /**
   * Rescales the variables without curvature so that the entries of each row are as alike as can
   * be, by least squares on their logarithms (Curtis and Reid, 1972).
   */
  private static double[] balanced(ScaleSummary summary, double[] stiffness) {
    int d = summary.dimension;
    double[] matrix = new double[d * d];
    double[] logs = new double[d];
    for (int k = 0; k < d; k++) {
      matrix[k * d + k] = summary.curvature[k] == 0 ? LOOSE : 1 / LOOSE;
    }
    for (Wall wall : summary.walls) {
      Cancellation.check();
      double[] share = wall.plane(d).entries();
      Arrays.setAll(share, k -> share[k] * share[k] / stiffness[k]);
      double least = STRAY * Dense.largest(share);
      int[] used = IntStream.range(0, d).filter(k -> share[k] > least).toArray();
      double mean =
          Sums.of(Arrays.stream(used).mapToDouble(k -> StrictMath.log(share[k]))) / used.length;
      for (int i : used) {
        logs[i] += StrictMath.log(share[i]) - mean;
        matrix[i * d + i] += 1;
        for (int j : used) {
          matrix[i * d + j] -= 1.0 / used.length;
        }
      }
    }
    Ldl.factor(matrix, d);
    Ldl.solve(matrix, d, logs);
    Arrays.setAll(logs, k -> stiffness[k] * StrictMath.exp(logs[k]));
    return logs;
  }
}
