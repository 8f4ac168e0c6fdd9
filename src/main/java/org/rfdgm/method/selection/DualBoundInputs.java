package org.rfdgm.method.selection;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.LocalProblem;

/**
 * What is known about the whole problem before D^W is sought. Given this, each bound of Section V-A
 * is an increasing function of a few sums to which every node adds its own {@link #terms}.
 *
 * @param center x' of Section V-A 1
 * @param radius of a ball around x' inside every set; may be infinite, and is 0 if there is none
 * @param identical whether all nodes have the same set
 * @param given the user's bound, or infinity
 */
record DualBoundInputs(double[] center, double radius, boolean identical, double given) {
  static final int TERMS = 4;

  private static final int EXCESS = 0;
  private static final int SLOPE = 1;
  private static final int CURVATURE = 2;
  private static final int SQUARES = 3;

  /** Returns a node's share of the sums, none below 0, given a lower bound on its objective. */
  double[] terms(LocalProblem node, double least) {
    double[] terms = new double[TERMS];
    if (radius > 0) {
      terms[EXCESS] = Math.max(0, node.value(center) - least);
      terms[SLOPE] = node.subgradientBound(center, 0);
      terms[CURVATURE] = node.smoothness();
    }
    if (identical) {
      double steepest = LocalBounds.steepest(node);
      terms[SQUARES] = steepest * steepest;
    }
    return terms;
  }

  /**
   * Returns the bound of Section V-A 1. Within r of x', f_i exceeds its minimum by at most excess +
   * r·slope + r²·curvature/2. Any r up to the radius gives a bound, so this takes the best.
   */
  double fromInterior(double[] sums) {
    if (radius == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double excess = sums[EXCESS];
    double curvature = sums[CURVATURE];
    if (!Vectors.isFinite(new double[] {excess, curvature, sums[SLOPE]})) {
      return Double.POSITIVE_INFINITY;
    }
    if (curvature == 0) {
      return sums[SLOPE] + excess / radius;
    }
    return 2 * excess < curvature * radius * radius
        ? sums[SLOPE] + Math.sqrt(2 * excess * curvature)
        : sums[SLOPE] + excess / radius + curvature * radius / 2;
  }

  /**
   * Returns the bound of Section V-A 2, as the root of Σ ḡ_i², which is below the paper's Σ ḡ_i.
   */
  double fromIdentical(double[] sums) {
    return identical ? Math.sqrt(sums[SQUARES]) : Double.POSITIVE_INFINITY;
  }

  /** Returns the smallest bound that applies, or infinity. */
  double smallest(double[] sums) {
    return Math.min(given, Math.min(fromInterior(sums), fromIdentical(sums)));
  }

  /** Returns D^W, which (13) divides by. Where the multipliers are 0, any number bounds them. */
  double dualBound(double[] sums) {
    double smallest = smallest(sums);
    return smallest > 0 ? smallest : 1;
  }

  /** Drops the premises whose bound is infinite, so that all terms are finite. */
  DualBoundInputs useful(double[] sums) {
    return new DualBoundInputs(
        center,
        Double.isFinite(fromInterior(sums)) ? radius : 0,
        Double.isFinite(fromIdentical(sums)),
        given);
  }
}
