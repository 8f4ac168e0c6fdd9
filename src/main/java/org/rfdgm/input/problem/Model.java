package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.problem.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/**
 * A linear model in the coordinates that the nodes work in. Features are always scaled, because the
 * rounds needed grow with their spread of scales; {@code standardize} only decides whether the
 * penalties see the scaled coefficients or the raw ones.
 */
final class Model {
  /** The user's keys of these names. */
  record Choices(double l1, double l2, boolean intercept, boolean standardize) {}

  private final Choices choices;
  private final int dimension;
  private final double[] centers;
  private final double[] scales;
  private final Units units;

  Model(Choices choices, Scaling scaling, int rows) {
    this.choices = choices;
    int features = scaling.means().length;
    dimension = features + (choices.intercept() ? 1 : 0);
    // Only an intercept can make up for a shift of the features.
    centers = choices.intercept() ? scaling.means() : new double[features];
    scales = new double[features];
    for (int k = 0; k < features; k++) {
      double deviation = scaling.deviations()[k];
      if (!Double.isFinite(deviation)) {
        throw new BadInputException(
            "feature " + (k + 1) + " is too large to compute with; rescale it");
      }
      // Raw coefficients leave the scale free: even out the curvature of the loss and of l2.
      double scale =
          choices.standardize()
              ? deviation
              : Math.max(
                  StrictMath.hypot(deviation, scaling.means()[k] - centers[k]),
                  Math.sqrt(choices.l2() / rows));
      scales[k] = scale > 0 ? scale : 1;
    }
    units = Units.standardized(centers, scales, choices.intercept());
  }

  Units units() {
    return units;
  }

  /** Returns a row of features as the nodes hold it. */
  double[] working(double[] features) {
    double[] row = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      row[k] = k < scales.length ? (features[k] - centers[k]) / scales[k] : 1;
    }
    return row;
  }

  /** Returns one node's share of the penalties. The intercept is free of them. */
  List<Term> penalties(int nodes) {
    List<Term> terms = new ArrayList<>();
    if (choices.l1() > 0) {
      double[] weights = new double[dimension];
      for (int k = 0; k < scales.length; k++) {
        weights[k] = choices.l1() / nodes / penalizedScale(k);
      }
      terms.add(Terms.l1(weights));
    }
    if (choices.l2() > 0) {
      Limits.requireHeap(
          "l2 on " + Text.count(dimension, "variable"), 2.0 * Double.BYTES * dimension * dimension);
      double[][] halves = new double[dimension][dimension];
      for (int k = 0; k < scales.length; k++) {
        halves[k][k] = choices.l2() / 2 / nodes / penalizedScale(k) / penalizedScale(k);
      }
      terms.add(Terms.quadratic(halves, new double[dimension], 0));
    }
    return terms;
  }

  /** A working coefficient is this multiple of the one that is penalized. */
  private double penalizedScale(int feature) {
    return choices.standardize() ? 1 : scales[feature];
  }
}
