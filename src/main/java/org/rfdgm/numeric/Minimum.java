package org.rfdgm.numeric;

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

  /** Minimizes a program that need not be strongly convex, bounded or feasible. */
  public static Minimum of(Program program) {
    Minimum start = feasiblePoint(program);
    return start.status == Status.OPTIMAL ? new ProximalPoint(program).from(start.point) : start;
  }

  /** Finds a point that meets the program's constraints, near 0; it then counts as optimal. */
  public static Minimum feasiblePoint(Program program) {
    Program constraints = program.constraintsOnly();
    int d = program.dimension;
    double[] x = new double[d];
    if (constraints.isPlainlyEmpty()) {
      return infeasible(x);
    }
    if (constraints.isBoxed()) {
      constraints.argmax().solve(new double[d], 1, x);
      return new Minimum(Status.OPTIMAL, x, "");
    }
    Blocks blocks = Blocks.of(constraints);
    SolverScales scales = new SolverScales(constraints, blocks);
    double[] curvature = scales.evenCurvature();
    MultiplierMethod method =
        new MultiplierMethod(constraints, blocks, scales.lengths(), curvature);
    return switch (method.solve(x, curvature)) {
      case SOLVED -> new Minimum(Status.OPTIMAL, method.newton.x, "");
      case CONFLICT -> infeasible(x);
      case OVERFLOW, STALLED ->
          new Minimum(Status.UNKNOWN, x, "the solver could not tell whether the sets meet");
    };
  }

  private static Minimum infeasible(double[] x) {
    return new Minimum(
        Status.INFEASIBLE, x, "the problem is infeasible: no point lies in all the sets");
  }
}
