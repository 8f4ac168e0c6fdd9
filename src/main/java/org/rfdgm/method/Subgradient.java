package org.rfdgm.method;

import java.util.Set;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Vectors;

/**
 * The projected subgradient method of Nedić, Ozdaglar and Parrilo, the paper's [12], with steps
 * c/k. A round costs a node one message per neighbor, one subgradient and one projection.
 */
@Internal
public final class Subgradient implements Method {
  public static final String NAME = "subgradient";

  /** The default c times the curvature. Below about 1 the steps die out before x arrives. */
  private static final double RELATIVE_STEP = 5;

  private final double step;

  public Subgradient(Options options) {
    step = StepPlan.given(options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Set<Assumption> assumptions() {
    return Set.of(Assumption.BOUNDED_SETS, Assumption.COMMON_INTERIOR);
  }

  @Override
  public Plan plan(Setting setting) {
    return new StepPlan(
        Double.isNaN(step) ? RELATIVE_STEP / Scale.curvature(setting.problem()) : step);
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
