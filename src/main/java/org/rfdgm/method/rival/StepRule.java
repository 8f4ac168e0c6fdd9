package org.rfdgm.method.rival;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.steps.StepPlan;

/** How a method's steps follow from its keys and the setting. */
interface StepRule {
  /** Returns the plan. The method itself is at hand for a {@link StepTrial}. */
  Plan plan(Rival method, Setting setting);

  /** Returns the rule of a method whose only key is {@code step}. */
  static StepRule oneStep(Options options, ToDoubleFunction<Setting> fallback) {
    return oneStep(options, (method, setting) -> fallback.applyAsDouble(setting));
  }

  static StepRule oneStep(Options options, ToDoubleBiFunction<Rival, Setting> fallback) {
    double step = StepPlan.given(options);
    return (method, setting) ->
        new StepPlan(Double.isNaN(step) ? fallback.applyAsDouble(method, setting) : step);
  }
}
