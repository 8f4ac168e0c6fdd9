package org.rfdgm.cluster.transport;

import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Briefing;
import org.rfdgm.briefing.Overlap;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Internal;

/** What a worker and the coordinator tell each other about an attempt as a whole, over its link. */
@Internal
public sealed interface Setup {
  /**
   * The first message of an attempt.
   *
   * @param method its address, as {@link org.rfdgm.run.Methods#locate} takes it
   * @param workerOf the index of each node's worker
   * @param edges among the receiver's nodes, which are numbered in their order from 0
   * @param groups the group of each of these; empty if their readings go to the monitor
   * @param network the schedule and the link rule; empty if the coordinator announces the links
   * @param recipe from which the nodes' problems are drawn, or empty
   */
  record Layout(
      String method,
      int[] workerOf,
      Edges edges,
      int[] groups,
      byte[] network,
      byte[] recipe,
      Briefing briefing)
      implements Setup {}

  /**
   * One node, with its state unless it starts at round 0. Nodes come in their order.
   *
   * @param problem null if the worker draws it, or holds it as the site with this id
   */
  record Node(
      int index,
      String id,
      @Nullable LocalProblem problem,
      double[] start,
      double[] parameters,
      Overlap overlap,
      byte @Nullable [] saved)
      implements Setup {}

  /** The worker's answer, once all its nodes have actors. */
  record Ready() implements Setup {}

  /** The worker has all its nodes' readings of a round, and keeps them for the monitor. */
  record Held(int round) implements Setup {}
}
