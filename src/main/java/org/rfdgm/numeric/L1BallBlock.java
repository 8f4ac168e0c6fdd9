package org.rfdgm.numeric;

import org.jspecify.annotations.Nullable;

/** The constraint that the l1 norm of Mx is at most the radius. */
final class L1BallBlock extends VectorPenalty {
  private final double radius;
  private final double[] scratch;

  L1BallBlock(double @Nullable [][] map, int dimension, double radius) {
    super(map, dimension, new double[dimension]);
    this.radius = radius;
    scratch = new double[dimension];
  }

  /** Returns by how much the projection shrinks the entries. */
  private double threshold(double[] point) {
    for (int j = 0; j < length; j++) {
      scratch[j] = Math.abs(point[j]);
    }
    return Math.max(0, Dense.waterLevel(scratch, radius));
  }

  @Override
  void forceAt(double[] point, double[] into) {
    double threshold = threshold(point);
    for (int j = 0; j < length; j++) {
      into[j] = sigma * Dense.clamp(point[j], -threshold, threshold);
    }
  }

  @Override
  double cancelled(int j) {
    return force[j] != 0 && Math.abs(force[j]) < sigma * Math.abs(v[j]) ? radius : 0;
  }

  @Override
  void curvature(Products products) {
    double threshold = threshold(v);
    if (threshold == 0) {
      return;
    }
    int support = 0;
    for (int j = 0; j < length; j++) {
      if (Math.abs(v[j]) >= threshold) {
        scratch[j] = Math.signum(v[j]);
        support++;
      } else {
        scratch[j] = 0;
        emit(products, sigma, j);
      }
    }
    emit(products, sigma / support, scratch);
  }

  @Override
  public void measure(Scales scales) {
    measure(scales, radius, 0);
  }
}
