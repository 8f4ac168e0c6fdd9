package org.rfdgm.engine;

import java.util.function.IntPredicate;
import org.rfdgm.linalg.Metric;

/**
 * Takes a message's vectors from the coordinates in which a method works to the problem's own, and
 * back. Noise and compression act there, so they mean the same whether or not it is preconditioned.
 *
 * @param isGradient by the vector's position in the message
 */
record WireCoordinates(Metric metric, IntPredicate isGradient) {
  static final WireCoordinates PLAIN = new WireCoordinates(Metric.IDENTITY, vector -> false);

  void toProblem(int position, double[] vector) {
    if (isGradient.test(position)) {
      metric.unwhitenGradient(vector);
    } else {
      metric.unwhitenStep(vector);
    }
  }

  void toMethod(int position, double[] vector) {
    if (isGradient.test(position)) {
      metric.whitenGradient(vector);
    } else {
      metric.whitenStep(vector);
    }
  }
}
