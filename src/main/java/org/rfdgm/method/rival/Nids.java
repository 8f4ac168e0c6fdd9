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
 * NIDS of Li, Shi and Yan, whose step does not depend on the network. A round costs a node one
 * message per neighbor, one gradient and one proximal step; so does the start, without a message.
 */
@Internal
public final class Nids implements GradientMethod {
  public static final String NAME = "nids";

  private final double step;

  public Nids(Options options) {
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
        Double.isNaN(step) ? 1 / StepScale.largestCurvature(setting.problem()) : step);
  }

  @Override
  public NodeState start(Site site) {
    return new Node(site);
  }

  private static final class Node extends AveragingNode {
    private final double a = site.parameters()[0];

    /** Its sum over the nodes stays 0. */
    private final double[] u = kept(new double[d]);

    /** x − a g(x) at the latest x where g was evaluated. */
    private final double[] descent = kept(gradient(x));

    Node(Site site) {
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
}
