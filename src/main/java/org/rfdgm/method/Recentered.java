package org.rfdgm.method;

import org.rfdgm.support.Internal;

/**
 * RFDGM whose regularizer (γ/2)‖x − z_i‖² follows the iterates, which removes its bias. This is the
 * project's own extension of the paper, and it has no parameters.
 *
 * <p>{@link RecenteredNode} takes the steps, and {@link RecenteredRule} steers them from the
 * monitor. Every fixed point is optimal; that the iterates reach one is measured, not proved.
 */
@Internal
public final class Recentered implements Method {
  public static final String NAME = "rfdgm-recentered";

  public static Recentered from(Options options) {
    return new Recentered();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Plan plan(Setting setting) {
    int nodes = setting.problem().size();
    double gamma = RecenteredScale.firstGamma(setting.problem());
    return new Plan() {
      @Override
      public double[] parameters(int node) {
        return new double[] {gamma, nodes};
      }

      /**
       * The node multiplies this by γ. With the mean of the degrees where (30) has their maximum,
       * (10) still holds with δ = 2, and a hub's edges carry up to twice as much.
       */
      @Override
      public double weight(int i, int degreeI, int j, int degreeJ, double given) {
        return 2.0 / (degreeI + degreeJ);
      }

      @Override
      public Supervisor supervisor() {
        return new RecenteredRule(nodes, setting.problem().dimension(), gamma);
      }
    };
  }

  @Override
  public NodeState start(Site site) {
    double[] parameters = site.parameters();
    return new RecenteredNode(site, parameters[0], /* alone= */ parameters[1] == 1);
  }
}
