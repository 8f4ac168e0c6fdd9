package org.rfdgm.formulation;

import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Query;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Asks the nodes' own problems about the point s that a run would report. All figures come from
 * subgradients, since differences of values would drown in a large constant.
 *
 * @param step a short one, over which the curvature is measured just beside s
 */
record Confirmation(double[] point, double[] step, Frame frame) implements Query {
  /**
   * Σ |(∇f_i(s) − g_i)'(s − x_i)|, a bound on how far each f_i(s) lies from the tangent at x_i. As
   * g_i holds the push of the constraints, a violation at s counts at its price.
   */
  static final int MISMATCH = 0;

  /** Σ ‖∇f_i(s)‖. */
  static final int SLOPES = 1;

  /** Σ ‖∇f_i(s + 2 step) − ∇f_i(s + step)‖, which leaves out the kinks that s lies on. */
  static final int BENDS = 2;

  /** Σ ‖∇f_i‖ a step from s on its steeper side, which takes those kinks in. */
  static final int STEEPEST = 3;

  /** {@link #SLOPES} without the metric. */
  static final int PLAIN_SLOPES = 4;

  /** {@link #BENDS} without the metric. */
  static final int PLAIN_BENDS = 5;

  /** The most by which an x_i lies outside its set. */
  static final int VIOLATION = 6;

  Confirmation(Decoder in) {
    this(in.readDoubles(), in);
  }

  private Confirmation(double[] point, Decoder in) {
    this(point, in.readDoubles(), Frame.read(point.length, in));
  }

  @Override
  public int sums() {
    return VIOLATION;
  }

  @Override
  public int maxima() {
    return 1;
  }

  @Override
  public void add(Reading reading, LocalProblem problem, double[] answer) {
    double[] g = subgradient(problem, 0);
    double mismatch = 0;
    for (int k = 0; k < g.length; k++) {
      mismatch += (g[k] - reading.g(k)) * (point[problem.variable(k)] - reading.x(k));
    }
    double[] ahead = subgradient(problem, 1);
    double[] bend = subgradient(problem, 2);
    Vectors.add(-1, ahead, bend);
    Frame own = problem.own(frame);
    answer[MISMATCH] += Math.abs(mismatch);
    answer[SLOPES] += norm(own, g);
    answer[STEEPEST] += Math.max(norm(own, ahead), norm(own, subgradient(problem, -1)));
    answer[BENDS] += norm(own, bend);
    answer[PLAIN_SLOPES] += norm(Frame.PLAIN, g);
    answer[PLAIN_BENDS] += norm(Frame.PLAIN, bend);
    answer[VIOLATION] = Math.max(answer[VIOLATION], problem.violation(reading.x()));
  }

  private static double norm(Frame own, double[] g) {
    double norm = Vectors.norm(own.row(g));
    return Double.isFinite(norm) ? norm : 0;
  }

  private double[] subgradient(LocalProblem problem, int steps) {
    double[] x = problem.own(point).clone();
    Vectors.add(steps, problem.own(step), x);
    double[] g = new double[x.length];
    problem.subgradient(x, g);
    return g;
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(point);
    out.writeDoubles(step);
    frame.write(out);
  }
}
