package org.rfdgm.method.rival;

import java.util.Arrays;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * Subgradient-push of Nedić and Olshevsky, with steps c/√k. It reports the last iterate. A round
 * costs a node one subgradient and, per receiver, one message of a vector and a number.
 *
 * <pre>
 * u ← Cu;   v ← Cv;   x = u/v;   u ← u − (c/√k) · a subgradient of f at x
 * </pre>
 *
 * <p>The weight v starts at 1, and k = 1, 2, ...
 */
@Internal
public final class SubgradientPush extends PushingNode {
  public static final String NAME = "subgradient-push";

  /** The default c times the curvature. */
  private static final double RELATIVE_STEP = 0.3;

  /** u, then the weight v. */
  private final double[] mass = kept(Arrays.copyOf(x, d + 1));

  public static Method of(Options options) {
    StochasticSteps given = StochasticSteps.givenForConstantStep(options);
    if (options.has(StochasticSteps.DECAY)) {
      throw options.refuse(StochasticSteps.DECAY, "has no effect, since the steps are c/sqrt(k)");
    }
    MixingWeights weights = MixingWeights.forOneWay(options);
    return Rival.onGradients(NAME, SubgradientPush::new)
        .mixes(weights, false)
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .needs(Assumption.UNCONSTRAINED)
        .bears(LinkCondition.ONE_WAY)
        .warnsIf(setting -> ProofConditions.boundedSlopes(setting.problem(), 0))
        .planned((method, setting) -> plan(setting, given, weights));
  }

  private static Plan plan(Setting setting, StochasticSteps given, MixingWeights weights) {
    double c = given.step();
    if (Double.isNaN(c)) {
      c =
          Math.min(
              RELATIVE_STEP / StepScale.curvature(setting.problem()),
              given.longest(setting.problem()));
    }
    return new StochasticSteps(c, 0, false, given.batch(), given.saga(), setting.seed())
        .briefPlan(weights.flag());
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
  double[] offer(int round) {
    return mass.clone();
  }

  @Override
  void advance(int round, double[] mixed) {
    System.arraycopy(mixed, 0, mass, 0, d + 1);
    for (int k = 0; k < d; k++) {
      x[k] = mass[k] / mass[d];
    }
    Vectors.add(-steps.step() / Math.sqrt(round + 1.0), estimate(round), mass);
  }

  /** Only rows under a smooth loss are drawn. */
  private double[] estimate(int round) {
    if (steps.batch() == 0) {
      return slope(x);
    }
    double[] estimate = new double[d];
    if (!site.problem().smooth()) {
      site.problem().nonsmoothSubgradient(x, estimate);
    }
    Vectors.add(1, gradient(steps, x, round), estimate);
    return estimate;
  }
}
