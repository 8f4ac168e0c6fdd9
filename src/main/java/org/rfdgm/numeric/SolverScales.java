package org.rfdgm.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;

/**
 * Guesses a typical length and curvature for each variable from the data, so that a search does not
 * depend on units. A length is the median of |target / a_k| over the rows. A poor guess costs
 * steps, not accuracy.
 */
final class SolverScales {
  /** A histogram bucket spans a factor of 4. */
  private static final int BUCKETS = 256;

  private final int[][] histogram;
  private final double[] force;
  private final List<double[]> rowsThroughZero = new ArrayList<>();
  private final double[] length;
  private final Symmetric hessian;

  SolverScales(Program program, Blocks blocks) {
    int d = program.dimension;
    hessian = blocks.hessian();
    histogram = new int[d][BUCKETS];
    force = program.l1().clone();
    length = new double[d];
    double[] linear = program.linear();
    double[] lower = program.lower();
    double[] upper = program.upper();
    blocks.all().forEach(block -> block.measure(this));
    for (int k = 0; k < d; k++) {
      force[k] += Math.abs(linear[k]);
      length[k] = median(histogram[k]);
      if (length[k] == 0) {
        double byCurvature = hessian.diagonal(k) > 0 ? force[k] / hessian.diagonal(k) : 0;
        length[k] = smallest(byCurvature, lower[k], upper[k]);
      }
    }
    spreadLengths();
  }

  /** Notes a function of a'x - target with slopes up to the given one; 0 for a constraint. */
  void addRow(double[] a, double target, double slope) {
    boolean telling = isTelling(target / Dense.largest(a));
    for (int k = 0; k < a.length; k++) {
      force[k] += slope * Math.abs(a[k]);
      if (a[k] != 0 && telling) {
        int bucket = (Math.getExponent(target) - Math.getExponent(a[k]) + BUCKETS) / 2;
        histogram[k][Math.max(0, Math.min(BUCKETS - 1, bucket))]++;
      }
    }
    if (!telling && slope == 0) {
      rowsThroughZero.add(a);
    }
  }

  double[] lengths() {
    return length;
  }

  /** Returns the curvatures under which a step of one length costs the same for all variables. */
  double[] evenCurvature() {
    double[] energies = new double[length.length];
    Arrays.setAll(energies, k -> ownCurvature(k) * length[k] * length[k]);
    double[] sorted = Arrays.stream(energies).filter(energy -> energy > 0).sorted().toArray();
    double energy = sorted.length == 0 ? 1 : sorted[(sorted.length - 1) / 2];
    return Arrays.stream(length).map(unit -> energy / unit / unit).toArray();
  }

  /** Returns the objective's own curvatures, or even ones for variables that it does not use. */
  double[] curvature() {
    double[] even = evenCurvature();
    double[] curvature = new double[length.length];
    Arrays.setAll(curvature, k -> ownCurvature(k) > 0 ? ownCurvature(k) : even[k]);
    return curvature;
  }

  private double ownCurvature(int k) {
    return Math.max(0, hessian.diagonal(k)) + force[k] / length[k];
  }

  /** A variable with no length of its own takes one from a row that it shares, or else 1. */
  private void spreadLengths() {
    for (int pass = 0; pass < 3; pass++) {
      for (double[] a : rowsThroughZero) {
        double size = Dense.dotOfMagnitudes(a, length);
        for (int k = 0; k < a.length; k++) {
          length[k] = length[k] == 0 && a[k] != 0 ? size / Math.abs(a[k]) : length[k];
        }
      }
    }
    Arrays.setAll(length, k -> length[k] > 0 ? Dense.clamp(length[k], 1e-70, 1e70) : 1);
  }

  private static double median(int[] counts) {
    long left = (Arrays.stream(counts).asLongStream().sum() + 1) / 2;
    for (int bucket = 0; left > 0; bucket++) {
      left -= counts[bucket];
      if (left <= 0) {
        return Math.scalb(1.0, 2 * bucket - BUCKETS);
      }
    }
    return 0;
  }

  /** Whether a length is neither a 0 with rounding errors nor a stand-in for infinity. */
  private static boolean isTelling(double length) {
    return Math.abs(length) > 1e-14 && Math.abs(length) < 1e18;
  }

  /** Returns the least telling magnitude, or 0. */
  private static double smallest(double... values) {
    return Arrays.stream(values).map(Math::abs).filter(SolverScales::isTelling).min().orElse(0);
  }
}
