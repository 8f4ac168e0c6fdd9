package org.rfdgm.formulation;

import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.support.Internal;

/**
 * The point that a run reports, in the coordinates that the nodes work in.
 *
 * @param accuracy for each variable, about how far the stopping test lets it be off; infinite
 *     unless the test passed
 * @param warnings what casts doubt on the point
 */
@Internal
public record Answer(double[] point, double[] accuracy, List<String> warnings) {
  /** Returns a point for whose digits nothing vouches. */
  public static Answer unproved(double[] point) {
    return new Answer(point, Dense.filled(point.length, Double.POSITIVE_INFINITY), List.of());
  }

  public Answer withWarning(String warning) {
    return new Answer(
        point, accuracy, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }
}
