package org.rfdgm.method.rival;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;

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

  /** Returns this plan with the weights that (32) gives on the graph of all links. */
  Plan withFixedWeights(Setting setting) {
    int[] degrees = setting.union().degrees(setting.problem().size());
    ListedPlan listed = this;
    return new Plan() {
      @Override
      public double[] parameters(int node) {
        return listed.parameters(node);
      }

      @Override
      public Map<String, Double> settings() {
        return listed.settings();
      }

      @Override
      public double weight(int i, int degreeI, int j, int degreeJ, double given) {
        return listed.weight(i, degrees[i], j, degrees[j], given);
      }
    };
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
