package org.rfdgm.method.rival;

import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * PG-EXTRA of Shi, Ling, Wu and Yin, which on a smooth problem without constraints is EXTRA: {@link
 * Dgd} with a correction u that removes its bias. A round costs a node one message per neighbor,
 * one gradient and one proximal step.
 *
 * <pre>
 * v = Wx;   x⁺ = prox(v − a g(x) − u, a);   u ← u + (x − v)/2;   x ← x⁺
 * </pre>
 */
@Internal
public final class Extra extends AveragingNode {
  public static final String NAME = "extra";

  /** The default step times L, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.5;

  private final double a = site.parameters()[0];

  /** Its sum over the nodes stays 0. */
  private final double[] u = kept(new double[d]);

  public static Method of(Options options) {
    return Rival.onGradients(NAME, Extra::new)
        .averages(options)
        .warnsIf(ProofConditions::fixedGraph)
        .planned(StepRule.oneStep(options, Extra::defaultStep));
  }

  private static double defaultStep(Rival method, Setting setting) {
    return AveragingSpectrum.safeStep(method, setting, RELATIVE_STEP)
        / StepScale.largestCurvature(setting.problem());
  }

  private Extra(Site site) {
    super(site, 1);
  }

  @Override
  double[] offer(int iteration) {
    return x.clone();
  }

  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    double[] v = gradient(x);
    for (int k = 0; k < d; k++) {
      v[k] = averaged[k] - a * v[k] - u[k];
      u[k] += (x[k] - averaged[k]) / 2;
    }
    prox(v, a);
  }
}
