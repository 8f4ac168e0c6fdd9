package org.rfdgm.method.selection;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.supervision.SupervisedPlan;
import org.rfdgm.method.supervision.Supervisor;

/**
 * RFDGM's plan under selected parameters.
 *
 * @param choices sentences on how they were selected
 * @param opening the rounds in which the nodes select them, or null if they are told
 */
record SelectedPlan(
    RfdgmPlan rfdgm, double accuracy, List<String> choices, @Nullable SelectionDryRun opening)
    implements SupervisedPlan {

  @Override
  public double[] parameters(int node) {
    return opening == null ? rfdgm.parameters(node) : opening.inputs().numbers();
  }

  @Override
  public double weight(int i, int degreeI, int j, int degreeJ, double given) {
    return rfdgm.weight(i, degreeI, j, degreeJ, given);
  }

  @Override
  public Optional<LinkRule> linkRule() {
    return rfdgm.linkRule();
  }

  @Override
  public int openingRounds() {
    return opening == null ? 0 : opening.rounds();
  }

  @Override
  public Map<String, Double> settings() {
    Map<String, Double> settings = new LinkedHashMap<>();
    settings.put("accuracy", accuracy);
    settings.putAll(rfdgm.settings());
    return settings;
  }

  @Override
  public List<String> notes() {
    return List.copyOf(choices);
  }

  @Override
  public List<String> warnings() {
    return rfdgm.warnings();
  }

  @Override
  public Supervisor supervisor() {
    return rfdgm.supervisor();
  }
}
