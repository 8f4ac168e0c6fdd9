package org.rfdgm.monitor;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.method.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Run;

/**
 * The bound on F* that the nodes' subgradients certify. For u in X_i, convexity gives f_i(u) ≥
 * f_i(x_i) + g_i'(u − x_i) + (θ_i/2)‖u − x_i‖². The sum of the right sides is minimized, variable
 * by variable, over the intersection of the nodes' bounding boxes.
 */
final class LowerBound {
  /** This share of the terms' sizes is taken off, for the errors of rounding and local solves. */
  private static final double MARGIN = 1e-11;

  private LowerBound() {}

  /** Returns a number that is not finite where there is no bound. */
  static double of(Run run, Readings readings) {
    List<LocalProblem> nodes = run.problem().nodes();
    double[] lower = new double[readings.dimension()];
    double[] upper = new double[readings.dimension()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (LocalProblem node : nodes) {
      double[] ownLower = node.lower();
      double[] ownUpper = node.upper();
      for (int k = 0; k < lower.length; k++) {
        lower[k] = Math.max(lower[k], ownLower[k]);
        upper[k] = Math.min(upper[k], ownUpper[k]);
      }
    }
    double linear = of(readings, new double[nodes.size()], lower, upper);
    if (Double.isFinite(linear)) {
      return linear; // θ_i costs an eigenvalue problem at every node.
    }
    return of(readings, nodes.stream().mapToDouble(LocalProblem::theta).toArray(), lower, upper);
  }

  private static double of(Readings readings, double[] theta, double[] lower, double[] upper) {
    double[] mean = readings.mean();
    double bound = readings.objective();
    double size = 0;
    for (int i = 0; i < theta.length; i++) {
      size += Math.abs(readings.of(i).objective());
    }
    for (int k = 0; k < mean.length; k++) {
      double u = minimizer(readings, theta, k, mean[k], lower[k], upper[k]);
      for (int i = 0; i < theta.length; i++) {
        double step = u - readings.x(i, k);
        bound += step * (readings.g(i, k) + theta[i] / 2 * step);
        size += Math.abs(readings.g(i, k)) * (Math.abs(step) + Math.abs(u));
      }
    }
    return bound - MARGIN * size;
  }

  /** Returns where the summed model is least in one variable, which may be at infinity. */
  private static double minimizer(
      Readings readings, double[] theta, int k, double mean, double lower, double upper) {
    double slope = 0;
    double curvature = 0;
    boolean flat = true;
    for (int i = 0; i < theta.length; i++) {
      slope += readings.g(i, k) + theta[i] * (mean - readings.x(i, k));
      curvature += theta[i];
      flat &= readings.g(i, k) == 0;
    }
    double free;
    if (curvature > 0) {
      free = mean - slope / curvature;
    } else {
      // Slopes that cancel may do so by rounding, which certifies nothing along a whole line.
      free = flat ? mean : Math.copySign(Double.POSITIVE_INFINITY, -slope);
    }
    return Math.max(lower, Math.min(upper, free));
  }
}
