package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;

/**
 * The constraint that the l1 norm of z = Mx + offset is at most the radius. Each entry has its own
 * stiffness. The force on an entry is capped by one threshold; an entry below the cap is pinned to
 * 0, and the others make up the radius.
 */
final class L1BallBlock extends VectorPenalty {
  private final double radius;
  private final double[] signs;

  /** The l1 norm of z minus the radius, kept by increments so that the force has no noise. */
  private double overshoot;

  /** The cap on the force at {@link #v}; 0 inside the ball. */
  private double cap;

  /** By how much the entries that are not pinned exceed the radius. */
  private double excess;

  /** The sum of 1 / stiffness over those entries. */
  private double give;

  L1BallBlock(double @Nullable [][] map, double[] offset, double radius) {
    super(map, offset.length, offset);
    this.radius = radius;
    signs = new double[length];
  }

  /** Returns |z_j + shift| - |z_j| without cancellation. */
  private double gain(int j, double shift) {
    double moved = z[j] + shift;
    return (z[j] > 0) == (moved > 0)
        ? (moved > 0 ? shift : -shift)
        : Math.abs(moved) - Math.abs(z[j]);
  }

  /** Michelot's iteration, with weights: the cap only rises, and pins the entries below it. */
  private double capAt(double[] shift) {
    double level = 0;
    while (true) {
      double surplus = overshoot;
      double softness = 0;
      for (int j = 0; j < length; j++) {
        if (stiffness(j) * Math.abs(z[j] + shift[j]) > level) {
          surplus += gain(j, shift[j]);
          softness += 1 / stiffness(j);
        } else {
          surplus -= Math.abs(z[j]);
        }
      }
      if (softness == 0 || !(surplus / softness > level)) {
        return level;
      }
      level = surplus / softness;
    }
  }

  @Override
  void forceAt(double[] shift, double[] into) {
    double level = capAt(shift);
    for (int j = 0; j < length; j++) {
      into[j] = Dense.clamp(stiffness(j) * (z[j] + shift[j]), -level, level);
    }
  }

  @Override
  public void moveTo(double[] x) {
    overshoot = -radius;
    for (int j = 0; j < length; j++) {
      overshoot += Math.abs(map.dot(j, x) + offset[j]);
    }
    super.moveTo(x);
  }

  @Override
  public void move(double t) {
    for (int j = 0; j < length; j++) {
      overshoot += gain(j, t * rate[j]);
    }
    super.move(t);
  }

  @Override
  void evaluate() {
    super.evaluate();
    cap = Dense.largest(force);
    excess = overshoot;
    give = 0;
    for (int j = 0; j < length; j++) {
      signs[j] = Math.abs(force[j]) == cap ? Math.signum(force[j]) : 0;
      excess -= Math.abs(z[j]) - signs[j] * z[j];
      give += Math.abs(signs[j]) / stiffness(j);
    }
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
      return Math.max(0, overshoot) / radius;
    }
    double worst = 0;
    double scale = 0;
    for (int j = 0; j < length; j++) {
      double own = Math.min(Math.abs(offset[j]) + map.size(j, size), 1e3 * radius);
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
}
