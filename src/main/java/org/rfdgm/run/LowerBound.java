package org.rfdgm.run;

import org.rfdgm.method.Readings;
import org.rfdgm.problem.LocalProblem;

/** The bound on F* that the nodes' subgradients certify by convexity. */
final class LowerBound {
  private LowerBound() {}

  /** Returns a number that is not finite where there is no bound. */
  static double of(Run run, Readings readings) {
    double[] mean = readings.mean();
    double bound = readings.objective();
    for (int k = 0; k < mean.length; k++) {
      double slope = 0;
      double lower = Double.NEGATIVE_INFINITY;
      double upper = Double.POSITIVE_INFINITY;
      for (int i = 0; i < readings.nodes(); i++) {
        LocalProblem node = run.problem().nodes().get(i);
        lower = Math.max(lower, node.lower()[k]);
        upper = Math.min(upper, node.upper()[k]);
        slope += readings.g(i, k);
        bound -= readings.g(i, k) * (readings.x(i, k) - mean[k]);
      }
      bound += slope == 0 ? 0 : slope * ((slope > 0 ? lower : upper) - mean[k]);
    }
    return bound;
  }
}
