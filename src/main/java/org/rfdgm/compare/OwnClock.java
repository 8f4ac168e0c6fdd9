package org.rfdgm.compare;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.support.Internal;

/**
 * How one method's clock differs from the network's.
 *
 * @param compute its own time for a step, or null
 * @param waits whether its nodes wait even where the network is asynchronous
 */
@Internal
public record OwnClock(@Nullable Duration compute, boolean waits) {
  public static final OwnClock NONE = new OwnClock(null, false);

  Schedule applyTo(Schedule schedule, long seed) {
    if (compute == null && !(waits && schedule.asynchronous())) {
      return schedule;
    }
    NetworkClock clock = schedule.clock().orElse(NetworkClock.seeded(seed));
    clock = compute == null ? clock : clock.withCompute(compute);
    return Schedules.withClock(schedule, waits ? clock.withWaiting() : clock);
  }
}
