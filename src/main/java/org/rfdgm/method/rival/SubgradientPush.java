package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.StepPlan;
import org.rfdgm.support.Internal;

/**
 * Subgradient-push of Nedić and Olshevsky, with steps c/√k. It reports the last iterate. A round
 * costs a node one subgradient and, per receiver, one message of a vector and a number.
 */
@Internal
public final class SubgradientPush implements GradientMethod {
  public static final String NAME = "subgradient-push";

  /** The default c times the curvature. */
  private static final double RELATIVE_STEP = 0.3;

  private final double step;

  public SubgradientPush(Options options) {
    step = StepPlan.given(options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Set<Assumption> assumptions() {
    return Set.of(Assumption.UNCONSTRAINED);
  }

  @Override
  public Set<LinkCondition> bears() {
    return Set.of(LinkCondition.ONE_WAY);
  }

  @Override
  public List<String> warnings(Setting setting) {
    return ProofConditions.boundedSlopes(setting.problem(), 0);
  }

  @Override
  public Plan plan(Setting setting) {
    return new StepPlan(
        Double.isNaN(step) ? RELATIVE_STEP / StepScale.curvature(setting.problem()) : step);
  }

  @Override
  public NodeState start(Site site) {
    return new Node(site);
  }

  private static final class Node extends PushingNode {
    private final double c = site.parameters()[0];

    /** u, then the weight v. */
    private final double[] mass = kept(Arrays.copyOf(x, d + 1));

    Node(Site site) {
      super(site, 0);
      mass[d] = 1;
    }

    @Override
    public int scalars() {
      return 1;
    }

    @Override
    double[] offer() {
      return mass.clone();
    }

    @Override
    void advance(int round, double[] mixed) {
      System.arraycopy(mixed, 0, mass, 0, d + 1);
      for (int k = 0; k < d; k++) {
        x[k] = mass[k] / mass[d];
      }
      Vectors.add(-c / Math.sqrt(round + 1.0), slope(x), mass);
    }
  }
}
