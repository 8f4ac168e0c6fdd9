package org.rfdgm.loss;

import java.util.Optional;
import org.rfdgm.support.Encoder;

/**
 * The cost of a linear model's output p for a row whose target is y.
 *
 * <p>Your own must be convex and differentiable in p, and defined for every p. Where it overflows,
 * it may be infinite. It must be immutable and safe to call from several threads, and it gives the
 * same bits on every machine only if it uses {@link StrictMath}. Pass it to {@code Loss.of}, or
 * give its class's full name as the loss in a configuration. There it is built by a public
 * constructor that takes its keys as {@code Options}, or nothing.
 */
public interface LossFunction {
  /** Returns the loss. */
  double value(double p, double y);

  /** Returns its derivative in p. */
  double slope(double p, double y);

  /** Returns its second derivative in p, or that of either side where the two differ. */
  double curvature(double p, double y);

  /**
   * Writes the slope and the curvature for each target. The other arrays may be longer than the
   * targets. Override it where the two share work, or where one call for all rows is cheaper.
   */
  default void derivatives(double[] p, double[] targets, double[] slopes, double[] curvatures) {
    for (int r = 0; r < targets.length; r++) {
      slopes[r] = slope(p[r], targets[r]);
      curvatures[r] = curvature(p[r], targets[r]);
    }
  }

  /** Returns a bound on the slope's size; by default infinity, for none. */
  default double largestSlope() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns a bound on the curvature; by default infinity, for none. Without one the gradient has
   * no Lipschitz constant, so gradient methods run with an estimated step and a warning.
   */
  default double largestCurvature() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns whether the targets are two classes, as 1 and -1. By default they are numbers. */
  default boolean classifies() {
    return false;
  }

  /** Returns what a target must be, such as "a number from 0 up", if y is not allowed. */
  default Optional<String> unmetBy(double y) {
    return Optional.empty();
  }

  /** Returns the target that the output p predicts, which is p by default. */
  default double prediction(double p) {
    return p;
  }

  /**
   * Writes the parameters of a loss that was built in Java, for a checkpoint or a cluster worker.
   * The class then needs a public constructor that reads them from a {@link
   * org.rfdgm.support.Decoder}; if it writes nothing, as by default, it needs one without
   * arguments.
   */
  default void write(Encoder out) {}
}
