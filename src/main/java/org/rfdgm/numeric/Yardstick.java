package org.rfdgm.numeric;

import java.util.Arrays;

/**
 * The sizes against which one solve's errors count. Each variable is measured by its own size, so
 * units do not matter. So that a true 0 can be reached, each size has a small floor from the other
 * variables, compared through their curvatures, and from the largest size seen in the solve.
 */
final class Yardstick {
  private static final double FROM_OTHERS = 1e-6;
  private static final double FROM_THE_PAST = 1e-10;

  final double[] curvature;
  private final NewtonMethod newton;
  private final double[] root;
  private final double[] size;

  /** The largest |x_k| since the blocks last started from x. */
  private final double[] farthest;

  private double length;
  private double peakLength;
  private double peakForce;

  Yardstick(NewtonMethod newton) {
    this.newton = newton;
    int d = newton.x.length;
    curvature = new double[d];
    root = new double[d];
    size = new double[d];
    farthest = new double[d];
  }

  void setCurvature(int k, double value) {
    if (value != curvature[k]) {
      curvature[k] = value;
      root[k] = Math.sqrt(value);
    }
  }

  void start() {
    peakLength = 0;
    peakForce = 0;
    clearDrift();
  }

  /** Notes the current point, and returns the largest relative entry of its gradient. */
  double residual() {
    double force = 0;
    length = 0;
    for (int k = 0; k < root.length; k++) {
      double entry = Math.abs(newton.x[k]);
      farthest[k] = Math.max(farthest[k], entry);
      length = Math.max(length, entry * root[k]);
      force = Math.max(force, newton.magnitude[k] / root[k]);
    }
    peakLength = Math.max(peakLength, length);
    peakForce = Math.max(peakForce, Math.min(force, length));
    double floor = FROM_OTHERS * force + FROM_THE_PAST * peakForce + NewtonMethod.TINY;
    double worst = 0;
    for (int k = 0; k < root.length; k++) {
      worst =
          Math.max(worst, Math.abs(newton.gradient[k]) / (newton.magnitude[k] + floor * root[k]));
    }
    return worst;
  }

  /** Returns each variable's size at the point last noted. */
  double[] size() {
    double floor = FROM_OTHERS * length + FROM_THE_PAST * peakLength + NewtonMethod.TINY;
    for (int k = 0; k < root.length; k++) {
      size[k] = Math.abs(newton.x[k]) + floor / root[k];
    }
    return size;
  }

  /**
   * Returns whether x has been so far out that the blocks' increments may have lost track of it.
   */
  boolean hasDrifted() {
    for (int k = 0; k < root.length; k++) {
      if (farthest[k] > 100 * size[k]) {
        return true;
      }
    }
    return false;
  }

  void clearDrift() {
    Arrays.fill(farthest, 0);
  }

  /** Returns how many times the constraints' forces outweigh the objective's. */
  double strain() {
    double all = 0;
    double objective = length + NewtonMethod.TINY;
    for (int k = 0; k < root.length; k++) {
      all = Math.max(all, newton.magnitude[k] / root[k]);
      objective = Math.max(objective, newton.objectiveMagnitude[k] / root[k]);
    }
    return all / objective;
  }
}
