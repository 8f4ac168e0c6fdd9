package org.rfdgm.cluster.job;

import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** Carries out, on a worker, the {@link Tasks} of one job. */
@Internal
public interface TaskRunner extends AutoCloseable {
  /** Stands in for the runners of a worker that only hosts nodes. */
  @SuppressWarnings("DoNotCallSuggester")
  static TaskRunner refuse(byte[] job) {
    throw new BadInputException("this worker hosts nodes, and runs no comparison");
  }

  /** Returns a task's result. Several threads call this, and are interrupted when the job ends. */
  byte[] run(byte[] task);

  /** Called once the threads have ended, or have been given some seconds to. */
  @Override
  void close();
}
