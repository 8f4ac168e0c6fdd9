package org.rfdgm.method;

import java.util.Set;

/**
 * A distributed optimization method. It knows no actors: every engine drives the same {@link
 * NodeState}s.
 *
 * <p>To run on a cluster, an implementation is a public class with a public constructor without
 * arguments, on each worker's class path.
 */
public interface Method {
  /** Returns the name shown in results. */
  String name();

  /** Returns what the method needs of a problem. A problem that lacks one is refused. */
  default Set<Assumption> assumptions() {
    return Set.of();
  }

  /**
   * Chooses parameters and weights before the run, with the whole problem in view.
   *
   * @throws org.rfdgm.support.BadInputException if the method's settings do not suit the problem
   */
  default Plan plan(Setting setting) {
    return new Plan() {};
  }

  /**
   * Returns a node's state before round 0. A worker calls this on a new instance, so settings must
   * come from {@link Site#parameters()}, never from this object's fields.
   */
  NodeState start(Site site);
}
