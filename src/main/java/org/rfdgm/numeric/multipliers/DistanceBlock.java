package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;

/** The function weight * |z| of z = Mx + offset. */
final class DistanceBlock extends VectorPenalty {
  private final double weight;
  private final double[] tangent;

  /** Whether the force is weak enough to be a subgradient at the center. */
  private boolean centered;

  DistanceBlock(double weight, double @Nullable [][] map, double[] offset) {
    super(map, offset.length, offset);
    this.weight = weight;
    tangent = new double[length];
  }

  @Override
  void forceAt(double[] shift, double[] into) {
    for (int j = 0; j < length; j++) {
      into[j] = z[j] + shift[j];
    }
    double factor = Math.min(sigma, weight / Vectors.norm(into));
    for (int j = 0; j < length; j++) {
      into[j] *= factor;
    }
  }

  @Override
  void evaluate() {
    super.evaluate();
    centered = sigma * Vectors.norm(v) < weight;
    if (centered) {
      System.arraycopy(z, 0, gap, 0, length);
    }
  }

  @Override
  int side(int j) {
    return centered ? 0 : 1;
  }

  @Override
  void curvature(Products products) {
    if (centered) {
      for (int j = 0; j < length; j++) {
        products.add(sigma, row(j), gap[j]);
      }
      return;
    }
    // The projector on the plane normal to v is the sum of its columns' outer products.
    double norm = Vectors.norm(v);
    for (int j = 0; j < length; j++) {
      for (int k = 0; k < length; k++) {
        tangent[k] = (k == j ? 1 : 0) - (v[j] / norm) * (v[k] / norm);
      }
      products.add(weight / norm, row(tangent), Vectors.dot(tangent, gap));
    }
  }

  @Override
  public double recession(double[] direction) {
    double[] image = new double[length];
    Arrays.setAll(image, j -> map.dot(j, direction));
    return weight * Vectors.norm(image) * (1 + NEGLIGIBLE);
  }
}
