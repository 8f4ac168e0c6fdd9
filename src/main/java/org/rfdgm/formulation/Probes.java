package org.rfdgm.formulation;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.rfdgm.problem.LocalProblem;

/** Measures a node's objective beside a point, where a guess at its shape will not do. */
final class Probes {
  /** The units in the last place by which a computed entry may be off. */
  private static final int LAST_PLACES = 4;

  /** The number of directions, which come in opposite pairs. */
  static final int COUNT = 4;

  private Probes() {}

  /** Returns a fixed number between 1/2 and 1 in size, for directions that favor no structure. */
  static double entry(int probe, int k) {
    double draw = new SplittableRandom((long) COUNT * k + probe / 2).nextDouble(-0.5, 0.5);
    return (probe % 2 == 0 ? 1 : -1) * (draw + Math.copySign(0.5, draw));
  }

  /**
   * Returns how much f changes when each entry of x is off by its last places and by a further
   * error. That takes in steep kinks, and digits that f itself cancels.
   */
  static double rounding(LocalProblem node, double[] x, IntToDoubleFunction error) {
    double value = node.value(x);
    double most = LAST_PLACES * Math.ulp(value);
    double[] beside = new double[x.length];
    for (int probe = 0; probe < COUNT; probe++) {
      for (int k = 0; k < x.length; k++) {
        double step = LAST_PLACES * Math.ulp(x[k]) + error.applyAsDouble(k);
        beside[k] = x[k] + 2 * entry(probe, k) * step;
      }
      double change = Math.abs(node.value(beside) - value);
      most = Double.isFinite(change) ? Math.max(most, change) : most;
    }
    return most;
  }
}
