package org.rfdgm.method.rival;

import org.rfdgm.method.Neighbors;

/** One round of consensus. */
final class Averaging {
  private Averaging() {}

  /**
   * Returns a node's row of Wv as a new array: its own value, moved toward each neighbor's message
   * by the edge's weight. Of late messages only each neighbor's newest counts. Their weights are of
   * different rounds, and are scaled down if they add up to more than 1.
   */
  static double[] of(double[] own, Neighbors neighbors) {
    double total = 0;
    for (int j = 0; j < neighbors.size(); j++) {
      total += newest(neighbors, j) ? neighbors.weight(j) : 0;
    }
    double[] mixed = own.clone();
    for (int j = 0; j < neighbors.size(); j++) {
      if (newest(neighbors, j)) {
        double weight = neighbors.weight(j) / Math.max(1, total);
        double[] theirs = neighbors.heard(j);
        for (int k = 0; k < mixed.length; k++) {
          mixed[k] += weight * (theirs[k] - own[k]);
        }
      }
    }
    return mixed;
  }

  private static boolean newest(Neighbors neighbors, int j) {
    return j + 1 == neighbors.size() || neighbors.index(j + 1) != neighbors.index(j);
  }
}
