package org.rfdgm.engine;

import java.time.Duration;
import java.util.Map;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.run.RunSpec;

/** Runs under a clock, for tests. */
public final class Clocked {
  /** One slow node and one fast one, on links that a message of 3 numbers takes up for 6 ms. */
  public static final NetworkClock UNEVEN =
      NetworkClock.seeded(5)
          .withCompute(Duration.ofMillis(10))
          .withNodes(Map.of(0, Duration.ofMillis(170), 4, Duration.ofMillis(3)))
          .withSpread(0.7)
          .withLatency(Duration.ofMillis(4))
          .withBandwidth(32_000);

  private Clocked() {}

  /** Returns {@link Recording#onFaultyLinks} with a clock, and nodes that are off at times. */
  public static RunSpec withEveryFault(boolean directed, int rounds, NetworkClock clock) {
    RunSpec spec = Recording.onFaultyLinks(directed, rounds);
    double[] shares = {0, 0.5, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.3};
    Schedule bursty =
        Schedules.withTransmission(spec.schedule(), spec.schedule().transmission().withBursts(4));
    return on(spec, Schedules.withClock(Schedules.withNodesOff(bursty, shares, 8, 4), clock));
  }

  public static RunSpec on(RunSpec spec, Schedule schedule) {
    return RunSpec.of(spec.problem(), schedule, spec.method(), spec.stop());
  }
}
