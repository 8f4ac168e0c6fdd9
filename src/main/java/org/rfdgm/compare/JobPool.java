package org.rfdgm.compare;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.support.Internal;

/** Where the jobs of a comparison run: on threads of this JVM, or on workers. */
@Internal
public interface JobPool {
  /**
   * Begins the jobs in their order, and blocks until all have ended or {@code cancelled} is true.
   *
   * @param ended gets each job as it ends, on the caller's thread
   */
  void run(List<Job> jobs, BiConsumer<Job, ComparisonRun> ended, BooleanSupplier cancelled);
}
