package org.rfdgm.run.settings;

import org.rfdgm.method.Method;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Transmission;
import org.rfdgm.support.Internal;

/** The heap that a run of the default method takes. */
@Internal
public final class RunMemory {
  private static final int ROUNDS_SAMPLED = 3;
  private static final int SHORTEST_WINDOW = 10;

  /**
   * A node holds this much about each link of a window's rounds: its ends, its weight and a slot.
   */
  private static final double BYTES_PER_LINK = 20;

  /** A delayed message without its numbers, which are often shared with others. */
  private static final double BYTES_PER_HELD_MESSAGE = 44;

  private RunMemory() {}

  /**
   * Returns the bytes for the links of the shortest window, and for the messages that the network
   * delays.
   */
  public static double messages(Schedule schedule, Method method, int rounds, int variables) {
    double messages = 0;
    double senders = 0;
    int sampled = Math.min(rounds, ROUNDS_SAMPLED);
    for (int round = 0; round < sampled; round++) {
      double sent = (schedule.directed() ? 1.0 : 2.0) * schedule.edges(round).size();
      messages += sent / sampled;
      senders += Math.min(sent, schedule.nodes()) / sampled;
    }
    // Each is late by up to the delay, evenly, so this many rounds' worth are under way at the end.
    Transmission transmission = schedule.transmission();
    double span = Math.min(rounds, transmission.delay());
    double held =
        span == 0
            ? 0
            : (1 - transmission.loss()) * (span - span * span / (2.0 * transmission.delay()));
    NetworkClock clock = schedule.clock().filter(NetworkClock::asynchronous).orElse(null);
    if (clock != null) {
      // Each message is a copy of its own, and the latency keeps it under way.
      held +=
          Math.min(rounds, clock.speed().latency() / clock.roundTime(schedule.nodes()))
              * (1 - transmission.loss())
              / StrictMath.exp(clock.spread() * clock.spread() / 2);
    }
    int own = method.ownMessageLength(variables);
    double vectors = own > 0 || transmission.noise() > 0 || clock != null ? messages : senders;
    return messages * Math.min(rounds, SHORTEST_WINDOW) * BYTES_PER_LINK
        + held
            * (messages * BYTES_PER_HELD_MESSAGE + vectors * (16 + 8.0 * Math.max(own, variables)));
  }

  /** Returns the bytes for the node's actor, solver, state, readings and checkpoint. */
  public static double perNode(long variables) {
    return 1500 + 400.0 * (double) variables;
  }

  /** Returns the bytes for a full quadratic and its factor. */
  public static double perMatrix(long variables) {
    return 16.0 * (double) variables * (double) variables;
  }
}
