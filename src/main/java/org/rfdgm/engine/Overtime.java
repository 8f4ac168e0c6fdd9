package org.rfdgm.engine;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Result;

/** Interrupts the thread that solves, once a run that was told to end is overdue. */
final class Overtime {
  private static final Duration LOOK_EVERY = Duration.ofMillis(200);

  private final Thread solver = Thread.currentThread();
  private final Thread watcher;
  private boolean over;
  private @Nullable Result overdue;

  private Overtime(MonitorLoop monitorLoop) {
    watcher = new Thread(() -> watch(monitorLoop), "rfdgm-overtime");
    watcher.setDaemon(true);
  }

  /** Begins to watch the calling thread, which must call {@link #end} later. */
  static Overtime start(MonitorLoop monitorLoop) {
    Overtime overtime = new Overtime(monitorLoop);
    overtime.watcher.start();
    return overtime;
  }

  private void watch(MonitorLoop monitorLoop) {
    for (boolean more = true; more; ) {
      LockSupport.parkNanos(LOOK_EVERY.toNanos());
      try {
        more = look(monitorLoop);
      } catch (OutOfMemoryError e) {
        // The solver meets the full heap too, and reports it.
      }
    }
  }

  private synchronized boolean look(MonitorLoop monitorLoop) {
    if (!over && (overdue = monitorLoop.overdue()) != null) {
      over = true;
      solver.interrupt();
    }
    return !over;
  }

  /** Returns the result if the run was cut short, and then takes the interrupt back. */
  synchronized @Nullable Result end() {
    over = true;
    LockSupport.unpark(watcher);
    if (overdue != null) {
      Thread.interrupted();
    }
    return overdue;
  }
}
