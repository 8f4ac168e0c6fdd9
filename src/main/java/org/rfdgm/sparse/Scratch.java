package org.rfdgm.sparse;

import java.lang.ref.WeakReference;

/**
 * Vectors that live for one solve. All solvers of a thread share them, which spares memory and
 * keeps them in the cache. Each is written before it is read, so no result depends on earlier
 * contents.
 */
final class Scratch {
  private static final ThreadLocal<WeakReference<Scratch>> OF_THREAD = new ThreadLocal<>();

  /** The objective's linear part. */
  final double[] linear;

  final double[] gradient;
  final double[] trial;
  final double[] right;
  final double[] step;
  final double[] inverseDiagonal;
  final double[] product;
  final boolean[] free;

  /** The side of 0 on which each free variable stays: 1, -1, or 0 for either. */
  final byte[] side;

  Scratch(int dimension) {
    linear = new double[dimension];
    gradient = new double[dimension];
    trial = new double[dimension];
    right = new double[dimension];
    step = new double[dimension];
    inverseDiagonal = new double[dimension];
    product = new double[dimension];
    free = new boolean[dimension];
    side = new byte[dimension];
  }

  static Scratch of(int dimension) {
    WeakReference<Scratch> held = OF_THREAD.get();
    Scratch scratch = held == null ? null : held.get();
    if (scratch == null || scratch.linear.length != dimension) {
      scratch = new Scratch(dimension);
      OF_THREAD.set(new WeakReference<>(scratch));
    }
    return scratch;
  }
}
