package org.rfdgm.method.rival;

import org.rfdgm.method.Neighbors;

/** One round of consensus. */
final class Averaging {
  private Averaging() {}

  /**
   * Returns a node's row of Wv as a new array: its own value, moved toward each neighbor's message
   * by the edge's weight.
   */
  static double[] of(double[] own, Neighbors neighbors) {
    double[] mixed = own.clone();
    for (int j = 0; j < neighbors.size(); j++) {
      double weight = neighbors.weight(j);
      double[] theirs = neighbors.heard(j);
      for (int k = 0; k < mixed.length; k++) {
        mixed[k] += weight * (theirs[k] - own[k]);
      }
    }
    return mixed;
  }
}
