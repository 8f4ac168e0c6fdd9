package org.rfdgm.method.rival;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * The projected subgradient method of Nedić, Ozdaglar and Parrilo, the paper's [12], with steps
 * c/k. A round costs a node one message per neighbor, one subgradient and one projection.
 *
 * <pre>
 * v = Wx;   x ← P(v − (c/k) · a subgradient of f at v)
 * </pre>
 */
@Internal
public final class Subgradient extends DiminishingNode {
  public static final String NAME = "subgradient";

  private final double[] moved;

  public static Method of(Options options) {
    return Rival.onGradients(NAME, Subgradient::new)
        .averages(options)
        .provedFor(Assumption.BOUNDED_SETS, Assumption.COMMON_INTERIOR)
        .planned(StepRule.oneStep(options, DiminishingNode::defaultStep));
  }

  private Subgradient(Site site) {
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
