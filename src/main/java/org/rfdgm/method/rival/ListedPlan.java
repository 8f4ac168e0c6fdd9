package org.rfdgm.method.rival;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.rfdgm.method.Plan;

/** A plan that averages by (32), tells each node some numbers, and shows some as settings. */
final class ListedPlan implements Plan {
  private final IntFunction<double[]> parameters;
  private final Map<String, Double> settings = new LinkedHashMap<>();

  /** Tells every node the same. */
  ListedPlan(double... parameters) {
    this(node -> parameters.clone());
  }

  ListedPlan(IntFunction<double[]> parameters) {
    this.parameters = parameters;
  }

  /** Adds a setting, while the plan is being built. */
  ListedPlan showing(String key, double value) {
    settings.put(key, value);
    return this;
  }

  @Override
  public double[] parameters(int node) {
    return parameters.apply(node);
  }

  @Override
  public Map<String, Double> settings() {
    return Collections.unmodifiableMap(settings);
  }
}
