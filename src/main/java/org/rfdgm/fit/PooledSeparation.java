package org.rfdgm.fit;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.fit.Separation.Verdict;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Vectors;

/**
 * Searches for a direction that separates, from {@link LeadSums} alone, so that the rows can stay
 * at their sites. It takes Newton steps on the sum of log(1 + exp(−lead)), until a step Δ proves
 * one answer.
 *
 * <p>If Δ widens a lead and narrows none, it separates. If it widens none by 1, nothing does: with
 * σ = 1 / (1 + exp(lead)), Newton's equation says that the normals n cancel under the weights σ(1 −
 * (1 − σ) n'Δ), and all of those are then above 0.
 */
final class PooledSeparation {
  /** This leaves room below 1 for the error of a step. */
  static final double CLEAR_LEAD = 0.9;

  /** A lead counts as narrowed beyond this. */
  static final double SLACK = 1e-9;

  /** Each step sends the square of the number of variables. */
  private static final int MOST_VARIABLES = 200;

  private static final int MOST_STEPS = 50;

  /** Added to the diagonal for each lead, since features may be collinear. */
  private static final double RIDGE = 1e-14;

  /** A step proves nothing once the ridge makes up this share of its curvature. */
  private static final double MOST_RIDGE_SHARE = 0.01;

  /** What the rounding of the gradient adds to that curvature, for each lead. */
  private static final double STEP_NOISE = 1e-17;

  private PooledSeparation() {}

  static Verdict run(List<NodeRows> nodes, int dimension, FitDirections open) {
    double[] v = new double[dimension];
    for (int done = 0; done < MOST_STEPS && dimension <= MOST_VARIABLES; done++) {
      double[] system = pooled(nodes, NodeRows.Sum.NEWTON_SYSTEM, v);
      double[] pull = Arrays.copyOfRange(system, 1, 1 + dimension);
      double[] hessian = Arrays.copyOfRange(system, 1 + dimension, system.length);
      double ridge = RIDGE * system[0];
      for (int k = 0; k < dimension; k++) {
        hessian[k * (dimension + 1)] += ridge;
      }
      if (!Ldl.factor(hessian, dimension)) {
        break;
      }
      double[] step = pull.clone();
      Ldl.solve(hessian, dimension, step);
      double excused = MOST_RIDGE_SHARE * Vectors.dot(step, pull) + STEP_NOISE * system[0];
      if (!(ridge * Vectors.dot(step, step) <= excused)) {
        break;
      }
      double[] moves = pooled(nodes, NodeRows.Sum.MOVES, step);
      if (moves[0] == 0) {
        return Verdict.OVERLAPPING;
      } else if (moves[1] == 0) {
        // Where constraints close this direction, they may leave another one open.
        return open.mostBroken(step, SLACK) == null ? Verdict.SEPARABLE : Verdict.UNDECIDED;
      }
      Vectors.add(1, step, v);
    }
    return Verdict.UNDECIDED;
  }

  private static double[] pooled(List<NodeRows> nodes, NodeRows.Sum kind, double[] v) {
    return Vectors.total(nodes.stream().map(node -> node.sum(kind, v)));
  }
}
