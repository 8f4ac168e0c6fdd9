package org.rfdgm.problem;

import org.rfdgm.linalg.Dense;
import org.rfdgm.support.Encoder;

/**
 * A nonempty closed convex set. {@link Sets} has the built-in ones; for your own, give its
 * projection. A set must be immutable and safe to call from several threads, and must not keep the
 * arrays that it is given. Sets that are {@code equals} count as the same constraint.
 */
public interface ConvexSet {
  /** Returns the number of variables. */
  int dimension();

  /** Writes into {@code into} the point of the set nearest to {@code v}, exact up to rounding. */
  void project(double[] v, double[] into);

  /** Returns a lower bound on each variable over the set; by default minus infinity. */
  default double[] lower() {
    return Dense.filled(dimension(), Double.NEGATIVE_INFINITY);
  }

  /** Returns an upper bound on each variable over the set; by default infinity. */
  default double[] upper() {
    return Dense.filled(dimension(), Double.POSITIVE_INFINITY);
  }

  /** Writes the set's data, under the same rules as {@link Term#write}. */
  default void write(Encoder out) {}
}
