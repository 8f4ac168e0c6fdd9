package org.rfdgm.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rfdgm.support.Internal;

/**
 * A distributed optimization method. It knows no actors: every engine drives the same {@link
 * NodeState}s.
 *
 * <p>To be named in a configuration, an implementation is a public class with a public constructor
 * that takes {@link Options} or nothing. A cluster's workers build it in the same way. An instance
 * that a program has built itself needs the constructor without arguments there.
 */
public interface Method {
  /**
   * A way in which a network can fall short of the same nodes, with the same problems, delivering
   * every message at once and in both directions.
   */
  enum LinkCondition {
    /** The network is directed. A method that does not bear this is refused. */
    ONE_WAY,
    /** Single messages are lost. A method that does not bear this runs with a warning. */
    LOSS,
    /** Messages arrive late. Likewise. */
    DELAY,
    /** Messages gain noise. Likewise. */
    NOISE,
    /** Messages are compressed. Likewise. */
    COMPRESSION,
    /** Nodes step without waiting for each other. Likewise. */
    ASYNCHRONY,
    /** Nodes are off in some rounds, and take no step then. Likewise. */
    NODES_OFF,
    /** Nodes leave and join, or their problems change. Likewise. */
    CHANGE
  }

  /** Returns the name shown in results. */
  String name();

  /** Returns what the method needs of a problem. A problem that lacks one is refused. */
  default Set<Assumption> assumptions() {
    return Set.of();
  }

  /** Returns what only the method's proof needs. A problem that lacks one runs with a warning. */
  default Set<Assumption> proofAssumptions() {
    return Set.of();
  }

  /** Returns any other reason why the method cannot run, as words that can follow its name. */
  default Optional<String> obstacle(Setting setting) {
    return Optional.empty();
  }

  /** Returns any other reasons to doubt that it converges, as words that can follow its name. */
  default List<String> warnings(Setting setting) {
    return List.of();
  }

  /**
   * Returns the length of a message that is made for one neighbor, or 0 if all get the same. It
   * serves the estimate of memory.
   */
  @Internal
  default int ownMessageLength(int dimension) {
    return 0;
  }

  /** Returns the conditions that the method is made for: by default, none. */
  default Set<LinkCondition> bears() {
    return Set.of();
  }

  /** Returns whether the nodes need no more of their problem than {@link Site#argmax}. */
  @Internal
  default boolean takesCoupledProblems() {
    return true;
  }

  /**
   * Returns whether the nodes can work on a partitioned problem, in which they hold different
   * variables. They then exchange only the entries that {@link Site#shared} lists. By default the
   * method is refused there.
   */
  default boolean takesPartitionedProblems() {
    return false;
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
   * Returns a node's state before round 0. A worker calls this on a new instance, which has the
   * same {@link Options} but has not planned. Whatever {@link #plan} or a program chose must
   * therefore come from {@link Site#parameters()}, never from this object's fields.
   */
  NodeState start(Site site);
}
