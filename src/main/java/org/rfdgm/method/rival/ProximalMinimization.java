package org.rfdgm.method.rival;

import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Proximal minimization of Margellos, Falsone, Garatti and Prandini, the paper's [13], with steps
 * c/k. A round costs a node one message per neighbor and one argmax.
 *
 * <pre>
 * x ← the minimizer over X of f(x) + ‖x − Wx‖² / (2c/k)
 * </pre>
 */
@Internal
public final class ProximalMinimization extends DiminishingNode {
  public static final String NAME = "proximal-minimization";

  private boolean stepped;

  public static Method of(Options options) {
    return Rival.onArgmax(NAME, ProximalMinimization::new)
        .averages(options)
        .provedFor(Assumption.BOUNDED_SETS, Assumption.COMMON_INTERIOR)
        .planned(StepRule.oneStep(options, DiminishingNode::defaultStep));
  }

  private ProximalMinimization(Site site) {
    super(site);
  }

  /** Minimizes f(x) + ‖x − v‖²/(2·length) over the set. */
  @Override
  void step(double[] v, double length, double[] next) {
    for (int k = 0; k < v.length; k++) {
      multiplier[k] = v[k] / length;
    }
    site.argmax(multiplier, 1 / length, next);
    for (int k = 0; k < v.length; k++) {
      multiplier[k] = (v[k] - next[k]) / length;
    }
    stepped = true;
  }

  /** The optimality condition of the step. */
  @Override
  public boolean subgradient(double[] into) {
    System.arraycopy(multiplier, 0, into, 0, into.length);
    return stepped;
  }

  @Override
  public void save(Encoder out) {
    super.save(out);
    out.writeBoolean(stepped);
  }

  @Override
  public void restore(Decoder in) {
    super.restore(in);
    stepped = in.readBoolean();
  }
}
