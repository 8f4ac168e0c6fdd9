package org.rfdgm;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;

/** A simulation that runs in the background. */
public final class RunningSimulation {
  private final AtomicBoolean cancelled;
  private final CompletableFuture<Result> result;

  private RunningSimulation(AtomicBoolean cancelled, CompletableFuture<Result> result) {
    this.cancelled = cancelled;
    this.result = result;
  }

  static RunningSimulation start(Function<BooleanSupplier, Result> job) {
    AtomicBoolean cancelled = new AtomicBoolean();
    return new RunningSimulation(
        cancelled,
        CompletableFuture.supplyAsync(
            () -> job.apply(cancelled::get), task -> new Thread(task, "rfdgm-simulation").start()));
  }

  /** Ends the run within seconds. Its result then has {@link Status#INTERRUPTED}. */
  public void cancel() {
    cancelled.set(true);
  }

  /**
   * Returns the result to come, which fails where {@link Simulation#run()} would throw. Cancelling
   * this future does not end the run; {@link #cancel()} does.
   */
  public CompletableFuture<Result> result() {
    return result.copy();
  }
}
