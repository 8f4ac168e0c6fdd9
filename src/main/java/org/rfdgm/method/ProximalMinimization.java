package org.rfdgm.method;

import java.util.Set;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Proximal minimization of Margellos, Falsone, Garatti and Prandini, the paper's [13], with steps
 * c/k. A round costs a node one message per neighbor and one argmax.
 */
@Internal
public final class ProximalMinimization implements Method {
  public static final String NAME = "proximal-minimization";

  /** The default c times the curvature. Below about 1 the steps die out before x arrives. */
  private static final double RELATIVE_STEP = 5;

  private final double step;

  public ProximalMinimization(Options options) {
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
    private boolean stepped;

    Node(Site site) {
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
}
