package org.rfdgm.run;

import org.rfdgm.support.Internal;

/** The heap that a run of the default method takes for one node. */
@Internal
public final class RunMemory {
  private RunMemory() {}

  /** Returns the bytes for the node's actor, solver, state, readings and checkpoint. */
  public static double perNode(long variables) {
    return 1500 + 400.0 * (double) variables;
  }

  /** Returns the bytes for a full quadratic and its factor. */
  public static double perMatrix(long variables) {
    return 16.0 * (double) variables * (double) variables;
  }
}
