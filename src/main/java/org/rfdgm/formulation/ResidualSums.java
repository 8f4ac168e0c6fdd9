package org.rfdgm.formulation;

import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Query;
import org.rfdgm.method.Reading;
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
  private final double[] gap;
  private final double[] g;

  /** Takes x̄, and bounds on its rounding errors in the frame. */
  ResidualSums(double[] mean, Frame frame, double[] rounding) {
    this.mean = mean;
    this.frame = frame;
    this.rounding = rounding;
    gap = new double[mean.length];
    g = new double[mean.length];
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
    double product = 0;
    for (int k = 0; k < mean.length; k++) {
      gap[k] = reading.x(k) - mean[k];
      g[k] = reading.g(k);
      product += g[k] * gap[k];
      answer[sum(k)] += g[k];
      answer[magnitude(k)] += Math.abs(g[k]);
      if (Math.abs(gap[k]) > answer[gap(k)]) {
        answer[gap(k)] = Math.abs(gap[k]);
      }
    }
    frame.metric().whitenStep(gap);
    frame.metric().whitenGradient(g);
    answer[COMPLEMENTARITY] += product;
    answer[GRADIENTS] += Vectors.norm(g);
    answer[spread()] = Math.max(answer[spread()], normBeyondRounding(gap));
  }

  /** Returns the norm of what a vector's entries have beyond their rounding. */
  private double normBeyondRounding(double[] v) {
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
