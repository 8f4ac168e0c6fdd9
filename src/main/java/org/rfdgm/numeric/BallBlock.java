package org.rfdgm.numeric;

import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Vectors;

/** The constraint |Mx - center| &le; radius. */
final class BallBlock extends VectorPenalty {
  private final double radius;

  BallBlock(double @Nullable [][] map, double[] center, double radius) {
    super(map, center.length, Dense.scaled(-1, center));
    this.radius = radius;
  }

  @Override
  void forceAt(double[] point, double[] into) {
    double norm = Vectors.norm(point);
    double factor = norm <= radius ? 0 : sigma * (norm - radius) / norm;
    for (int j = 0; j < length; j++) {
      into[j] = factor * point[j];
    }
  }

  @Override
  void curvature(Products products) {
    double norm = Vectors.norm(v);
    if (norm > radius) {
      for (int j = 0; j < length; j++) {
        emit(products, sigma * (norm - radius) / norm, j);
      }
      emit(products, sigma * radius / norm / norm / norm, v);
    }
  }

  @Override
  public void measure(Scales scales) {
    measure(scales, radius, 0);
  }
}
