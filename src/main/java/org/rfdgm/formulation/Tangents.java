package org.rfdgm.formulation;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.program.Argmax;
import org.rfdgm.solver.SparseSolvers;
import org.rfdgm.util.Cancellation;

/** For each node a point, with the value and a subgradient there. At first they are as read. */
final class Tangents {
  private record Tangent(double[] x, double value, double[] g) {}

  private final Readings readings;
  private final @Nullable Tangent[] exact;
  private double objective;

  Tangents(Readings readings) {
    this.readings = readings;
    exact = new Tangent[readings.nodes()];
    objective = readings.objective();
  }

  /**
   * On large data a node may end its solves early, and what it reads out is then only close to a
   * subgradient. One exact proximal step from the reading gives a true one nearby.
   *
   * @return whether there was such a node
   */
  boolean makeExact(Problem problem) {
    double rho = Formulation.of(problem).geometry().curvature() / exact.length;
    boolean any = false;
    for (int i = 0; i < exact.length; i++) {
      LocalProblem node = problem.nodes().get(i);
      Argmax solver = SparseSolvers.argmax(node, Metric.IDENTITY, true);
      if (solver != null) {
        double[] x = readings.of(i).x();
        double[] g = Dense.scaled(rho, x);
        for (int k = 0; k < g.length; k++) {
          g[k] += readings.g(i, k);
        }
        solver.solve(g, rho, x);
        Vectors.add(-rho, x, g);
        double value = node.value(x);
        objective += value - value(i);
        exact[i] = new Tangent(x, value, g);
        any = true;
      }
    }
    return any;
  }

  /**
   * Returns how much the values may be too high. A solve can end just beside the kink that its
   * subgradient belongs to, and a steep one makes much of that.
   */
  double rounding(Problem problem) {
    Frame frame = Formulation.of(problem).geometry().frame();
    double sum = 0;
    for (int i = 0; i < exact.length; i++) {
      Cancellation.check();
      Metric metric = problem.nodes().get(i).own(frame).metric();
      Tangent tangent = exact[i];
      double[] x = tangent == null ? readings.of(i).x() : tangent.x();
      double largest =
          IntStream.range(0, x.length)
              .mapToDouble(k -> Math.abs(x[k]) * Math.sqrt(metric.diagonal(k)))
              .max()
              .orElseThrow();
      double error = Precision.STALLED.of(largest);
      sum += Probes.rounding(problem.nodes().get(i), x, k -> error / Math.sqrt(metric.diagonal(k)));
    }
    return sum;
  }

  /** Returns a point near those of all nodes. */
  double[] mean() {
    return readings.mean();
  }

  /** Returns the sum of the values. */
  double objective() {
    return objective;
  }

  double value(int node) {
    Tangent tangent = exact[node];
    return tangent == null ? readings.of(node).objective() : tangent.value();
  }

  double x(int node, int k) {
    Tangent tangent = exact[node];
    return tangent == null ? readings.x(node, k) : tangent.x()[k];
  }

  double g(int node, int k) {
    Tangent tangent = exact[node];
    return tangent == null ? readings.g(node, k) : tangent.g()[k];
  }
}
