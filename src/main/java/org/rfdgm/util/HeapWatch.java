package org.rfdgm.util;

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

  private static final AtomicInteger FAILURES = new AtomicInteger();
  private static volatile byte @Nullable [] reserve;

  private final int before = FAILURES.get();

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
      if (reserve == null && FAILURES.get() == before) {
        reserve = new byte[RESERVE_BYTES];
      }
    } catch (OutOfMemoryError e) {
      note(e);
    }
    return FAILURES.get() != before;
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
