package org.rfdgm.method.rival;

import java.util.Arrays;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * Subgradient-push of Nedić and Olshevsky, with steps c/√k. It reports the last iterate. A round
 * costs a node one subgradient and, per receiver, one message of a vector and a number.
 */
@Internal
public final class SubgradientPush extends PushingNode {
  public static final String NAME = "subgradient-push";

  /** The default c times the curvature. */
  private static final double RELATIVE_STEP = 0.3;

  private final double c = site.parameters()[0];

  /** u, then the weight v. */
  private final double[] mass = kept(Arrays.copyOf(x, d + 1));

  public static Method of(Options options) {
    return Rival.onGradients(NAME, SubgradientPush::new)
        .needs(Assumption.UNCONSTRAINED)
        .bears(LinkCondition.ONE_WAY)
        .warnsIf(setting -> ProofConditions.boundedSlopes(setting.problem(), 0))
        .planned(
            StepRule.oneStep(
                options, setting -> RELATIVE_STEP / StepScale.curvature(setting.problem())));
  }

  private SubgradientPush(Site site) {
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
