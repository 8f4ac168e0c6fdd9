package org.rfdgm.method.push;

import java.util.Set;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;

/**
 * RFDGM with a moving center, whose dual mass travels as running totals. This is the project's own
 * extension of the paper. It has no parameters, and no part of it lives in the monitor.
 *
 * <p>{@link PushNode} takes the steps, and the nodes tune them by a {@link Vote} in each {@link
 * Epoch}. Every fixed point is optimal; that the iterates reach one is measured, not proved.
 */
@Internal
public final class Push implements Method {
  public static final String NAME = "rfdgm-push";

  /** The first γ, in multiples of a node's share of the problem's curvature. */
  private static final double FIRST_GAMMA = 3;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Set<LinkCondition> bears() {
    return Set.of(
        LinkCondition.ONE_WAY,
        LinkCondition.LOSS,
        LinkCondition.DELAY,
        LinkCondition.ASYNCHRONY,
        LinkCondition.NODES_OFF,
        LinkCondition.CHANGE);
  }

  /**
   * Tells all nodes the same numbers, of which only their count concerns the network. A third says
   * that changes may come, and nothing of which.
   */
  @Override
  public Plan plan(Setting setting) {
    int nodes = setting.problem().size();
    Geometry geometry = setting.geometry();
    double gamma = FIRST_GAMMA * geometry.curvature() / nodes;
    boolean changes = !setting.problem().changes().isEmpty();
    return new Plan() {
      @Override
      public double[] parameters(int node) {
        return changes ? new double[] {gamma, nodes, 1} : new double[] {gamma, nodes};
      }
    };
  }

  @Override
  public int ownMessageLength(int dimension) {
    return 2 * dimension + 1 + Vote.NUMBERS;
  }

  @Override
  public NodeState start(Site site) {
    double[] parameters = site.parameters();
    return new PushNode(site, parameters[0], (int) parameters[1], parameters.length > 2);
  }
}
