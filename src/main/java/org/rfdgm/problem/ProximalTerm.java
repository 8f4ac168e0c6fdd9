package org.rfdgm.problem;

import org.rfdgm.linalg.Vectors;

/** A closed convex term f given by its proximal operator, which must be exact up to rounding. */
public interface ProximalTerm extends Term {
  /** Writes into {@code into} the minimizer over all u of f(u) + |u - v|^2 / (2 step). */
  void prox(double[] v, double step, double[] into);

  /**
   * Adds the subgradient that a very short proximal step from {@code x} reveals. It belongs to a
   * point next to {@code x}; override this method if you know an exact one.
   */
  @Override
  default void addSubgradient(double[] x, double[] into) {
    double step = 1e-8 * Math.max(1, Vectors.norm(x));
    double[] near = new double[x.length];
    prox(x, step, near);
    for (int k = 0; k < x.length; k++) {
      into[k] += (x[k] - near[k]) / step;
    }
  }
}
