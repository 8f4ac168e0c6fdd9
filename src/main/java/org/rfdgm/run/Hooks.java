package org.rfdgm.run;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/**
 * How a caller follows a run. An exception from one of these fails the run.
 *
 * @param watcher gets each sample of the trace
 * @param cancelled once true, the run ends after the rounds under way; any thread may call it
 * @param keeper gets each checkpoint; null if none is wanted
 */
@Internal
public record Hooks(
    Consumer<Sample> watcher, BooleanSupplier cancelled, @Nullable Consumer<Checkpoint> keeper) {
  public static final Hooks NONE = new Hooks(sample -> {}, () -> false, null);
}
