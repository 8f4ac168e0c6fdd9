package org.rfdgm.cluster.membership;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.support.Internal;

/**
 * Finds a stall in the workers' calls. Every worker must confirm it, so that the wait for a lost
 * worker is never taken for one.
 */
@Internal
public final class StallDetector {
  /** A broken connection holds all nodes up for some seconds, and then mends. */
  private static final Duration SHORTEST = Duration.ofSeconds(10);

  private static final Comparator<Wire.Standing> MOST_SUSPECT_FIRST =
      Comparator.comparing((Wire.Standing standing) -> standing.progress() == 0)
          .thenComparing(standing -> !standing.working())
          .thenComparingInt(Wire.Standing::round)
          .thenComparingInt(Wire.Standing::laggard);

  private final int workers;
  private final Duration limit;
  private final Map<Peer, Wire.Standing> standings = new HashMap<>();
  private final Set<Peer> confirmed = new HashSet<>();
  private long lastMove;

  public StallDetector(int workers, Duration stall) {
    this.workers = workers;
    limit = stall.compareTo(SHORTEST) > 0 ? stall : SHORTEST;
  }

  public Duration limit() {
    return limit;
  }

  /**
   * Takes a call, and returns the standing of the worker to blame if the run has stalled.
   *
   * @param busy whether the coordinator itself is at work
   */
  public Optional<Wire.Standing> observe(
      Peer worker, Wire.Standing now, boolean busy, long nanoTime) {
    Wire.Standing before = standings.put(worker, now);
    if (busy || before == null || before.progress() != now.progress()) {
      lastMove = nanoTime;
      confirmed.clear();
    } else if (Duration.ofNanos(nanoTime - lastMove).compareTo(limit) > 0) {
      confirmed.add(worker);
    }
    return confirmed.size() < workers
        ? Optional.empty()
        : standings.values().stream().min(MOST_SUSPECT_FIRST);
  }
}
