package org.rfdgm.network;

import java.util.Optional;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * A time-varying network: the edges that are present in each round. {@link Schedules} makes the
 * usual ones; implement this interface for any other.
 */
public interface Schedule {
  /** Returns the number of nodes, which are numbered from 0. */
  int nodes();

  /**
   * Returns the edges of a round, counted from 0. A round may be empty.
   *
   * <p>The result must depend on the round alone: rounds are asked for more than once, out of order
   * and from several threads.
   */
  Edges edges(int round);

  /** Returns the number of rounds after which the edges repeat, or 0 if they do not. */
  default int period() {
    return 0;
  }

  /**
   * Returns how many of a period's first rounds can hold an edge. The others are empty, so a long
   * period need not be walked through.
   */
  @Internal
  default int filledRounds() {
    return period();
  }

  /** Tells whether the edges of every round are arcs, which carry messages one way. */
  default boolean directed() {
    return false;
  }

  /** Returns what happens to the messages on the edges. */
  default Transmission transmission() {
    return Transmission.PERFECT;
  }

  /** Returns the simulated time of steps and messages, if there is any. */
  default Optional<NetworkClock> clock() {
    return Optional.empty();
  }

  /** Whether the nodes step without waiting for each other. */
  @Internal
  default boolean asynchronous() {
    return clock().filter(NetworkClock::asynchronous).isPresent();
  }

  /** Whether a node hears, in each step, just what its neighbors have sent in the same one. */
  @Internal
  default boolean punctual() {
    return transmission().punctual() && !asynchronous();
  }

  /** Returns a period of the links in the run's rounds, which differ where nodes do not wait. */
  @Internal
  default int inRounds(int period) {
    return clock().map(clock -> clock.rounds(period, nodes())).orElse(period);
  }

  /** Whether any node is ever {@link #isOff}. */
  @Internal
  default boolean turnsNodesOff() {
    return false;
  }

  /** Whether a node does nothing in a round. It then has no edges either. */
  @Internal
  default boolean isOff(int node, int round) {
    return false;
  }

  /** Writes what decides when nodes are off, for a checkpoint's hash. */
  @Internal
  default void identifyOutages(Encoder out) {}

  /**
   * Returns the edges that can occur, each with its largest weight. A run is refused unless they
   * lead from every node to every other.
   *
   * <p>The default collects one period. Without a period it collects the first 10,000 rounds, or
   * fewer once it has met 20 million edges, so a later round may hold an edge that is missing here.
   */
  default Edges union() {
    boolean repeats = period() > 0;
    int rounds = repeats ? filledRounds() : 10_000;
    long budget = repeats ? Long.MAX_VALUE : 20_000_000;
    Edges.Builder union = Edges.builder(directed());
    for (int round = 0; round < rounds && budget > 0; round++) {
      Cancellation.check();
      Edges edges = edges(round);
      union.addAll(edges);
      budget -= edges.size();
    }
    return union.build();
  }
}
