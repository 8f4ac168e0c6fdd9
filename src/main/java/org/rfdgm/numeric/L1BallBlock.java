package org.rfdgm.numeric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The constraint that the l1 norm of z = Mx is at most the radius. Each entry has its own
 * stiffness. The force on an entry is capped by one threshold; an entry below the cap is pinned to
 * 0, and the others make up the radius.
 */
final class L1BallBlock extends VectorPenalty {
  private final double radius;
  private final double[] signs;

  /** The cap on the force at {@link #v}; 0 inside the ball. */
  private double cap;

  /** By how much the entries that are not pinned exceed the radius. */
  private double excess;

  /** The sum of 1 / stiffness over those entries. */
  private double give;

  L1BallBlock(double @Nullable [][] map, int dimension, double radius) {
    super(map, dimension, new double[dimension]);
    this.radius = radius;
    signs = new double[dimension];
  }

  /** Michelot's iteration, with weights: the cap only rises, and pins the entries below it. */
  private double capAt(double[] point) {
    double level = 0;
    while (true) {
      double sum = 0;
      double softness = 0;
      for (int j = 0; j < length; j++) {
        if (stiffness(j) * Math.abs(point[j]) > level) {
          sum += Math.abs(point[j]);
          softness += 1 / stiffness(j);
        }
      }
      double next = (sum - radius) / softness;
      if (!(next > level)) {
        return level;
      }
      level = next;
    }
  }

  @Override
  void forceAt(double[] point, double[] into) {
    double level = capAt(point);
    for (int j = 0; j < length; j++) {
      into[j] = Dense.clamp(stiffness(j) * point[j], -level, level);
    }
  }

  @Override
  void evaluate() {
    super.evaluate();
    cap = Dense.largest(force);
    excess = -radius;
    give = 0;
    for (int j = 0; j < length; j++) {
      signs[j] = Math.abs(force[j]) == cap ? Math.signum(force[j]) : 0;
      excess += signs[j] * z[j];
      give += Math.abs(signs[j]) / stiffness(j);
      gap[j] = z[j];
    }
  }

  @Override
  double cancelled(int j) {
    return signs[j] == 0 ? 0 : radius / give;
  }

  @Override
  int side(int j) {
    return (int) signs[j];
  }

  @Override
  void curvature(Products products) {
    if (cap > 0) {
      for (int j = 0; j < length; j++) {
        if (signs[j] == 0) {
          products.add(stiffness(j), row(j), z[j]);
        }
      }
      products.add(1 / give, row(signs), excess);
    }
  }

  @Override
  public double gap(double[] size) {
    if (cap == 0) {
      return Math.max(0, Dense.sumOfMagnitudes(z) - radius) / radius;
    }
    double worst = 0;
    double scale = 0;
    for (int j = 0; j < length; j++) {
      double own = Math.min(map.size(j, size), 1e3 * radius);
      scale = Math.max(scale, own);
      worst = Math.max(worst, (Math.abs(z[j]) - signs[j] * z[j]) / own);
    }
    return Math.max(worst, Math.abs(excess) / Math.max(radius, scale / 30));
  }

  @Override
  public void setStiffness(double level, double[] curvature) {
    super.setStiffness(level, curvature);
    Arrays.setAll(share, j -> level / map.compliance(j, curvature) / sigma);
  }

  @Override
  public void measure(Scales scales) {
    measure(scales, radius, 0);
  }
}
