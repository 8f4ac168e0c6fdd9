package org.rfdgm.method.rival;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * The projected subgradient method of Nedić, Ozdaglar and Parrilo, the paper's [12], with steps
 * c/k. A round costs a node one message per neighbor, one subgradient and one projection.
 */
@Internal
public final class Subgradient extends DiminishingMethod implements GradientMethod {
  public static final String NAME = "subgradient";

  public Subgradient(Options options) {
    super(options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public NodeState start(Site site) {
    return new Node(site);
  }

  private static final class Node extends DiminishingNode {
    private final double[] moved;

    Node(Site site) {
      super(site);
      moved = new double[site.dimension()];
    }

    @Override
    void step(double[] v, double length, double[] next) {
      site.problem().subgradient(v, moved);
      for (int k = 0; k < v.length; k++) {
        moved[k] = v[k] - length * moved[k];
      }
      site.project(moved, next);
      for (int k = 0; k < v.length; k++) {
        multiplier[k] = (moved[k] - next[k]) / length;
      }
    }

    /** What the projection took away is normal to the set at x. */
    @Override
    public boolean subgradient(double[] into) {
      site.problem().subgradient(x(), into);
      Vectors.add(1, multiplier, into);
      return true;
    }
  }
}
