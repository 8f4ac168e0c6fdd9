package org.rfdgm.cli;

import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.input.Configuration;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Run;
import org.rfdgm.util.Holders;

/**
 * The workers of one run, if it has any. This names no cluster class, so a run in one JVM loads
 * none.
 *
 * @param dismissal lets the workers go, and may be called twice
 */
record Workers(@Nullable Engine cluster, @Nullable Holders sites, Runnable dismissal)
    implements AutoCloseable {
  static final Workers NONE = new Workers(null, null, () -> {});

  /** Returns the configuration with a way to the data that these workers hold. */
  Configuration serve(Configuration configuration) {
    return sites == null ? configuration : configuration.withSites(sites);
  }

  Engine engine(Run run) {
    return cluster != null ? cluster : ActorEngine.of(run.spec().engine(), false);
  }

  @Override
  public void close() {
    dismissal.run();
  }
}
