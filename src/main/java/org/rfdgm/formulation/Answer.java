package org.rfdgm.formulation;

import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Readings;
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
  /** Returns the nodes' mean, for which nothing vouches. */
  public static Answer unproved(Readings readings) {
    double[] unknown = Dense.filled(readings.dimension(), Double.POSITIVE_INFINITY);
    return new Answer(readings.mean(), unknown, List.of());
  }
}
