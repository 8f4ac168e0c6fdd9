package org.rfdgm.numeric.multipliers;

import java.util.Arrays;

/**
 * The sizes against which one solve's errors count. Each variable is measured by its own size, so
 * units do not matter. So that a true 0 can be reached, each size has a small floor from the other
 * variables and from the largest size seen in the solve. Variables are compared both through their
 * curvatures and through their typical lengths, and the lower floor counts.
 */
final class ErrorScale {
  private static final double FROM_OTHERS = 1e-6;
  private static final double FROM_THE_PAST = 1e-10;

  /** Keeps ratios defined, and their squares normal, when everything is 0. */
  private static final double TINY = 1e-140;

  final double[] curvature;
  private final NewtonMethod newton;
  private final Norm byCurvature;
  private final Norm byLength;
  private final double[] size;

  /** The largest |x_k| since the blocks last started from x. */
  private final double[] farthest;

  private double sizeFromOthers;

  /** The largest entries of x and of the gradient's magnitude, in one system of units. */
  private final class Norm {
    final double[] unit;
    final double[] inverse;
    double length;
    double force;
    double objectiveForce;
    double peakLength;
    double peakForce;

    Norm(double[] unit) {
      this.unit = unit;
      inverse = Arrays.stream(unit).map(value -> 1 / value).toArray();
    }

    /** Counts only the given share of the current sizes towards the peaks. */
    void notePeaks(double share) {
      peakLength = larger(peakLength, share * length);
      peakForce = larger(peakForce, share * objectiveForce);
    }

    void measure() {
      length = 0;
      force = 0;
      objectiveForce = 0;
      for (int k = 0; k < unit.length; k++) {
        length = larger(length, Math.abs(newton.x[k]) * inverse[k]);
        force = larger(force, newton.magnitude[k] * unit[k]);
        objectiveForce = larger(objectiveForce, newton.objectiveMagnitude[k] * unit[k]);
      }
    }

    double lengthFloor(int k) {
      return (sizeFromOthers * length + FROM_THE_PAST * peakLength + TINY) * unit[k];
    }

    double forceFloor(int k) {
      return (sizeFromOthers * force + FROM_THE_PAST * peakForce + TINY) * inverse[k];
    }
  }

  ErrorScale(NewtonMethod newton, double[] typicalLengths) {
    this.newton = newton;
    int d = typicalLengths.length;
    curvature = new double[d];
    byCurvature = new Norm(new double[d]);
    byLength = new Norm(typicalLengths);
    size = new double[d];
    farthest = new double[d];
  }

  void setCurvature(int k, double value) {
    if (value != curvature[k]) {
      curvature[k] = value;
      byCurvature.inverse[k] = Math.sqrt(value);
      byCurvature.unit[k] = 1 / Math.sqrt(value);
    }
  }

  void start() {
    sizeFromOthers = FROM_OTHERS;
    byCurvature.peakLength = 0;
    byCurvature.peakForce = 0;
    byLength.peakLength = 0;
    byLength.peakForce = 0;
    clearDrift();
  }

  /** Notes the current point, and returns the largest relative entry of its gradient. */
  double residual() {
    byCurvature.measure();
    byLength.measure();
    // A visit far beyond the typical lengths must not blunt the tolerance after the return.
    double share = 1 / larger(1, byLength.length);
    byCurvature.notePeaks(share);
    byLength.notePeaks(share);
    double worst = 0;
    for (int k = 0; k < size.length; k++) {
      farthest[k] = larger(farthest[k], Math.abs(newton.x[k]));
      double floor = Math.min(byCurvature.forceFloor(k), byLength.forceFloor(k));
      worst = Math.max(worst, Math.abs(newton.gradient[k]) / (newton.magnitude[k] + floor));
    }
    return worst;
  }

  /** Returns each variable's size at the point last noted. */
  double[] size() {
    for (int k = 0; k < size.length; k++) {
      size[k] =
          Math.abs(newton.x[k]) + Math.min(byCurvature.lengthFloor(k), byLength.lengthFloor(k));
    }
    return size;
  }

  /**
   * Redundant constraints and flat directions can pass one variable's rounding error on to a much
   * smaller one.
   */
  void loosen() {
    sizeFromOthers = Math.min(1, 100 * sizeFromOthers);
  }

  /**
   * Returns whether x has been so far out that the blocks' increments may have lost track of it.
   */
  boolean hasDrifted() {
    for (int k = 0; k < size.length; k++) {
      if (farthest[k] > 30 * size[k]) {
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
    return byCurvature.force / larger(byCurvature.length + TINY, byCurvature.objectiveForce);
  }

  /** Quicker than {@link Math#max}, which must look for NaN. */
  private static double larger(double a, double b) {
    return b > a ? b : a;
  }
}
