package org.rfdgm.cli;

import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.job.Session;
import org.rfdgm.cluster.job.Tasks;
import org.rfdgm.cluster.transport.Endpoint;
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

  /** Call this before any long work: it checks the options, and opens no port. */
  Workers workers(Terminal terminal) {
    if (workers == null) {
      requireNoOtherOptions();
      return Workers.NONE;
    }
    ClusterEndpoint.Parts parts = endpoint.parts();
    Session session =
        new Session(workers, parts.endpoint(Endpoint.COORDINATOR_PORT), parts.news(terminal));
    return new Workers(session, session, session::close);
  }

  /** A class of its own, since picocli loads every class that a mixin's methods return. */
  final class ForTasks {
    /** Returns the cluster for independent tasks, or null if there are no workers. */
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
