package org.rfdgm.theory;

import java.util.stream.IntStream;
import org.rfdgm.method.rfdgm.RfdgmPlan;

/**
 * Theorem 1: every {@code window} rounds take at least the share {@code contraction} off the
 * regularized dual gap. The rate in (12) is 1 minus this share, which a double often cannot hold.
 */
record Rate(int window, double contraction) {
  /** The contraction is above 0 only if every κ_i is, and the step meets (11). */
  static Rate of(RfdgmPlan plan, Mixing mixing, double leastWeight) {
    int nodes = mixing.windows().rounds().nodes();
    int window = mixing.windows().length();
    double kappa = IntStream.range(0, nodes).mapToDouble(plan::kappa).min().orElseThrow();
    double delta = plan.delta();
    double c = plan.step() * delta;
    double rho = (c - c * c / 2) / delta;
    double eta =
        3.0 * window * mixing.degree() * plan.smoothness() * c * c / delta + 3 / leastWeight;
    return new Rate(window, 2 * kappa * rho * mixing.connectivity() / eta);
  }

  /** Returns (48), in whole windows: the rounds that bring a gap down to σ. */
  double roundsUntil(double gap, double sigma) {
    return window * Math.ceil(Math.max(0, StrictMath.log(gap / sigma)) / contraction);
  }
}
