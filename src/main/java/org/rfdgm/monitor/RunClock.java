package org.rfdgm.monitor;

import java.time.Duration;

/** The wall time of a run's rounds, and the turns of its checkpoints. */
final class RunClock {
  private static final int WINDOWS_PER_TURN = 4;

  private final double earlierSeconds;
  private final long created = System.nanoTime();
  private volatile boolean running;
  private volatile long started;
  private long lastTurn;
  private boolean turnTaken;
  private int reachedRound = -1;
  private long reachedAt;
  private double pacedNanos;
  private double pacedRounds;
  private double nanosPerRound;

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

  /**
   * Notes that a window has ended, from which the pace of the rounds follows. One that saves says
   * nothing about it, and each counts half as much as the next.
   */
  void reach(int round, boolean saved) {
    long now = System.nanoTime();
    if (reachedRound >= 0 && round > reachedRound && !saved) {
      pacedNanos = pacedNanos / 2 + (double) (now - reachedAt);
      pacedRounds = pacedRounds / 2 + (round - reachedRound);
      nanosPerRound = pacedNanos / pacedRounds;
    }
    reachedRound = round;
    reachedAt = now;
  }

  /**
   * Returns the most rounds in a window. No checkpoint can be put into the windows that are open,
   * so these stay short beside the interval, and hold one round while the pace is unknown.
   */
  double longestWindow(Duration interval) {
    double nanos = 1e9 * Math.max(1, (double) interval.toSeconds()) / WINDOWS_PER_TURN;
    return nanosPerRound == 0 ? 1 : Math.max(1, nanos / nanosPerRound);
  }

  /** Returns the round that is expected to be under way when the next turn is due. */
  double roundOfTurn(Duration interval) {
    double left =
        1e9 * (double) interval.toSeconds()
            + interval.toNanosPart()
            - (double) (reachedAt - lastTurn);
    return reachedRound + Math.ceil(Math.max(0, left) / Math.max(1, nanosPerRound));
  }

  /** Returns true once, if the interval since the last turn will have passed by a round. */
  boolean takeTurnBy(int round, Duration interval) {
    if (turnTaken || roundOfTurn(interval) > round) {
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
