package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.FramedArgmax;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Argmax;

/**
 * How one node answers prices in the {@link CentralSolver}: with the x in its set that minimizes
 * f(x) − λ'Ax plus a pull towards a center. That x is a continuous function of the prices.
 */
final class Response {
  /** A price is nudged so far that a free variable moves by this share of its length. */
  private static final double NUDGE = 1e-5;

  final CoupledNode node;
  final LocalProblem own;
  final double[] x;
  final double[] center;
  private final int[] rows;
  private final double[] lengths;
  private final double[] curvatures;
  private final Argmax argmax;
  private double weight;

  /** The derivative of the used rows by their prices. */
  private final double[][] slopes;

  private boolean hasSlopes;

  // Where the slopes were last found to hold.
  private final double[] lastPrices;
  private final double[] lastUse;

  Response(CoupledNode node, LocalProblem own, double[] lengths, double[] curvatures) {
    this.node = node;
    this.own = own;
    this.lengths = lengths;
    this.curvatures = curvatures;
    rows = node.usedRows();
    x = node.feasiblePoint();
    center = x.clone();
    argmax = FramedArgmax.weighted(Programs.of(List.of(own)), curvatures);
    slopes = new double[rows.length][rows.length];
    lastPrices = new double[rows.length];
    lastUse = new double[rows.length];
  }

  /** Moves the center to x, and sets the weight of its pull. */
  void recenter(double newWeight) {
    System.arraycopy(x, 0, center, 0, x.length);
    weight = newWeight;
    hasSlopes = false;
  }

  /** Sets x, and adds what it uses of each row, net and gross. */
  void answer(double[] prices, double[] use, double[] gross) {
    argmax.solve(forces(prices), weight, x);
    for (int r : rows) {
      use[r] += node.use(r, x);
      gross[r] += node.grossUse(r, x);
    }
  }

  /** Adds the derivative of the use by the prices last answered to a row-major matrix. */
  void addSlopes(double[] prices, double[] matrix) {
    if (!hasSlopes || !slopesPredict(prices)) {
      measureSlopes(prices);
    }
    for (int j = 0; j < rows.length; j++) {
      lastPrices[j] = prices[rows[j]];
      lastUse[j] = node.use(rows[j], x);
      for (int l = 0; l < rows.length; l++) {
        matrix[rows[j] * prices.length + rows[l]] += (slopes[j][l] + slopes[l][j]) / 2;
      }
    }
  }

  /** Returns the work that the center's pull does over the variables' sizes. */
  double pull() {
    double work = 0;
    for (int k = 0; k < x.length; k++) {
      work += weight * curvatures[k] * Math.abs(x[k] - center[k]) * (Math.abs(x[k]) + lengths[k]);
    }
    return work;
  }

  /** Returns the strongest pull of the center, as a share of the other forces on its variable. */
  double strain(double[] prices) {
    double[] slopes = Marginals.slopesAt(node, x);
    double worst = 0;
    for (int k = 0; k < x.length; k++) {
      double force = Math.abs(slopes[k]) + 1e-3 * curvatures[k] * lengths[k];
      for (int r : rows) {
        force += Math.abs(prices[r] * node.row(r)[k]);
      }
      worst = Math.max(worst, weight * curvatures[k] * Math.abs(x[k] - center[k]) / force);
    }
    return worst;
  }

  /** Returns the largest move from the center, in lengths. */
  double stride() {
    double stride = 0;
    for (int k = 0; k < x.length; k++) {
      stride = Math.max(stride, Math.abs(x[k] - center[k]) / lengths[k]);
    }
    return stride;
  }

  /**
   * Returns the move from the center, without the entries that are shorter than so many lengths.
   */
  double[] move(double shortest) {
    double[] move = x.clone();
    Vectors.add(-1, center, move);
    Arrays.setAll(move, k -> Math.abs(move[k]) > shortest * lengths[k] ? move[k] : 0);
    return move;
  }

  /** Returns the sum of each variable's size times its marginal cost. */
  double spending() {
    double[] slope = new double[x.length];
    own.subgradient(x, slope);
    return Dense.dotOfMagnitudes(slope, x);
  }

  /** Most nodes keep the same active constraints from one Newton step to the next. */
  private boolean slopesPredict(double[] prices) {
    for (int j = 0; j < rows.length; j++) {
      double change = node.use(rows[j], x) - lastUse[j];
      double predicted = 0;
      for (int l = 0; l < rows.length; l++) {
        predicted += slopes[l][j] * (prices[rows[l]] - lastPrices[l]);
      }
      double noise = 1e-12 * Dense.dotOfMagnitudes(node.row(rows[j]), lengths);
      if (Math.abs(change - predicted) > 1e-3 * Math.abs(change) + noise) {
        return false;
      }
    }
    return true;
  }

  private void measureSlopes(double[] prices) {
    double[] forces = forces(prices);
    double[] moved = new double[x.length];
    for (int j = 0; j < rows.length; j++) {
      double[] row = node.row(rows[j]);
      double nudge = Double.POSITIVE_INFINITY;
      for (int k = 0; k < x.length; k++) {
        nudge = Math.min(nudge, NUDGE * weight * curvatures[k] * lengths[k] / Math.abs(row[k]));
      }
      nudge = Math.max(nudge, 1e-12 * Math.abs(prices[rows[j]]));
      double[] nudged = forces.clone();
      Vectors.add(nudge, row, nudged);
      argmax.solve(nudged, weight, moved);
      Vectors.add(-1, x, moved);
      for (int l = 0; l < rows.length; l++) {
        slopes[j][l] = node.use(rows[l], moved) / nudge;
      }
    }
    hasSlopes = true;
  }

  private double[] forces(double[] prices) {
    double[] forces = node.earnings(prices);
    Arrays.setAll(forces, k -> forces[k] + weight * curvatures[k] * center[k]);
    return forces;
  }
}
