package org.rfdgm.actor;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.engine.Failures;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.util.HeapWatch;

/**
 * Waits for a run on the caller's thread, and ends it when it is overdue or nothing moves. It is no
 * actor, since a node that hangs also holds up every actor on its lane.
 */
final class Watchdog {
  private static final Duration LOOK_EVERY = Duration.ofMillis(200);

  private Watchdog() {}

  /**
   * Returns null if the heap ran out, since there may be no room for a result until the actors
   * stop.
   */
  static @Nullable Result await(
      Run run, MonitorLoop monitorLoop, RunGuardian guardian, HeapWatch heap) {
    try {
      return watch(run, monitorLoop, guardian, heap);
    } catch (OutOfMemoryError e) {
      HeapWatch.note(e);
      return null;
    }
  }

  private static @Nullable Result watch(
      Run run, MonitorLoop monitorLoop, RunGuardian guardian, HeapWatch heap) {
    long progress = -1;
    long since = System.nanoTime();
    while (!Systems.await(guardian.result, LOOK_EVERY)) {
      if (heap.ranOut()) {
        return null;
      }
      if (Thread.currentThread().isInterrupted()) {
        return monitorLoop.failure("its thread was interrupted", null);
      }
      Result overdue = monitorLoop.overdue();
      if (overdue != null) {
        return overdue;
      }
      long now = guardian.progress.progress();
      if (now != progress || monitorLoop.judging()) {
        progress = now;
        since = System.nanoTime();
      }
      Duration stall = run.spec().engine().stall();
      if (Duration.ofNanos(System.nanoTime() - since).compareTo(stall) > 0) {
        int node = guardian.progress.laggard();
        return monitorLoop.failure(
            Failures.ofStall(run, node, guardian.progress.round(node), stall), null);
      }
    }
    return guardian.result.join();
  }
}
