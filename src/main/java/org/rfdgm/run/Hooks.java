package org.rfdgm.run;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/**
 * How a caller follows a run. All three are called on the monitor's thread, and an exception from
 * one fails the run.
 *
 * @param watcher gets each sample of the trace
 * @param cancelled once true, the run ends after the rounds under way
 * @param keeper gets each checkpoint; null if none is wanted
 */
@Internal
public record Hooks(
    Consumer<Sample> watcher, BooleanSupplier cancelled, @Nullable Consumer<Checkpoint> keeper) {
  public static final Hooks NONE = new Hooks(sample -> {}, () -> false, null);
}
