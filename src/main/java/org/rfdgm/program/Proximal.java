package org.rfdgm.program;

import org.rfdgm.support.Internal;

/** A closed convex function h, known by its proximal operator. */
@Internal
@FunctionalInterface
public interface Proximal {
  /** Writes the minimizer of h(u) + |u - v|^2 / (2 step). */
  void apply(double[] v, double step, double[] into);
}
