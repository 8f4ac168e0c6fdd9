package org.rfdgm.monitor;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;

/**
 * Ends a run at the first round by which its simulated time has reached a limit. No window goes
 * beyond that round, so the checkpoint lies there too, and a resume with a later limit gives the
 * bits of an unbroken run.
 */
final class SimulatedLimit {
  /** More than the rounding errors of a sum of step times. */
  private static final double MARGIN = 1 + 1e-9;

  // A message is taken to be no longer than so many vectors and numbers, or twice the mean so far.
  private static final int MOST_VECTORS = 4;
  private static final int MOST_SCALARS = 64;

  private final NetworkClock clock;
  private final int nodes;
  private final double limit;

  /** Of an asynchronous round, or 0. */
  private final double roundTime;

  private long messageBytes;

  // The latest readings.
  private int round;
  private double seconds;

  private SimulatedLimit(Run run, NetworkClock clock, Duration limit) {
    this.clock = clock;
    this.limit = NetworkClock.seconds(NetworkClock.nanos("simulated-time", limit));
    nodes = run.nodes();
    roundTime = clock.asynchronous() ? clock.roundTime(nodes) : 0;
    messageBytes = Double.BYTES * ((long) MOST_VECTORS * run.problem().dimension() + MOST_SCALARS);
  }

  /** Returns null if the run has no such limit. */
  static @Nullable SimulatedLimit of(Run run) {
    Duration limit = run.spec().stop().simulatedTime();
    return limit == null
        ? null
        : new SimulatedLimit(run, run.spec().schedule().clock().orElseThrow(), limit);
  }

  /** Takes in the latest readings, and says whether they end the run. */
  boolean isReachedBy(Readings readings) {
    round = readings.round();
    seconds = readings.simulatedSeconds();
    messageBytes = Math.max(messageBytes, 2 * readings.bytes() / Math.max(1, readings.messages()));
    return seconds >= limit;
  }

  /** Returns a wanted round, or an earlier one if the limit may be reached before it. */
  int shorten(int wanted) {
    double latest = seconds;
    for (int done = round + 1; done < wanted; done++) {
      latest += NetworkClock.seconds(longestRound(done - 1));
      if (MARGIN * latest >= limit) {
        return done;
      }
    }
    return wanted;
  }

  private double longestRound(int number) {
    if (roundTime > 0) {
      return roundTime;
    }
    double step = 0;
    for (int node = 0; node < nodes; node++) {
      step = Math.max(step, clock.stepTime(node, number));
    }
    return step + clock.speed().latency() + clock.speed().transfer(messageBytes);
  }

  /** Rewords the verdict that the run would have got if its rounds had run out. */
  static Verdict verdict(Verdict atRoundLimit) {
    if (atRoundLimit.status() == Status.COMPLETED) {
      return new Verdict(
          Status.COMPLETED, "the simulated time has passed, and no tolerance was asked for");
    }
    if (atRoundLimit.equals(new Verdict(Status.ROUND_LIMIT))) {
      return new Verdict(
          Status.TIME_LIMIT,
          "the simulated time ran out before the stopping test passed",
          "Raise stop.simulated-time (resume continues a run), or loosen stop.tolerance.");
    }
    return atRoundLimit.status() == Status.ROUND_LIMIT
        ? new Verdict(
            Status.TIME_LIMIT,
            atRoundLimit.reason(),
            atRoundLimit.advice().replace("stop.rounds", "stop.simulated-time"))
        : atRoundLimit;
  }
}
