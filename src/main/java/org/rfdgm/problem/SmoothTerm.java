package org.rfdgm.problem;

import org.rfdgm.linalg.Vectors;

/**
 * A differentiable convex term given by its gradient, which must exist everywhere. The solver uses
 * Newton's method with a Hessian from differences of gradients. Gradient methods take gradient
 * steps on it. Declare {@link #smoothness()} if you know it: their default steps otherwise rest on
 * an estimate, and the run warns of that.
 */
public interface SmoothTerm extends Term {
  /** Writes the gradient at {@code x} into {@code into}. */
  void gradient(double[] x, double[] into);

  @Override
  default void addSubgradient(double[] x, double[] into) {
    double[] gradient = new double[x.length];
    gradient(x, gradient);
    Vectors.add(1, gradient, into);
  }
}
