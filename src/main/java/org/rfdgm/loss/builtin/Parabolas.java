package org.rfdgm.loss.builtin;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.rfdgm.linalg.Dense;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.support.Internal;

/**
 * Weighted squares that resemble a smooth loss over some rows near a good fit. Scales and default
 * steps are measured on them, so a new loss needs no formulas for those. A poor likeness costs
 * rounds and no accuracy.
 *
 * @param centers the output at which each row's parabola is least
 * @param curvatures of each row's parabola, with the row's weight
 */
@Internal
public record Parabolas(double[] centers, double[] curvatures) {
  /** A loss that is flat at its least keeps this share of its mean curvature. */
  private static final double FLATTEST = 1e-3;

  /** The most targets from which the best common output is found. */
  private static final int SAMPLE = 200;

  public static Parabolas of(LossFunction loss, double[] targets, double[] weights) {
    double common = loss.classifies() ? 0 : commonOutput(loss, targets, weights);
    Map<Double, double[]> byTarget = new TreeMap<>();
    double[] centers = new double[targets.length];
    double[] curvatures = new double[targets.length];
    for (int r = 0; r < targets.length; r++) {
      double[] parabola = byTarget.computeIfAbsent(targets[r], y -> parabola(loss, y, common));
      centers[r] = parabola[0];
      curvatures[r] = weights[r] * parabola[1];
    }
    return new Parabolas(centers, curvatures);
  }

  /**
   * Returns for each row a curvature that a fit from the output 0 is unlikely to exceed, with the
   * row's weight.
   */
  public static double[] steepest(LossFunction loss, double[] targets, double[] weights) {

    double common = commonOutput(loss, targets, weights);
    Parabolas near = of(loss, targets, weights);
    double[] steepest = new double[targets.length];
    for (int r = 0; r < targets.length; r++) {
      for (double p : new double[] {0, common, near.centers[r]}) {
        steepest[r] = Math.max(steepest[r], weights[r] * loss.curvature(p, targets[r]));
      }
    }
    return steepest;
  }

  /** Returns about the best output for all rows at once, or 0 if there is none. */
  private static double commonOutput(LossFunction loss, double[] targets, double[] weights) {
    Integer[] order = new Integer[targets.length];
    Arrays.setAll(order, r -> r);
    Arrays.sort(order, (a, b) -> Double.compare(targets[a], targets[b]));
    // Neighbors in that order are pooled, so that the search costs no pass over the rows.
    int pools = Math.min(SAMPLE, targets.length);
    double[] mass = new double[pools];
    double[] pooled = new double[pools];
    for (int k = 0; k < order.length; k++) {
      int pool = (int) ((long) k * pools / order.length);
      if (weights[order[k]] > 0) {
        mass[pool] += weights[order[k]];
        pooled[pool] = targets[order[k]];
      }
    }
    double size = Dense.largest(pooled);
    double best =
        LeastLoss.root(
            p -> {
              double sum = 0;
              for (int pool = 0; pool < pools; pool++) {
                sum += mass[pool] > 0 ? mass[pool] * loss.slope(p, pooled[pool]) : 0;
              }
              return sum;
            },
            size > 0 ? size : 1);
    return Double.isFinite(best) ? best : 0;
  }

  /**
   * Returns a center and a curvature. The curvature is that at the row's best output, but at most
   * the mean one on the way there from the common output. A row with no best output gets the
   * parabola that touches its loss at the common one.
   */
  private static double[] parabola(LossFunction loss, double y, double common) {
    double best = LeastLoss.output(loss, y);
    double slope = loss.slope(common, y);
    double bend = loss.curvature(common, y);
    if (!Double.isFinite(best)) {
      return bend > 0 ? new double[] {common - slope / bend, bend} : new double[2];
    }
    double apart = common - best;
    boolean far = Math.abs(apart) > 1e-6 * (Math.abs(common) + Math.abs(best)) + Double.MIN_NORMAL;
    double mean = far && slope / apart > 0 ? slope / apart : bend;
    return new double[] {best, Dense.clamp(loss.curvature(best, y), FLATTEST * mean, mean)};
  }
}
