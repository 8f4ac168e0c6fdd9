package org.rfdgm.method.rival;

import java.util.Set;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.StepPlan;

/** A method of {@link DiminishingNode}s, whose proof needs bounded sets with an interior. */
abstract class DiminishingMethod implements Method {
  /** The default c times the curvature. Below about 1 the steps die out before x arrives. */
  private static final double RELATIVE_STEP = 5;

  private final double step;

  DiminishingMethod(Options options) {
    step = StepPlan.given(options);
  }

  @Override
  public Set<Assumption> proofAssumptions() {
    return Set.of(Assumption.BOUNDED_SETS, Assumption.COMMON_INTERIOR);
  }

  @Override
  public Plan plan(Setting setting) {
    return new StepPlan(
        Double.isNaN(step) ? RELATIVE_STEP / StepScale.curvature(setting.problem()) : step);
  }
}
