package org.rfdgm.run;

import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/**
 * Delivers a run's messages. Every engine gives the same bits. Users pass engines around, but do
 * not implement or call them.
 */
public interface Engine {
  /**
   * Blocks until the run ends. A failure on the way is a result with {@link Status#FAILED}.
   *
   * @param from where to continue, or null to begin at round 0
   * @throws org.rfdgm.support.BadInputException if the checkpoint does not belong to this run
   */
  @Internal
  Result run(Run run, Hooks hooks, @Nullable Checkpoint from);

  @Internal
  default Result run(Run run) {
    return run(run, Hooks.NONE, null);
  }
}
