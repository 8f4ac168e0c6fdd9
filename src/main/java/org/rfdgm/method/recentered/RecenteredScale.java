package org.rfdgm.method.recentered;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Reading;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Stiffness;

/**
 * The weights of {@link Recentered}'s regularizer, which change with the units of f and x as they
 * must.
 *
 * @param gamma the first γ: a typical slope over a typical length. A rough guess does, since each
 *     epoch corrects it up to fourfold
 * @param metric the fixed factors on γ by variable, of which the least is 1; empty if all are
 */
record RecenteredScale(double gamma, double[] metric) {
  /** Variables whose stiffnesses differ by less than this factor share one γ. */
  private static final double ALIKE = 50;

  private static final int SAMPLED_NODES = 64;

  /** A bound this large usually stands for no bound. */
  private static final double NO_BOUND = 1e9;

  static RecenteredScale of(Problem problem) {
    double[] stiffness = Stiffness.of(problem);
    if (stiffness != null) {
      double least = Arrays.stream(stiffness).min().orElseThrow();
      double[] metric = Arrays.stream(stiffness).map(value -> value / least).toArray();
      if (Vectors.isFinite(metric) && Dense.largest(metric) > ALIKE) {
        return new RecenteredScale(least / problem.size(), metric);
      }
    }
    return new RecenteredScale(plainGamma(problem), Reading.NO_NUMBERS);
  }

  private static double plainGamma(Problem problem) {
    int count = Math.min(problem.size(), SAMPLED_NODES);
    List<LocalProblem> nodes =
        IntStream.range(0, count)
            .mapToObj(k -> problem.nodes().get((int) ((long) k * problem.size() / count)))
            .toList();
    double[] point = new double[problem.dimension()];
    double slope = mean(nodes, node -> slope(node, point));
    double length = length(nodes, point, slope);
    if (slope == 0) {
      // The origin is a kink or a minimum of every objective, so look further out.
      Arrays.fill(point, length / Math.sqrt(point.length));
      slope = mean(nodes, node -> slope(node, point));
    }
    return positiveOr(slope / length, 1);
  }

  /** The longest of several guesses at ‖x*‖, as a small γ is corrected sooner than a large one. */
  private static double length(List<LocalProblem> nodes, double[] origin, double slope) {
    double toZero = mean(nodes, node -> Math.abs(node.value(origin))) / slope;
    double toMinimum = slope / mean(nodes, LocalProblem::smoothness);
    double toSets = mean(nodes, node -> node.violation(origin));
    double guess = Math.max(toSets, Math.max(positiveOr(toZero, 0), positiveOr(toMinimum, 0)));
    double reach = reach(nodes, origin.length);
    if (guess > 0) {
      return reach > 0 ? Math.min(guess, reach) : guess;
    }
    return reach > 0 && reach < NO_BOUND ? reach : 1;
  }

  /** Returns the norm of the furthest corner of the smallest of the nodes' bounding boxes. */
  private static double reach(List<LocalProblem> nodes, int dimension) {
    double[] corner = new double[dimension];
    Arrays.fill(corner, Double.POSITIVE_INFINITY);
    for (LocalProblem node : nodes) {
      double[] lower = node.lower();
      double[] upper = node.upper();
      for (int k = 0; k < dimension; k++) {
        corner[k] = Math.min(corner[k], Math.max(-lower[k], upper[k]));
      }
    }
    return Vectors.norm(corner);
  }

  private static double slope(LocalProblem node, double[] point) {
    double[] subgradient = new double[point.length];
    node.subgradient(point, subgradient);
    return Vectors.norm(subgradient);
  }

  /** Leaves out what is not finite: a user's objective need not be defined at the origin. */
  private static double mean(List<LocalProblem> nodes, ToDoubleFunction<LocalProblem> figure) {
    double sum = 0;
    for (LocalProblem node : nodes) {
      sum += positiveOr(figure.applyAsDouble(node), 0);
    }
    return sum / nodes.size();
  }

  private static double positiveOr(double value, double fallback) {
    return value > 0 && Double.isFinite(value) ? value : fallback;
  }
}
