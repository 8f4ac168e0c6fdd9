package org.rfdgm.util;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/** Lets a long computation end when its thread is interrupted. */
@Internal
public final class Cancellation {
  private static final long LOOK_EVERY_MILLIS = 50;

  private Cancellation() {}

  /**
   * Returns a job's result, or null as soon as the caller gives up. The job runs on a thread of its
   * own, which is then interrupted and not waited for. Its exceptions are thrown here.
   */
  public static <T> @Nullable T unless(BooleanSupplier givesUp, Supplier<T> job) {
    FutureTask<T> task = new FutureTask<>(job::get);
    Thread thread = new Thread(task, "rfdgm-job");
    thread.setDaemon(true);
    thread.start();
    try {
      while (true) {
        try {
          return task.get(LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (givesUp.getAsBoolean()) {
            return null;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException e) {
      throw unchecked(e.getCause());
    } finally {
      task.cancel(true);
    }
  }

  /** Returns another thread's exception for this one to throw, or throws its error. */
  static RuntimeException unchecked(@Nullable Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException own ? own : new IllegalStateException(failure);
  }

  /** Returns a test that holds once so much time has passed from now. */
  public static BooleanSupplier after(Duration time) {
    long start = System.nanoTime();
    return () -> Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0;
  }

  /**
   * Call this in every loop that can run for more than about a second.
   *
   * @throws CancellationException if the thread has been interrupted
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
