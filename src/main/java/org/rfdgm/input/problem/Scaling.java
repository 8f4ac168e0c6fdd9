package org.rfdgm.input.problem;

import java.util.Arrays;
import java.util.List;

/** Each feature's mean and population standard deviation, which is exactly 0 for a constant. */
record Scaling(double[] means, double[] deviations) {
  static Scaling of(List<double[]> rows, int width) {
    // Sums are taken from the first row, so that a constant or a large offset costs no digits.
    double[] first = rows.get(0);
    double[] means = new double[width];
    double[] reach = new double[width];
    for (double[] row : rows) {
      for (int k = 0; k < width; k++) {
        means[k] += (row[k] - first[k]) / rows.size();
        reach[k] = Math.max(reach[k], Math.abs(row[k] - first[k]));
      }
    }
    Arrays.setAll(means, k -> first[k] + means[k]);
    // Squares are taken in units of the reach, so that they neither overflow nor vanish.
    double[] squares = new double[width];
    for (double[] row : rows) {
      for (int k = 0; k < width; k++) {
        double gap = reach[k] == 0 ? 0 : (row[k] - means[k]) / reach[k];
        squares[k] += gap * gap;
      }
    }
    double[] deviations = new double[width];
    Arrays.setAll(deviations, k -> reach[k] * Math.sqrt(squares[k] / rows.size()));
    return new Scaling(means, deviations);
  }
}
