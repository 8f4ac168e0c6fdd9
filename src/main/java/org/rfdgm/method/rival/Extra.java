package org.rfdgm.method.rival;

import java.util.List;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.StepPlan;
import org.rfdgm.support.Internal;

/**
 * PG-EXTRA of Shi, Ling, Wu and Yin, which on a smooth problem without constraints is EXTRA: {@link
 * Dgd} with a correction u that removes its bias. A round costs a node one message per neighbor,
 * one gradient and one proximal step.
 */
@Internal
public final class Extra implements GradientMethod {
  public static final String NAME = "extra";

  /** The default step times L, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.5;

  private final double step;

  public Extra(Options options) {
    step = StepPlan.given(options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> warnings(Setting setting) {
    return ProofConditions.fixedGraph(setting);
  }

  @Override
  public Plan plan(Setting setting) {
    return new StepPlan(
        Double.isNaN(step)
            ? AveragingSpectrum.safeStep(setting, RELATIVE_STEP)
                / StepScale.largestCurvature(setting.problem())
            : step);
  }

  @Override
  public NodeState start(Site site) {
    return new Node(site);
  }

  private static final class Node extends AveragingNode {
    private final double a = site.parameters()[0];

    /** Its sum over the nodes stays 0. */
    private final double[] u = kept(new double[d]);

    Node(Site site) {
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
}
