package org.rfdgm.cluster.transport;

import java.time.Duration;
import java.util.List;
import org.rfdgm.support.Internal;

/**
 * Every message that crosses between JVMs. Any of them can be lost, so each is repeated until it
 * has had its effect. Workers call, and the coordinator answers.
 *
 * <p>An attempt is one placement of the nodes. Its number is never used again, not even by a later
 * run on the same port, so nothing that was sent for another placement is ever taken in.
 */
@Internal
public sealed interface Wire extends MembershipMessage {
  /** How often a worker calls, and the step in which both sides count silence. */
  Duration BEAT = Duration.ofMillis(500);

  /**
   * A worker asks to join, with the sites that it holds. Every version must be able to read one
   * without sites, and {@link Dismissal}.
   */
  record Hello(Peer worker, String version, List<String> sites) implements Wire {}

  /** The answer to a worker that may join or stay, with what its direct link goes by. */
  record Welcome(long link, int workerIndex) implements Wire {}

  /** The answer to a worker that must ask again, because a place may be about to come free. */
  record Wait() implements Wire {}

  /**
   * A worker's regular call.
   *
   * @param attempt the latest for which it has links
   * @param leaving whether it was asked to stop
   */
  record Beat(Peer worker, long attempt, Standing standing, boolean leaving) implements Wire {}

  /**
   * Where a worker's nodes stand.
   *
   * @param progress changes whenever one of them starts or finishes a round; 0 without nodes
   * @param laggard the node that the worker would be waiting for, if it stood still
   * @param working whether that node is inside its method
   */
  record Standing(long progress, int laggard, int round, boolean working) {
    public static final Standing NONE = new Standing(0, 0, 0, false);
  }

  /**
   * Tells a worker to drop its nodes and to expect new ones.
   *
   * @param workerIndex the worker's place in {@code addresses}
   * @param addresses of all workers, and last the coordinator's
   */
  record Begin(long attempt, int workerIndex, List<String> addresses, Workload workload)
      implements Wire {}

  /**
   * What a worker needs to choose its threads.
   *
   * @param nodes in the whole run
   * @param hosted by this worker
   * @param threads as configured, 0 for automatic
   */
  record Workload(int nodes, int hosted, int threads, double numbersPerNode) {}

  /** Tells a worker to exit, and why. */
  record Dismissal(Peer worker, boolean failed, String reason) implements Wire {}

  /** A worker cannot go on, and says why; or, with an empty failure, it confirms its dismissal. */
  record Goodbye(Peer worker, String failure) implements Wire {}

  /** What one end of a {@link Channel} sends to the other. */
  sealed interface Traffic extends Wire {
    long attempt();

    /** Returns the sender's index. */
    int from();

    /** Returns how many frames the sender has taken in, which gives the other end credit. */
    long received();
  }

  /** A piece of a batch; {@code last} if it ends one. */
  record Frame(long attempt, int from, long received, long sequence, boolean last, byte[] bytes)
      implements Traffic {}

  /** Credit from an end that has no frame to carry it. */
  record Credit(long attempt, int from, long received) implements Traffic {}
}
