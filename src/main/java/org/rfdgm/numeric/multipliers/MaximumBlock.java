package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;

/** The largest entry of Ax + b. Its force lies on the unit simplex. */
final class MaximumBlock extends VectorPenalty {
  private final double[][] a;
  private final double[] mean;
  private final double[] centered;

  MaximumBlock(double[][] a, double[] b) {
    super(a, a[0].length, b);
    this.a = a;
    mean = new double[a[0].length];
    centered = new double[mean.length];
  }

  /** Only differences of z matter; measured from the top, the small ones keep their precision. */
  @Override
  void evaluate() {
    subtractTop(z);
    super.evaluate();
    for (int j = 0; j < length; j++) {
      gap[j] = force[j] > 0 ? z[j] : 0;
    }
  }

  @Override
  void forceAt(double[] shift, double[] into) {
    for (int j = 0; j < length; j++) {
      into[j] = z[j] + shift[j];
    }
    subtractTop(into);
    double level = Dense.waterLevel(into, 1 / sigma);
    for (int j = 0; j < length; j++) {
      into[j] = sigma * Math.max(0, into[j] - level);
    }
  }

  @Override
  double cancelled(int j) {
    return force[j] > 0 ? 1 : 0;
  }

  @Override
  int side(int j) {
    return force[j] > 0 ? 1 : 0;
  }

  @Override
  void curvature(Products products) {
    int support = 0;
    double gapSum = 0;
    Arrays.fill(mean, 0);
    for (int j = 0; j < length; j++) {
      if (force[j] > 0) {
        support++;
        gapSum += gap[j];
        Vectors.add(1, a[j], mean);
      }
    }
    for (int j = 0; j < length; j++) {
      if (force[j] > 0) {
        for (int k = 0; k < mean.length; k++) {
          centered[k] = a[j][k] - mean[k] / support;
        }
        products.add(sigma, centered, gap[j] - gapSum / support);
      }
    }
  }

  /** What all entries share would only swamp their differences. */
  @Override
  public void aim(double[] step) {
    super.aim(step);
    double common = 0;
    for (int j = 0; j < length; j++) {
      common += force[j] * rate[j];
    }
    for (int j = 0; j < length; j++) {
      rate[j] -= common;
    }
  }

  @Override
  public int crowd() {
    return 1 + length / mean.length;
  }

  @Override
  public void relax() {}

  @Override
  public double growth(double ratio, boolean settled) {
    return ratio < 1e-4 ? 1 : settled ? 100 : 10;
  }

  @Override
  public double gap(double[] size) {
    double scale = 0;
    for (int j = 0; j < length; j++) {
      if (force[j] > 0 || z[j] == 0) {
        scale = Math.max(scale, Math.abs(offset[j]) + map.size(j, size));
      }
    }
    double spread = Dense.largest(gap);
    return spread == 0 ? 0 : spread / scale;
  }

  @Override
  public double recession(double[] direction) {
    double slope = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < length; j++) {
      slope = Math.max(slope, map.dot(j, direction) + CLEARLY * map.size(j, direction));
    }
    return slope;
  }

  private static void subtractTop(double[] values) {
    double top = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      top = Math.max(top, value);
    }
    for (int j = 0; j < values.length; j++) {
      values[j] -= top;
    }
  }
}
