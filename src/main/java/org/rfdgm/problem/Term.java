package org.rfdgm.problem;

import org.rfdgm.support.Encoder;

/**
 * One convex summand of a node's objective. {@link Terms} has the built-in ones.
 *
 * <p>To add your own, implement {@link SmoothTerm}, {@link ProximalTerm} or {@link ArgmaxTerm}: a
 * value and a subgradient alone do not allow an exact local solve. A term must be immutable and
 * safe to call from several threads, and must not change or keep the arrays that it is given.
 */
public interface Term {
  /** Returns the number of variables. */
  int dimension();

  /** Returns the value at {@code x}. */
  double value(double[] x);

  /** Adds a subgradient at {@code x} to {@code into}. */
  void addSubgradient(double[] x, double[] into);

  /** Returns a theta for which the term minus (theta/2)|x|^2 is convex. The default is 0. */
  default double convexity() {
    return 0;
  }

  /** Returns a Lipschitz constant of the gradient; by default infinity, for none. */
  default double smoothness() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns a bound on the norm of every subgradient; by default infinity, for none. */
  default double lipschitz() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Writes the term's data for a checkpoint or a cluster worker. The class then needs a public
   * constructor that reads the same data from a {@link org.rfdgm.support.Decoder}; if it writes
   * nothing, as by default, it needs one without arguments.
   */
  default void write(Encoder out) {}
}
