package org.rfdgm.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rfdgm.run.Result;

/**
 * Tunes a method's keys by a {@link StepSearch} for each in turn, with the others held. Since the
 * best value of one depends on the others, several keys are gone through twice.
 */
final class KeySearch {
  /**
   * @param atEdge the keys whose value is the smallest or the largest that was last tried
   */
  record Choice(Map<String, Double> values, Result result, List<String> atEdge) {}

  private KeySearch() {}

  static int passes(int keys) {
    return keys > 1 ? 2 : 1;
  }

  /** Takes at least one key, each with a first value. */
  static Choice search(
      List<Contender.Key> keys,
      ToDoubleFunction<Result> scoring,
      Function<Map<String, Double>, Result> trial) {
    Map<String, Double> values = new LinkedHashMap<>();
    keys.forEach(key -> values.put(key.name(), key.first()));
    TreeSet<String> atEdge = new TreeSet<>();
    Result best = null;
    for (int turn = 0; turn < passes(keys.size()) * keys.size(); turn++) {
      Contender.Key key = keys.get(turn % keys.size());
      StepSearch.Choice choice =
          StepSearch.search(
              Objects.requireNonNull(values.get(key.name())),
              scoring,
              value -> {
                Map<String, Double> tried = new LinkedHashMap<>(values);
                tried.put(key.name(), allowed(key, value));
                return trial.apply(tried);
              });
      best = choice.result();
      values.put(key.name(), allowed(key, choice.step()));
      // No count lies below 1.
      if (choice.atEdge() && !(key.whole() && choice.step() < 1.5)) {
        atEdge.add(key.name());
      } else {
        atEdge.remove(key.name());
      }
    }
    return new Choice(values, Objects.requireNonNull(best), List.copyOf(atEdge));
  }

  private static double allowed(Contender.Key key, double value) {
    return key.whole() ? Math.max(1, Math.rint(value)) : value;
  }
}
