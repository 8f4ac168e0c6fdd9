package org.rfdgm.solver;

import java.util.Arrays;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * A node's argmax with a weight of its own on each variable. The weights become a diagonal metric,
 * so a solve is warm-started for as long as they stay the same.
 */
@Internal
public final class WeightedSolver {
  private final double[] weights;

  /** In which the caller sees the problem. */
  private final Frame frame;

  private final LocalSolver solver;

  /** The weights are above 0, and the frame that the problem is shown in is diagonal. */
  public WeightedSolver(LocalProblem problem, double[] weights) {
    this.weights = weights.clone();
    frame = problem.frame();
    double[] diagonal = new double[weights.length];
    Arrays.setAll(diagonal, k -> weights[k] * frame.metric().diagonal(k));
    solver =
        LocalSolver.of(problem.in(new Frame(Metric.of(diagonal.length, diagonal), frame.origin())));
  }

  public boolean hasWeights(double[] others) {
    return Arrays.equals(weights, others);
  }

  /**
   * Writes the argmax over X of w'y − f(y) − Σ weights[k] y_k²/2, and returns that point in the
   * problem's own coordinates.
   */
  public double[] argmax(double[] w, double[] y) {
    double[] pull = new double[w.length];
    Arrays.setAll(pull, k -> w[k] / Math.sqrt(weights[k]));
    double[] whitened = new double[w.length];
    solver.argmax(pull, 1, whitened);
    double[] point = solver.point(whitened);
    System.arraycopy(frame.coordinates(point), 0, y, 0, y.length);
    return point;
  }

  public void save(Encoder out) {
    out.writeDoubles(weights);
    solver.save(out);
  }

  public static WeightedSolver restore(LocalProblem problem, Decoder in) {
    double[] weights = new double[problem.dimension()];
    in.readDoubles(weights);
    WeightedSolver restored = new WeightedSolver(problem, weights);
    restored.solver.restore(in);
    return restored;
  }
}
