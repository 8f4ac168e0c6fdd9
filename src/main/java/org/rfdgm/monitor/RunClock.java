package org.rfdgm.monitor;

import java.time.Duration;

/** The wall time of a run's rounds, and the turns of its checkpoints. */
final class RunClock {
  private final double earlierSeconds;
  private final long created = System.nanoTime();
  private volatile boolean running;
  private volatile long started;
  private long lastTurn;
  private boolean turnTaken;

  /** A resumed run counts on from its earlier seconds. */
  RunClock(double earlierSeconds) {
    this.earlierSeconds = earlierSeconds;
  }

  /** Starts the clock unless it runs already. */
  void start() {
    if (!running) {
      started = System.nanoTime();
      lastTurn = started;
      running = true;
    }
  }

  double seconds() {
    return earlierSeconds + (running ? (double) (System.nanoTime() - started) * 1e-9 : 0);
  }

  /** Counts from this start alone, so that a resume after a time limit gets somewhere. */
  boolean exceeds(Duration limit) {
    return passed(created, limit);
  }

  /** Returns true once, when the interval has passed since the last turn ended. */
  boolean takeTurn(Duration interval) {
    if (turnTaken || !passed(lastTurn, interval)) {
      return false;
    }
    turnTaken = true;
    return true;
  }

  /** The interval counts from here, so that slow writes cannot crowd out the rounds. */
  void endTurn() {
    turnTaken = false;
    lastTurn = System.nanoTime();
  }

  private static boolean passed(long since, Duration duration) {
    return Duration.ofNanos(System.nanoTime() - since).compareTo(duration) >= 0;
  }
}
