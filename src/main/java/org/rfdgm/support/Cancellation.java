package org.rfdgm.support;

import java.util.concurrent.CancellationException;

/** Lets a long computation end when its thread is interrupted. */
@Internal
public final class Cancellation {
  private Cancellation() {}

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
