package org.rfdgm.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.rfdgm.cluster.job.Tasks;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.JobPool;
import org.rfdgm.compare.JobRunner;
import org.rfdgm.compare.LocalPool;
import org.rfdgm.input.ComparisonBundle;
import org.rfdgm.input.ComparisonInput;

/**
 * Runs a comparison's jobs on the workers of a cluster, each of which is a {@link
 * ComparisonWorker}.
 */
record ComparisonPool(Tasks tasks, byte[] bundle) implements JobPool {
  /** Checks the options at once, and returns how to get the pool that they ask for. */
  static BiFunction<ComparisonInput, JobRunner, JobPool> choose(
      ClusterOptions cluster, Terminal terminal) {
    Tasks tasks = cluster.tasks().get(terminal);
    return (input, runner) ->
        tasks == null
            ? new LocalPool(runner, input.threads())
            : new ComparisonPool(tasks, ComparisonBundle.pack(input));
  }

  @Override
  public void run(List<Job> jobs, BiConsumer<Job, ComparisonRun> ended, BooleanSupplier cancelled) {
    try {
      tasks.run(
          bundle,
          jobs.stream().map(ComparisonWorker::task).toList(),
          (k, bytes) -> ended.accept(jobs.get(k), ComparisonRun.fromBytes(bytes)),
          cancelled);
    } catch (IOException e) {
      throw new UncheckedIOException(
          e.getMessage() + "; rfdgm resume keeps the runs that have ended", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
