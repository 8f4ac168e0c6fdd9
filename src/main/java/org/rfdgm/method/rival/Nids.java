package org.rfdgm.method.rival;

import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * NIDS of Li, Shi and Yan, whose step does not depend on the network. A round costs a node one
 * message per neighbor, one gradient and one proximal step; so does the start, without a message.
 *
 * <pre>
 * v = 2x − x⁻ − a (g(x) − g(x⁻));   u ← u + (v − Wv)/2
 * x⁻ ← x;   x ← prox(x − a g(x) − u, a)
 * </pre>
 *
 * <p>It starts with x⁻ = P(0) and x = prox(x⁻ − a g(x⁻), a).
 */
@Internal
public final class Nids extends AveragingNode {
  public static final String NAME = "nids";

  private final double a = site.parameters()[0];

  /** Its sum over the nodes stays 0. */
  private final double[] u = kept(new double[d]);

  /** x − a g(x) at the latest x where g was evaluated. */
  private final double[] descent = kept(gradient(x));

  public static Method of(Options options) {
    return Rival.onGradients(NAME, Nids::new)
        .averages(options)
        .warnsIf(ProofConditions::fixedGraph)
        .planned(
            StepRule.oneStep(
                options, setting -> 1 / StepScale.largestCurvature(setting.problem())));
  }

  private Nids(Site site) {
    super(site, 1);
    for (int k = 0; k < d; k++) {
      descent[k] = x[k] - a * descent[k];
    }
    prox(descent, a);
  }

  /** 2x − x⁻ − a (g(x) − g(x⁻)). */
  @Override
  double[] offer(int iteration) {
    double[] v = gradient(x);
    for (int k = 0; k < d; k++) {
      double next = x[k] - a * v[k];
      v[k] = x[k] + (next - descent[k]);
      descent[k] = next;
    }
    return v;
  }

  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    double[] v = new double[d];
    for (int k = 0; k < d; k++) {
      u[k] += (offered[k] - averaged[k]) / 2;
      v[k] = descent[k] - u[k];
    }
    prox(v, a);
  }
}
