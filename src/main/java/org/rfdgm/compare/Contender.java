package org.rfdgm.compare;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Method;
import org.rfdgm.support.Internal;

/**
 * One method with its settings.
 *
 * @param withStep gives the same method with another step, if its step is to be tuned; any thread
 *     may call it
 * @param firstStep where the search begins, or NaN for the step that the method's plan reports
 */
@Internal
public record Contender(
    String label, Method method, @Nullable DoubleFunction<Method> withStep, double firstStep) {
  /** Returns a method that runs as it is. */
  public static Contender of(String label, Method method) {
    return new Contender(label, method, null, Double.NaN);
  }

  public boolean tuned() {
    return withStep != null;
  }
}
