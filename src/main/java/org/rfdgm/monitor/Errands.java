package org.rfdgm.monitor;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.util.Cancellation;

/** Runs the monitor's longer jobs so that a signal or the time limit can end them. */
record Errands(BooleanSupplier toldToEnd) {
  /** A job this short is finished in any case, so that a resumed run ends where it would have. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /** Returns the job's result, or null if it was cut off. */
  <T> @Nullable T run(Supplier<@Nullable T> job) {
    BooleanSupplier late = Cancellation.after(GRACE);
    Optional<T> result =
        Cancellation.unless(
            () -> late.getAsBoolean() && toldToEnd.getAsBoolean(),
            () -> Optional.ofNullable(job.get()));
    return result == null ? null : result.orElse(null);
  }
}
