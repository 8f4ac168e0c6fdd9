package org.rfdgm.method;

import org.rfdgm.support.Internal;

/**
 * Every node's reading at one round, in the coordinates that the nodes work in. Sums run in node
 * order, so they do not depend on where the nodes live or when their readings arrived.
 */
@Internal
public final class Readings {
  private final Reading[] readings;
  private final double[][] rows;
  private final int dimension;
  private final double[] mean;
  private final double objective;

  /** Takes over the array, which holds the nodes in order. */
  public Readings(Reading[] readings) {
    this.readings = readings;
    rows = new double[readings.length][];
    dimension = readings[0].dimension();
    mean = new double[dimension];
    double sum = 0;
    for (int i = 0; i < readings.length; i++) {
      double[] row = readings[i].values();
      rows[i] = row;
      sum += readings[i].objective();
      for (int k = 0; k < dimension; k++) {
        mean[k] += row[k];
      }
    }
    for (int k = 0; k < dimension; k++) {
      mean[k] /= readings.length;
    }
    objective = sum;
  }

  public int round() {
    return readings[0].round();
  }

  public int nodes() {
    return readings.length;
  }

  public int dimension() {
    return dimension;
  }

  public Reading of(int node) {
    return readings[node];
  }

  /** Returns Σ f_i(x_i). */
  public double objective() {
    return objective;
  }

  /** Returns a copy of x̄. */
  public double[] mean() {
    return mean.clone();
  }

  public double x(int node, int k) {
    return rows[node][k];
  }

  /** Returns an entry of {@link NodeState#subgradient}. */
  public double g(int node, int k) {
    return rows[node][dimension + k];
  }

  /** Returns an entry of {@link NodeState#extras}. */
  public double extra(int node, int k) {
    return rows[node][2 * dimension + k];
  }
}
