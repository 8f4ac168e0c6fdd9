package org.rfdgm.cli;

import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.Coordinator;
import org.rfdgm.cluster.Endpoint;
import org.rfdgm.cluster.Tasks;
import org.rfdgm.run.Engine;
import org.rfdgm.support.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What makes a command the coordinator of a cluster, as a mixin. */
final class ClusterOptions {
  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Wait for N workers, and spread the work over them.")
  private @Nullable Integer workers;

  @Mixin private ClusterEndpoint endpoint = new ClusterEndpoint();

  /**
   * Returns the cluster's engine, or null for a run in this JVM, which loads no cluster class. Call
   * it before any long work: it checks the options, and opens no port.
   */
  @Nullable Engine engine(Terminal terminal) {
    if (workers == null) {
      requireNoOtherOptions();
      return null;
    }
    ClusterEndpoint.Parts parts = endpoint.parts();
    return Coordinator.of(workers, parts.endpoint(Endpoint.COORDINATOR_PORT), parts.news(terminal));
  }

  /** A class of its own, since picocli loads every class that a mixin's methods return. */
  final class ForTasks {
    /** Returns the cluster for independent tasks, or null, as {@link #engine} does. */
    @Nullable Tasks get(Terminal terminal) {
      if (workers == null) {
        requireNoOtherOptions();
        return null;
      }
      ClusterEndpoint.Parts parts = endpoint.parts();
      return new Tasks(workers, parts.endpoint(Endpoint.COORDINATOR_PORT), parts.news(terminal));
    }
  }

  ForTasks tasks() {
    return new ForTasks();
  }

  private void requireNoOtherOptions() {
    if (endpoint.given()) {
      throw new BadInputException("the options for a cluster need --workers N");
    }
  }
}
