package org.rfdgm.numeric.boxed;

import java.util.Arrays;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;

/**
 * Bounds on the entries of Hx while x moves. Most held variables are far from coming free, and the
 * bounds show that without reading their rows. No result depends on them, so they are not saved.
 */
final class KnownSlopes {
  /** Covers the rounding of a product, as a share of the lengths of its factors. */
  private static final double PRODUCT_ERROR = 1e-12;

  private final Symmetric hessian;
  private final double[] rowLengths;
  private final double[] point;

  /** The length of the way that x has gone, with an allowance for rounding at each stop. */
  private double way;

  // Each entry when it was last measured, and the way up to then.
  private final double[] measured;
  private final double[] wayThen;

  KnownSlopes(Symmetric hessian, int dimension) {
    this.hessian = hessian;
    point = new double[dimension];
    rowLengths = new double[dimension];
    Arrays.setAll(
        rowLengths,
        k -> Vectors.norm(Arrays.copyOfRange(hessian.entries, k * dimension, (k + 1) * dimension)));
    measured = new double[dimension];
    wayThen = new double[dimension];
  }

  void moveTo(double[] x) {
    double moved = 0;
    double size = 0;
    for (int k = 0; k < x.length; k++) {
      moved += (x[k] - point[k]) * (x[k] - point[k]);
      size += x[k] * x[k];
      point[k] = x[k];
    }
    way += Math.sqrt(moved) + PRODUCT_ERROR * (Math.sqrt(size) + way);
  }

  double least(int k) {
    return measured[k] - rowLengths[k] * (way - wayThen[k]);
  }

  double most(int k) {
    return measured[k] + rowLengths[k] * (way - wayThen[k]);
  }

  /** Returns an entry of Hx. */
  double measure(int k) {
    measured[k] = hessian.rowTimes(k, point);
    wayThen[k] = way;
    return measured[k];
  }
}
