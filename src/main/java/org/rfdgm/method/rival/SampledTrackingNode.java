package org.rfdgm.method.rival;

import org.rfdgm.method.Site;

/** {@link Diging} with sampled gradients, in the form that steps before it averages (DSGT). */
final class SampledTrackingNode extends AveragingNode {
  private final StochasticSteps steps = using(StochasticSteps.read(site.parameters()));

  /** Kept and never drawn again: y would otherwise stop tracking the mean gradient. */
  private final double[] lastGradient = kept(gradient(steps, x, 0));

  private final double[] y = kept(lastGradient.clone());

  SampledTrackingNode(Site site) {
    super(site, 1);
  }

  @Override
  double[] offer(int iteration) {
    double[] message = new double[2 * d];
    for (int k = 0; k < d; k++) {
      message[k] = x[k] - steps.length(iteration) * y[k];
      message[d + k] = y[k];
    }
    return message;
  }

  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    System.arraycopy(averaged, 0, x, 0, d);
    double[] g = gradient(steps, x, iteration + 1);
    for (int k = 0; k < d; k++) {
      y[k] = averaged[d + k] + g[k] - lastGradient[k];
      lastGradient[k] = g[k];
    }
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 1;
  }
}
