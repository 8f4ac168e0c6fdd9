package org.rfdgm.cluster;

import org.jspecify.annotations.Nullable;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.LocalProblem;

/** The messages by which a worker gets its nodes. They are of any size, so they go over a link. */
sealed interface Setup {
  /**
   * The first message of an attempt.
   *
   * @param method its address, as {@link org.rfdgm.run.Methods#locate} takes it
   * @param workerOf the index of each node's worker
   * @param edges among the receiver's nodes, which are numbered in their order from 0
   */
  record Layout(String method, int[] workerOf, Edges edges) implements Setup {}

  /**
   * One node, with its state unless it starts at round 0. Nodes come in their order.
   *
   * @param problem null if the worker holds it, as the site with this id
   */
  record Node(
      int index,
      String id,
      @Nullable LocalProblem problem,
      double[] start,
      double[] parameters,
      byte @Nullable [] saved)
      implements Setup {}

  /** The worker's answer, once all its nodes have actors. */
  record Ready() implements Setup {}
}
