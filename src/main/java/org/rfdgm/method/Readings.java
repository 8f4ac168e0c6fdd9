package org.rfdgm.method;

import java.util.Arrays;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.problem.Coupling;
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
    this(readings, valuesOf(readings));
  }

  private Readings(Reading[] readings, double[][] rows) {
    this.readings = readings;
    this.rows = rows;
    dimension = readings[0].dimension();
    mean = new double[dimension];
    double sum = 0;
    for (int i = 0; i < readings.length; i++) {
      double[] row = rows[i];
      sum += readings[i].objective();
      for (int k = 0; k < dimension; k++) {
        mean[k] += row[k] - rows[0][k];
      }
    }
    for (int k = 0; k < dimension; k++) {
      // Summing differences keeps the last digits of nodes that nearly agree.
      mean[k] = rows[0][k] + mean[k] / readings.length;
    }
    objective = sum;
  }

  private static double[][] valuesOf(Reading[] readings) {
    double[][] rows = new double[readings.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = readings[i].values();
    }
    return rows;
  }

  /** Returns these readings with the first extras in the place of x and of the subgradient. */
  public Readings withoutPoints() {
    double[][] extras = new double[rows.length][];
    Arrays.setAll(extras, i -> Arrays.copyOfRange(rows[i], 2 * dimension, rows[i].length));
    return new Readings(readings, extras);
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

  /** Returns what the nodes of a coupled problem have decided. */
  public Allocation allocation(Coupling coupling) {
    return new Allocation(coupling, i -> readings[i].outcome());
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
