package org.rfdgm.method.recentered;

import java.util.Optional;
import java.util.Set;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.supervision.SupervisedPlan;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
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

  private static final LinkRule WEIGHTS = new MeanDegree();

  /**
   * The node multiplies a weight by γ. With the mean of the degrees where (30) has their maximum,
   * (10) still holds with δ = 2, and a hub's edges carry up to twice as much.
   */
  record MeanDegree() implements LinkRule {
    MeanDegree(Decoder in) {
      this();
    }

    @Override
    public double weight(int i, int degreeI, int j, int degreeJ, double given) {
      return 2.0 / (degreeI + degreeJ);
    }

    @Override
    public void write(Encoder out) {}
  }

  public static Recentered from(Options options) {
    return new Recentered();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> obstacle(Setting setting) {
    return setting.schedule().asynchronous()
        ? Optional.of("needs all nodes to restart after the same step, but they do not wait")
        : Optional.empty();
  }

  @Override
  public Set<LinkCondition> bears() {
    return Set.of(LinkCondition.NODES_OFF);
  }

  @Override
  public Plan plan(Setting setting) {
    int nodes = setting.problem().size();
    Geometry geometry = setting.geometry();
    double gamma = geometry.curvature() / nodes;
    double[] inertia = RecenteredHubs.inertia(setting.schedule());
    return new SupervisedPlan() {
      @Override
      public double[] parameters(int node) {
        return new double[] {gamma, inertia[node], nodes};
      }

      @Override
      public double weight(int i, int degreeI, int j, int degreeJ, double given) {
        return WEIGHTS.weight(i, degreeI, j, degreeJ, given);
      }

      @Override
      public Optional<LinkRule> linkRule() {
        return Optional.of(WEIGHTS);
      }

      @Override
      public Supervisor supervisor() {
        return new RecenteredRule(nodes, gamma, geometry);
      }
    };
  }

  @Override
  public NodeState start(Site site) {
    double[] parameters = site.parameters();
    return new RecenteredNode(site, parameters[0], parameters[1], /* alone= */ parameters[2] == 1);
  }
}
