package org.rfdgm.formulation;

import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Query;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Asks for the sums and maxima over the nodes that {@link Residuals} are made of. */
final class ResidualSums implements Query {
  static final int GRADIENTS = 0;
  static final int COMPLEMENTARITY = 1;
  private static final int VECTORS = 2;

  private final double[] mean;
  private final Frame frame;
  private final double[] rounding;
  private double[] gap = {};
  private double[] g = {};

  /** Takes x̄, and bounds on its rounding errors in the frame. */
  ResidualSums(double[] mean, Frame frame, double[] rounding) {
    this.mean = mean;
    this.frame = frame;
    this.rounding = rounding;
  }

  ResidualSums(Decoder in) {
    this(in.readDoubles(), in);
  }

  private ResidualSums(double[] mean, Decoder in) {
    this(mean, Frame.read(mean.length, in), in.readDoubles());
  }

  /** Returns the place of Σ g_ik. */
  int sum(int k) {
    return VECTORS + k;
  }

  /** Returns the place of Σ |g_ik|. */
  int magnitude(int k) {
    return VECTORS + mean.length + k;
  }

  /** Returns the place of max |x_ik − x̄_k|. */
  int gap(int k) {
    return sums() + k;
  }

  /** Returns the place of max ‖x_i − x̄‖. */
  int spread() {
    return gap(mean.length);
  }

  @Override
  public int sums() {
    return magnitude(mean.length);
  }

  @Override
  public int maxima() {
    return mean.length + 1;
  }

  @Override
  public void add(Reading reading, LocalProblem problem, double[] answer) {
    if (g.length != problem.dimension()) {
      gap = new double[problem.dimension()];
      g = new double[problem.dimension()];
    }
    double product = 0;
    for (int k = 0; k < g.length; k++) {
      int v = problem.variable(k);
      gap[k] = reading.x(k) - mean[v];
      g[k] = reading.g(k);
      product += g[k] * gap[k];
      answer[sum(v)] += g[k];
      answer[magnitude(v)] += Math.abs(g[k]);
      if (Math.abs(gap[k]) > answer[gap(v)]) {
        answer[gap(v)] = Math.abs(gap[k]);
      }
    }
    Metric metric = problem.own(frame).metric();
    metric.whitenStep(gap);
    metric.whitenGradient(g);
    answer[COMPLEMENTARITY] += product;
    answer[GRADIENTS] += Vectors.norm(g);
    answer[spread()] = Math.max(answer[spread()], normBeyond(problem.own(rounding), gap));
  }

  /** Returns the norm of what a vector's entries have beyond their rounding. */
  private static double normBeyond(double[] rounding, double[] v) {
    double sum = 0;
    for (int k = 0; k < v.length; k++) {
      double excess = Math.abs(v[k]) - rounding[k];
      sum += excess < 0 ? 0 : excess * excess;
    }
    return Math.sqrt(sum);
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(mean);
    frame.write(out);
    out.writeDoubles(rounding);
  }
}
