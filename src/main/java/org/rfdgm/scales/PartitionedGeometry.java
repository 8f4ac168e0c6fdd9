package org.rfdgm.scales;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.support.Internal;

/** Measures a problem whose nodes hold different variables, at a cost that follows their sizes. */
@Internal
public final class PartitionedGeometry {
  /** A variable's curvature, slope and bounds, over all nodes that hold it. */
  private final double[] curvature;

  private final double[] slope;
  private final double[] lower;
  private final double[] upper;

  public PartitionedGeometry(int dimension) {
    curvature = new double[dimension];
    slope = new double[dimension];
    lower = Dense.filled(dimension, Double.NEGATIVE_INFINITY);
    upper = Dense.filled(dimension, Double.POSITIVE_INFINITY);
  }

  /** Adds a node, whose k-th variable is the problem's {@code variables[k]}. */
  public void add(Measurable node, int[] variables) {
    ScaleSummary own = new ScaleSummary(List.of(node), new double[variables.length]);
    for (int k = 0; k < variables.length; k++) {
      int v = variables[k];
      curvature[v] += own.curvature[k];
      slope[v] += own.slope[k];
      lower[v] = Math.max(lower[v], own.lower[k]);
      upper[v] = Math.min(upper[v], own.upper[k]);
    }
  }

  /** Returns a diagonal metric. A variable that shows no stiffness gets the typical one. */
  public Geometry geometry() {
    int d = curvature.length;
    double[] lengths = new double[d];
    double[] stiffness = new double[d];
    double[] energies = new double[d];
    Arrays.setAll(lengths, this::length);
    Arrays.setAll(stiffness, k -> curvature[k] + (lengths[k] > 0 ? slope[k] / lengths[k] : 0));
    Arrays.setAll(energies, k -> stiffness[k] * lengths[k] * lengths[k]);
    double typical = Medians.lower(stiffness) > 0 ? Medians.lower(stiffness) : 1;
    Arrays.setAll(
        stiffness,
        k -> stiffness[k] > 0 && Double.isFinite(stiffness[k]) ? stiffness[k] / typical : 1);
    Frame frame = new Frame(Metric.of(d, stiffness), new double[0]);
    return new Geometry(frame, typical, Math.sqrt(d * Medians.lower(energies) / typical));
  }

  /**
   * Returns the way to a variable's own minimum or to its further bound, or 0 if it has neither.
   */
  private double length(int k) {
    double reach = Math.max(Math.abs(lower[k]), Math.abs(upper[k]));
    double length =
        curvature[k] > 0 && slope[k] > 0 ? Math.min(reach, slope[k] / curvature[k]) : reach;
    return Double.isFinite(length) ? length : 0;
  }
}
