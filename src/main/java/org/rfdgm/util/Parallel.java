package org.rfdgm.util;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rfdgm.support.Internal;

/**
 * Does one independent job for each node on several cores. The results, and the failure that is
 * thrown, are those of a plain loop. Unlike a parallel stream, it ends when the caller is
 * interrupted.
 */
@Internal
public final class Parallel<T> {
  /** Jobs that end sooner than this start no thread. */
  private static final Duration ALONE = Duration.ofMillis(30);

  /** So the jobs under way hold at most an eighth of what all would hold at once. */
  private static final int JOBS_PER_THREAD = 8;

  private final IntFunction<T> job;
  private final AtomicReferenceArray<T> results;
  private final AtomicInteger next = new AtomicInteger();
  private final ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

  private Parallel(int count, IntFunction<T> job) {
    this.job = job;
    results = new AtomicReferenceArray<>(count);
  }

  /** Returns the results for 0 to {@code count - 1}. */
  public static <T> List<T> map(int count, IntFunction<T> job) {
    return map(count, Runtime.getRuntime().availableProcessors(), Cancellation.after(ALONE), job);
  }

  static <T> List<T> map(int count, int cores, BooleanSupplier shares, IntFunction<T> job) {
    Parallel<T> jobs = new Parallel<>(count, job);
    jobs.workUntil(shares);
    List<Thread> others = new ArrayList<>();
    for (int k = 1; k < Math.min(cores, count / JOBS_PER_THREAD) && jobs.next.get() < count; k++) {
      Thread thread = new Thread(() -> jobs.workUntil(() -> false), "rfdgm-job");
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    jobs.workUntil(() -> false);
    await(others);
    if (!jobs.failures.isEmpty()) {
      throw Cancellation.unchecked(jobs.failures.firstEntry().getValue());
    }
    return IntStream.range(0, count).mapToObj(jobs.results::get).toList();
  }

  private void workUntil(BooleanSupplier pauses) {
    for (int k; !pauses.getAsBoolean() && (k = next.getAndIncrement()) < results.length(); ) {
      try {
        Cancellation.check();
        results.set(k, job.apply(k));
      } catch (RuntimeException | Error e) {
        next.set(results.length());
        failures.put(k, e);
      }
    }
  }

  private static void await(List<Thread> threads) {
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      threads.forEach(Thread::interrupt);
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
