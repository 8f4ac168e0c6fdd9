package org.rfdgm.compare;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.rfdgm.method.Method;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.support.Internal;

/**
 * One method with its settings.
 *
 * @param keys those that are to be tuned
 * @param withKeys gives the same method with other values of some of them; any thread may call it
 * @param clock how its simulated time differs from that of the network
 */
@Internal
public record Contender(
    String label,
    Method method,
    List<Key> keys,
    Function<Map<String, Double>, Method> withKeys,
    OwnClock clock) {
  /** Creates a method that has the network's clock. */
  public Contender(
      String label, Method method, List<Key> keys, Function<Map<String, Double>, Method> withKeys) {
    this(label, method, keys, withKeys, OwnClock.NONE);
  }

  /**
   * A key whose value is above 0.
   *
   * @param first where the search begins, or NaN for the value that the method's plan reports
   * @param whole whether it is a count
   */
  public record Key(String name, double first, boolean whole) {}

  /** Creates a method whose step is to be tuned. */
  public Contender(String label, Method method, DoubleFunction<Method> withStep, double firstStep) {
    this(
        label,
        method,
        List.of(new Key(StepPlan.STEP, firstStep, false)),
        keys -> withStep.apply(Objects.requireNonNull(keys.get(StepPlan.STEP))));
  }

  /** Returns a method that runs as it is. */
  public static Contender of(String label, Method method) {
    return new Contender(label, method, List.of(), keys -> method);
  }

  public boolean tuned() {
    return !keys.isEmpty();
  }

  /** Returns the number of runs in its search. */
  int trials() {
    return StepSearch.TRIALS * keys.size() * KeySearch.passes(keys.size());
  }
}
