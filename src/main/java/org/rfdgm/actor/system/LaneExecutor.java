package org.rfdgm.actor.system;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.rfdgm.util.HeapWatch;

/**
 * One thread that runs mailboxes in turn. Most messages go between actors of the same lane, and
 * those need no lock; unlike in a one-thread fork-join pool, the others are never starved.
 */
final class LaneExecutor extends AbstractExecutorService {
  /** A lane that waits for another usually waits for less time than parking takes. */
  private static final int SPINS_BEFORE_PARKING = 500;

  private final Thread thread;
  private final Queue<Runnable> own = new ArrayDeque<>();
  private final Queue<Runnable> foreign = new ConcurrentLinkedQueue<>();
  private volatile boolean parked;
  private volatile boolean shutdown;

  private LaneExecutor(ThreadFactory threads) {
    thread = threads.newThread(this::workToTheEnd);
  }

  static LaneExecutor start(ThreadFactory threads) {
    LaneExecutor executor = new LaneExecutor(threads);
    executor.thread.start();
    return executor;
  }

  @Override
  public void execute(Runnable task) {
    if (isCurrent()) {
      addOwn(task);
      return;
    }
    foreign.add(task);
    if (shutdown && foreign.remove(task)) {
      throw new RejectedExecutionException("the lane is shut down");
    }
    if (parked) {
      LockSupport.unpark(thread);
    }
  }

  boolean isCurrent() {
    return Thread.currentThread() == thread;
  }

  /** Adds a task from the lane's own thread. */
  void addOwn(Runnable task) {
    own.add(task);
  }

  /** The queues allocate too, and the lane is still needed to stop its actors. */
  private void workToTheEnd() {
    while (true) {
      try {
        work();
        return;
      } catch (OutOfMemoryError e) {
        HeapWatch.note(e);
      }
    }
  }

  private void work() {
    int spins = 0;
    while (true) {
      boolean closing = shutdown;
      Runnable arrived = foreign.poll();
      if (arrived != null) {
        own.add(arrived);
      }
      Runnable task = own.poll();
      if (task != null) {
        spins = 0;
        run(task);
      } else if (closing) {
        return;
      } else if (spins++ < SPINS_BEFORE_PARKING) {
        Thread.onSpinWait();
      } else {
        park();
      }
    }
  }

  private void run(Runnable task) {
    // An interrupt is meant for the solve that was under way, and not for the next actor.
    Thread.interrupted();
    try {
      task.run();
    } catch (Exception | Error e) {
      // A mailbox answers an interrupt by throwing, and goes on later. Other exceptions are
      // reported as a pool would, but the lane's other actors keep their thread.
      if (!(e instanceof InterruptedException) && !HeapWatch.note(e)) {
        thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
      }
    }
  }

  private void park() {
    parked = true;
    while (foreign.isEmpty() && !shutdown) {
      LockSupport.park(this);
      // An interrupt left by a user's code would turn parking into spinning.
      Thread.interrupted();
    }
    parked = false;
  }

  @Override
  public void shutdown() {
    shutdown = true;
    LockSupport.unpark(thread);
  }

  @Override
  public List<Runnable> shutdownNow() {
    shutdown();
    return List.of();
  }

  @Override
  public boolean isShutdown() {
    return shutdown;
  }

  @Override
  public boolean isTerminated() {
    return !thread.isAlive();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    unit.timedJoin(thread, timeout);
    return isTerminated();
  }
}
