package org.rfdgm.formulation;

import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Metric;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.solver.CommonBox;

/**
 * The bounds of the variables, and the zeros of l1 norms. An optimum often lies exactly on them,
 * while the mean of the nodes only comes near.
 */
final class Corners {
  private final boolean[] atZero;
  private final double[] lower;
  private final double[] upper;

  Corners(Problem problem) {
    atZero = new boolean[problem.dimension()];
    for (LocalProblem node : problem.nodes()) {
      boolean[] own = Programs.cornersAtZero(List.of(node));
      for (int k = 0; k < own.length; k++) {
        atZero[node.variable(k)] |= own[k];
      }
    }
    CommonBox box = CommonBox.of(problem);
    lower = box.lower();
    upper = box.upper();
  }

  /** Whether an entry under an l1 norm is not 0, but so near it that it may still be on its way. */
  boolean leaveAZeroOpen(double[] snapped, Metric metric, double distance) {
    return IntStream.range(0, snapped.length)
        .filter(k -> atZero[k] && snapped[k] != 0)
        .anyMatch(k -> Math.abs(snapped[k]) * Math.sqrt(metric.diagonal(k)) <= distance);
  }

  /** Returns x with each entry that is within a distance of a corner, or beyond it, put there. */
  double[] snap(double[] x, Metric metric, double distance) {
    double[] snapped = x.clone();
    for (int k = 0; k < x.length; k++) {
      double near = distance / Math.sqrt(metric.diagonal(k));
      if (x[k] <= lower[k] + near) {
        snapped[k] = lower[k];
      } else if (x[k] >= upper[k] - near) {
        snapped[k] = upper[k];
      } else if (atZero[k] && Math.abs(x[k]) <= near) {
        snapped[k] = 0;
      }
    }
    return snapped;
  }
}
