package org.rfdgm.cluster;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A worker's side of a job of {@link Tasks}: threads that run them, and none before the first. */
final class TaskHost implements AutoCloseable {
  private static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(5);

  private final Function<byte[], TaskRunner> runners;
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final ExecutorService pool = Executors.newFixedThreadPool(threads, TaskHost::daemon);
  private volatile @Nullable TaskRunner runner;

  TaskHost(Function<byte[], TaskRunner> runners) {
    this.runners = runners;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "rfdgm-task");
    thread.setDaemon(true);
    return thread;
  }

  /** Starts the work that a message asks for, which ends in an answer or a failure. */
  void receive(TaskMessage message, Consumer<TaskMessage> answers, Consumer<Throwable> failure) {
    Supplier<TaskMessage> work =
        message instanceof TaskMessage.Job job
            ? () -> open(job)
            : () -> run((TaskMessage.Task) message);
    try {
      pool.execute(
          () -> {
            try {
              answers.accept(work.get());
            } catch (RuntimeException | Error e) {
              failure.accept(e);
            }
          });
    } catch (RejectedExecutionException closed) {
      // The worker is exiting, and nobody waits for the answer.
    }
  }

  private TaskMessage open(TaskMessage.Job job) {
    runner = runners.apply(job.bytes());
    return new TaskMessage.Capacity(threads);
  }

  private TaskMessage run(TaskMessage.Task task) {
    return new TaskMessage.Done(task.index(), Objects.requireNonNull(runner).run(task.bytes()));
  }

  @Override
  public void close() {
    pool.shutdownNow();
    try {
      pool.awaitTermination(PATIENCE_AT_CLOSE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    TaskRunner opened = runner;
    if (opened != null) {
      opened.close();
    }
  }
}
