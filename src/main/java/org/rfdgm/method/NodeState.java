package org.rfdgm.method;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * What one node holds under a method. In each round the engine calls {@link #send} for every
 * neighbor that the node can send to. It then calls {@link #receive} if a message has arrived,
 * {@link #receiveNothing} if the node has only sent, and {@link #idle} if it has neither sent nor
 * heard. One thread calls at a time.
 *
 * <p>A node that is off gets none of these calls, so the rounds that it sees have gaps. Where nodes
 * do not wait, each one's rounds are its own steps, counted from 0.
 */
public interface NodeState {
  /** Returns the node's current estimate. The caller does not change or keep the array. */
  double[] x();

  /**
   * Returns the message for the k-th neighbor of this round. One array may go to all of them, but
   * an array is never changed once it has been returned. Null sends nothing: that is no message,
   * costs nothing, and the neighbor does not see the link in its {@link #receive}.
   */
  double @Nullable [] send(Neighbors neighbors, int k);

  /** Takes this round's step from {@link Neighbors#heard}. */
  void receive(Neighbors neighbors);

  /**
   * Ends a round in which the node has sent and no message has arrived, which happens only if the
   * network is directed, or loses or delays messages. By default the round counts as idle.
   */
  default void receiveNothing(Neighbors neighbors) {
    idle(neighbors.round(), neighbors.round() + 1);
  }

  /**
   * Returns how many numbers at the end of every message are no part of a vector, such as weights
   * and counters. Noise and compression act on each whole vector of the problem's dimension before
   * them, and leave all other numbers exact. On a partitioned problem all numbers before them count
   * as one vector. It is asked once, when the node starts.
   */
  default int scalars() {
    return 0;
  }

  /**
   * Returns whether a message's vector, counted from 0, is a gradient or multiplier and not a point
   * or step. That matters only to a preconditioned method under noise or compression, which act on
   * the vector in the problem's own coordinates.
   */
  default boolean isGradient(int vector) {
    return false;
  }

  /**
   * Passes rounds {@code from} to {@code to - 1}, in which the node has no neighbors. The outcome
   * must not depend on how a stretch of such rounds is cut into calls.
   */
  default void idle(int from, int to) {}

  /**
   * Says, before a round, that the node has joined or that {@link Site#problem()} is a new one, or
   * both. A node learns nothing of changes at the others, and is not called while it is absent.
   */
  default void changed(int round, boolean joined) {}

  /**
   * Writes, for the stopping test, a subgradient at {@link #x()} of the objective plus the
   * indicator of the node's set.
   *
   * @return false if the method knows none; a subgradient of the objective alone is then used, with
   *     which the test cannot pass at a kink or on the boundary
   */
  default boolean subgradient(double[] into) {
    return false;
  }

  /** Writes everything that changes during a run, for a checkpoint. {@link Site} saves itself. */
  void save(Encoder out);

  /** Reads what {@link #save} wrote into a state fresh from {@link Method#start}. */
  void restore(Decoder in);

  /** Returns further numbers for the method's {@link Supervisor}. The caller copies them. */
  @Internal
  default double[] extras() {
    return Reading.NO_NUMBERS;
  }

  /** Applies an answer of the method's {@link Supervisor} other than {@link Steer#NONE}. */
  @Internal
  default void steer(Steer steer) {}

  /** Tells the node of rounds in which it is off. It may count them, and does nothing else. */
  @Internal
  default void rest(int from, int to) {}

  /**
   * Whether, where nodes do not wait, the node is shown the rounds of the common clock in place of
   * its own steps. It may then step several times in a round, or not at all.
   */
  @Internal
  default boolean countsRoundsOfTheClock() {
    return false;
  }
}
