package org.rfdgm.run;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;

/**
 * When a run ends.
 *
 * @param tolerance of the stopping test; 0 runs all rounds
 * @param time the limit on the wall time, or null for none
 */
@Internal
public record Stop(int rounds, double tolerance, @Nullable Duration time) {
  public static final Stop DEFAULT = new Stop(2_000_000, 1e-6, null);

  public Stop {
    if (rounds < 0 || rounds > Limits.ROUNDS) {
      throw new BadInputException(
          "rounds must lie between 0 and " + Limits.ROUNDS + ", but is " + rounds);
    }
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new BadInputException("tolerance must be at least 0 and below 1, but is " + tolerance);
    }
    if (time != null && (time.isNegative() || time.isZero())) {
      throw new BadInputException("time must be above 0");
    }
  }
}
