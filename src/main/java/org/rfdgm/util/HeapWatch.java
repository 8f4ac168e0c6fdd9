package org.rfdgm.util;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/**
 * Lets a run end in order when the heap is full. A thread that meets this may not even be able to
 * send a message, so it only notes it here, which frees a reserve for the thread that waits.
 */
@Internal
public final class HeapWatch {
  /** Enough to tell the actors to stop, which frees the rest. */
  private static final int RESERVE_BYTES = 8 << 20;

  // A heap counts as full if this share of it is in use, and that share of the time goes into so
  // many collections, for so long.
  private static final double CROWDED = 0.85;
  private static final double COLLECTING = 0.95;
  private static final int LEAST_COLLECTIONS = 10;
  private static final long LEAST_NANOS = 3_000_000_000L;

  private static final AtomicInteger FAILURES = new AtomicInteger();
  private static volatile byte @Nullable [] reserve;

  private final int before = FAILURES.get();
  private long lastFree = System.nanoTime();

  /** When the heap was first seen crowded, and the collectors' totals then. */
  private @Nullable Collected since;

  private record Collected(long nanos, long count, long millis) {
    static Collected now() {
      List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
      return new Collected(
          System.nanoTime(),
          collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum(),
          collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum());
    }
  }

  /** Notes a failure, and says whether it is a full heap. This allocates nothing. */
  public static boolean note(Throwable failure) {
    boolean full = failure instanceof OutOfMemoryError;
    if (full) {
      FAILURES.incrementAndGet();
      reserve = null;
    }
    return full;
  }

  /**
   * Says whether any thread has noted a full heap since this was made. If not, it sets the reserve
   * aside.
   */
  public boolean ranOut() {
    try {
      requireProgress();
      if (reserve == null && FAILURES.get() == before) {
        reserve = new byte[RESERVE_BYTES];
      }
    } catch (OutOfMemoryError e) {
      note(e);
    }
    return FAILURES.get() != before;
  }

  /** As {@link #ranOut}, once that has been so for a while. */
  public boolean hasBeenFullFor(Duration time) {
    if (!ranOut()) {
      lastFree = System.nanoTime();
    }
    return System.nanoTime() - lastFree > time.toNanos();
  }

  /**
   * Throws if a nearly full heap has left the program almost no time. The JVM itself may go on like
   * that for hours.
   */
  public void requireProgress() {
    Runtime runtime = Runtime.getRuntime();
    if ((double) (runtime.totalMemory() - runtime.freeMemory())
        < CROWDED * (double) runtime.maxMemory()) {
      since = null;
      return;
    }
    Collected now = Collected.now();
    if (since == null) {
      since = now;
    } else if (now.count() - since.count() >= LEAST_COLLECTIONS
        && now.nanos() - since.nanos() >= LEAST_NANOS) {
      if (1e6 * (double) (now.millis() - since.millis())
          > COLLECTING * (double) (now.nanos() - since.nanos())) {
        throw new OutOfMemoryError("nearly all the time goes into collecting garbage");
      }
      since = now;
    }
  }

  /** Says that the heap is full, and what to do about it. */
  public static String advice() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "the Java heap of "
        + megabytes
        + " MB is full; raise it with JAVA_OPTS=-Xmx"
        + 2 * megabytes
        + "m";
  }
}
