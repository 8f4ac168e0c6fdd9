package org.rfdgm.method.steps;

import java.util.Map;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.support.Internal;

/** The plan of a method whose nodes share one step and average by (32). */
@Internal
public record StepPlan(double step) implements Plan {
  public static final String STEP = "step";

  /** Returns the {@code step} key, or NaN if the method is to choose. */
  public static double given(Options options) {
    return options.positive(STEP, Double.NaN);
  }

  @Override
  public double[] parameters(int node) {
    return new double[] {step};
  }

  @Override
  public Map<String, Double> settings() {
    return Map.of(STEP, step);
  }
}
