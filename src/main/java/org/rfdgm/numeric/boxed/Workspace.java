package org.rfdgm.numeric.boxed;

/**
 * Vectors that an {@link ActiveSet} needs only while its pattern changes. All solvers of a thread
 * share them, which spares a million nodes their own. Each is written before it is read.
 */
record Workspace(double[] first, double[] second, double[] third, boolean[] flags) {
  private static final ThreadLocal<Workspace> OF_THREAD = new ThreadLocal<>();

  static Workspace of(int length) {
    Workspace held = OF_THREAD.get();
    if (held == null || held.first.length != length) {
      held =
          new Workspace(
              new double[length], new double[length], new double[length], new boolean[length]);
      OF_THREAD.set(held);
    }
    return held;
  }
}
