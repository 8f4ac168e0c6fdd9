package org.rfdgm.run.settings;

import java.time.Duration;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/**
 * How a run is carried out. None of this changes its result.
 *
 * @param threads for the actors, or {@link #AUTO}
 * @param stall how long all actors may stand still before the run fails
 */
@Internal
public record EngineSpec(Kind kind, int threads, Duration stall) {
  public static final int AUTO = 0;
  public static final EngineSpec DEFAULT = new EngineSpec(Kind.ACTORS, AUTO, Duration.ofMinutes(2));

  private static final int MOST_THREADS = 1024;

  /** The engines of one JVM. */
  public enum Kind {
    ACTORS,
    SEQUENTIAL
  }

  public EngineSpec {
    if (threads < 0 || threads > MOST_THREADS) {
      throw new BadInputException(
          "threads must lie between 1 and " + MOST_THREADS + ", but is " + threads);
    }
    if (stall.isNegative() || stall.isZero()) {
      throw new BadInputException("stall must be above 0");
    }
  }
}
