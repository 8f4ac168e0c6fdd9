package org.rfdgm.method;

/**
 * All that the monitor ever tells the nodes: a flag and a factor, the same for every node. Only
 * recentered RFDGM uses them.
 *
 * @param flag the method's yes or no
 * @param factor what the method multiplies one shared number by
 */
public record Steer(boolean flag, double factor) {
  /** Changes nothing. */
  public static final Steer NONE = new Steer(false, 1);
}
