package org.rfdgm.input.network;

import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;

/** The block {@code network.clock}, read. A run has a clock if the block holds any key. */
final class ClockInput {
  private ClockInput() {}

  static boolean isAsynchronous(Section network) {
    Section keys = keys(network);
    return keys != null
        && keys.get("mode").choice("synchronous", "asynchronous").equals("asynchronous");
  }

  private static @Nullable Section keys(Section network) {
    if (!network.has("clock")) {
      return null;
    }
    Section keys =
        network
            .section("clock")
            .allow("mode", "compute", "nodes", "spread", "latency", "bandwidth", "link-time");
    return keys.keys().isEmpty() ? null : keys;
  }

  static Schedule applyTo(Schedule schedule, Section network, NetworkContext context) {
    Section keys = keys(network);
    if (keys == null) {
      return schedule;
    }
    ConfigEntry bandwidth = keys.get("bandwidth");
    // A contact trace has brought its own link time.
    NetworkClock given =
        schedule
            .clock()
            .orElse(NetworkClock.seeded(context.seed()))
            .withCompute(keys.get("compute").durationOrZero())
            .withNodes(ByNode.read(keys.section("nodes"), context, ConfigEntry::durationOrZero))
            .withSpread(keys.get("spread").number(0, NetworkClock.MOST_SPREAD))
            .withLatency(keys.get("latency").durationOrZero())
            .withBandwidth(bandwidth.is("inf") ? Double.POSITIVE_INFINITY : bandwidth.positive());
    ConfigEntry linkTime = keys.get("link-time");
    NetworkClock timed = linkTime.is("auto") ? given : given.withLinkTime(linkTime.duration());
    NetworkClock clock = isAsynchronous(network) ? timed.withoutWaiting() : timed;
    return keys.check(() -> Schedules.withClock(schedule, clock));
  }
}
