package org.rfdgm.engine;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.rfdgm.linalg.Metric;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;

/**
 * Takes a message's vectors from the coordinates in which a method works to the problem's own, and
 * back. Noise and compression act there, so they mean the same whether or not it is preconditioned.
 *
 * @param isGradient by the vector's position in the message
 */
record WireCoordinates(Metric metric, IntPredicate isGradient) {
  private static final WireCoordinates PLAIN =
      new WireCoordinates(Metric.IDENTITY, vector -> false);

  /** Returns those of a node's vectors, which on a partitioned problem depend on the link. */
  static WireCoordinates of(Site site, NodeState state) {
    return site.problem().holdsAll()
        ? new WireCoordinates(site.problem().frame().metric(), state::isGradient)
        : PLAIN;
  }

  /** Returns those of a vector that holds the variables shared with a neighbor, once or more. */
  static WireCoordinates ofLink(Site site, NodeState state, int neighbor, int length) {
    Metric metric = site.problem().frame().metric();
    int[] shared = site.shared(neighbor);
    if (metric.isIdentity() || shared.length == 0 || length % shared.length != 0) {
      return PLAIN;
    }
    double[] diagonal = new double[length];
    Arrays.setAll(diagonal, e -> metric.diagonal(shared[e % shared.length]));
    return new WireCoordinates(Metric.of(length, diagonal), state::isGradient);
  }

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
