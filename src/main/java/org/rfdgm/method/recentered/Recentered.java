package org.rfdgm.method.recentered;

import java.util.Arrays;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.Supervisor;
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

  /** Where the metric starts in a node's parameters, after γ, its inertia and the node count. */
  private static final int METRIC = 3;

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
    RecenteredScale scale = RecenteredScale.of(setting.problem());
    double[] inertia = RecenteredHubs.inertia(setting.schedule());
    return new Plan() {
      @Override
      public double[] parameters(int node) {
        double[] metric = scale.metric();
        double[] parameters =
            Arrays.copyOf(
                new double[] {scale.gamma(), inertia[node], nodes}, METRIC + metric.length);
        System.arraycopy(metric, 0, parameters, METRIC, metric.length);
        return parameters;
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
        return new RecenteredRule(inertia, setting.problem().dimension(), scale);
      }
    };
  }

  @Override
  public NodeState start(Site site) {
    double[] parameters = site.parameters();
    if (parameters.length > METRIC) {
      site.useMetric(Arrays.copyOfRange(parameters, METRIC, parameters.length));
    }
    return new RecenteredNode(site, parameters[0], parameters[1], /* alone= */ parameters[2] == 1);
  }
}
