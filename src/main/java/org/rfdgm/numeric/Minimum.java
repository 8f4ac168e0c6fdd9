package org.rfdgm.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.qp.QpBuilder;
import org.rfdgm.qp.QpSolver;
import org.rfdgm.scales.SolverScales;
import org.rfdgm.support.Internal;

/** The outcome of minimizing a program. The point means something only if it is optimal. */
@Internal
public record Minimum(Status status, double[] point, String detail) {
  /** Below this condition number the solver needs no help, and keeps bounds and zeros exact. */
  private static final double MOST_CONDITION = 1e5;

  /** Up to so many variables, the dense solver tries what a sparse one could not decide. */
  public static final int LARGEST_RETRY = 200;

  /** How the search ended. */
  public enum Status {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    UNKNOWN
  }

  /** Minimizes a program that need not be strongly convex, bounded or feasible. */
  public static Minimum of(Program program) {
    Minimum sparse = ofSparse(program);
    return sparse != null ? sparse : ofDense(program);
  }

  /** Returns null if the program's rows are not sparse, or if the dense solver has to decide. */
  private static @Nullable Minimum ofSparse(Program program) {
    if (!QpForm.pays(program)) {
      return null;
    }
    Minimum found = of(QpForm.of(program).solver(), program.dimension, 0);
    return found.status == Status.UNKNOWN && program.dimension <= LARGEST_RETRY ? null : found;
  }

  /** Solves a quadratic program, of whose variables the first are wanted. */
  public static Minimum of(QpSolver solver, int dimension, double rho) {
    double[] x = new double[dimension];
    return switch (solver.solve(x, rho)) {
      case OPTIMAL -> {
        solver.point(x);
        yield new Minimum(Status.OPTIMAL, x, "");
      }
      case INFEASIBLE -> infeasible(x);
      case UNBOUNDED -> unbounded(x);
      case UNKNOWN ->
          new Minimum(Status.UNKNOWN, x, "the centralized solver did not reach its tolerance");
    };
  }

  static Minimum unbounded(double[] x) {
    return new Minimum(
        Status.UNBOUNDED,
        x,
        "the problem is unbounded: the objective falls without end along a feasible ray");
  }

  private static Minimum ofDense(Program program) {
    Minimum start = feasiblePoint(program);
    return start.status == Status.OPTIMAL ? new ProximalPoint(program).from(start.point) : start;
  }

  /** Minimizes a program in a frame, or in as much of it as doubles need. */
  public static Minimum of(Program program, Frame frame) {
    Frame needed =
        !QpForm.pays(program) && frame.metric().condition() > MOST_CONDITION
            ? frame
            : new Frame(Metric.IDENTITY, frame.origin());
    Minimum found = of(ProgramMapping.in(needed, program));
    if (found.status == Status.INFEASIBLE && !needed.isPlain()) {
      // Seen from close by, constraints that repeat each other may differ by their rounding.
      return of(program);
    }
    double[] x = needed.point(found.point);
    double[] lower = program.lower();
    double[] upper = program.upper();
    Arrays.setAll(x, k -> Dense.clamp(x[k], lower[k], upper[k]));
    return new Minimum(found.status, x, found.detail);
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
    if (QpForm.pays(constraints)) {
      QpBuilder nearest = QpForm.of(constraints);
      IntStream.range(0, d).forEach(k -> nearest.addMetric(k, k, 1));
      Minimum found = of(nearest.solver(), d, 1);
      if (found.status != Status.UNKNOWN || d > LARGEST_RETRY) {
        return found;
      }
    }
    Blocks blocks = Blocks.of(constraints);
    SolverScales scales = SolverScales.of(constraints);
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
