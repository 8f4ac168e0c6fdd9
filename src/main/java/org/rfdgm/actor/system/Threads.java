package org.rfdgm.actor.system;

import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.support.Internal;

/** How many threads the nodes of one JVM get. */
@Internal
public final class Threads {
  /** What passing a node's messages costs, in numbers read by a solve. */
  private static final double NUMBERS_PER_EXCHANGE = 100;

  /** Below this much work per round, a thread spends more on waiting for others than it saves. */
  private static final double NUMBERS_PER_THREAD = 20_000;

  private Threads() {}

  public static int of(EngineSpec engine, int nodes, double numbersPerNode) {
    if (engine.threads() != EngineSpec.AUTO) {
      return Math.max(1, Math.min(engine.threads(), nodes));
    }
    double worthwhile = nodes * (numbersPerNode + NUMBERS_PER_EXCHANGE) / NUMBERS_PER_THREAD;
    int most = Math.min(nodes, Runtime.getRuntime().availableProcessors());
    return (int) Math.max(1, Math.min(most, worthwhile));
  }
}
