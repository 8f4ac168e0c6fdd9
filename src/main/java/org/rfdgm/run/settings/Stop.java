package org.rfdgm.run.settings;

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
 * @param simulatedTime the limit on the simulated time, or null for none
 */
@Internal
public record Stop(
    int rounds, double tolerance, @Nullable Duration time, @Nullable Duration simulatedTime) {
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
    if (simulatedTime != null && (simulatedTime.isNegative() || simulatedTime.isZero())) {
      throw new BadInputException("simulated-time must be above 0");
    }
  }

  public Stop(int rounds, double tolerance, @Nullable Duration time) {
    this(rounds, tolerance, time, null);
  }

  public Stop withRounds(int other) {
    return new Stop(other, tolerance, time, simulatedTime);
  }

  public Stop withTolerance(double other) {
    return new Stop(rounds, other, time, simulatedTime);
  }

  public Stop withTime(@Nullable Duration other) {
    return new Stop(rounds, tolerance, other, simulatedTime);
  }

  public Stop withSimulatedTime(Duration other) {
    return new Stop(rounds, tolerance, time, other);
  }
}
