package org.rfdgm.program;

import org.rfdgm.support.Internal;

/** The outcome of minimizing a program. The point means something only if it is optimal. */
@Internal
public record Minimum(Status status, double[] point, String detail) {

  /** How the search ended. */
  public enum Status {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    UNKNOWN
  }

  public static Minimum unbounded(double[] x) {
    return new Minimum(
        Status.UNBOUNDED,
        x,
        "the problem is unbounded: the objective falls without end along a feasible ray");
  }

  public static Minimum infeasible(double[] x) {
    return new Minimum(
        Status.INFEASIBLE, x, "the problem is infeasible: no point lies in all the sets");
  }
}
