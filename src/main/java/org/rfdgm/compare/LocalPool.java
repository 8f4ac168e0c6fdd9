package org.rfdgm.compare;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.support.Internal;

/**
 * Runs jobs side by side in this JVM.
 *
 * @param threads how many run at once, or {@link EngineSpec#AUTO} for one on each core
 */
@Internal
public record LocalPool(JobRunner runner, int threads) implements JobPool {
  private static final long POLL_MILLIS = 50;

  /** A user's method may never look at an interrupt, so its thread is not awaited for longer. */
  private static final long PATIENCE_MILLIS = 2000;

  @Override
  public void run(List<Job> jobs, BiConsumer<Job, ComparisonRun> ended, BooleanSupplier cancelled) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads == EngineSpec.AUTO ? Runtime.getRuntime().availableProcessors() : threads,
            LocalPool::daemon);
    CompletionService<Map.Entry<Job, ComparisonRun>> done = new ExecutorCompletionService<>(pool);
    BooleanSupplier stopped = () -> pool.isShutdown() || cancelled.getAsBoolean();
    try {
      try {
        for (Job job : jobs) {
          var unused = done.submit(() -> Map.entry(job, runner.run(job, stopped)));
        }
        for (int left = jobs.size(); left > 0; ) {
          Future<Map.Entry<Job, ComparisonRun>> next =
              done.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
          if (next != null) {
            left--;
            ended.accept(next.get().getKey(), next.get().getValue());
          } else if (cancelled.getAsBoolean()) {
            break;
          }
        }
      } finally {
        pool.shutdownNow();
        pool.awaitTermination(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw JobRunner.unwrapped(e);
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "rfdgm-comparison");
    thread.setDaemon(true);
    return thread;
  }
}
