package org.rfdgm.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.boxed.BoxedArgmax;
import org.rfdgm.numeric.multipliers.ProximalPoint;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.program.ProgramMapping;
import org.rfdgm.qp.QpBuilder;
import org.rfdgm.qp.QpForm;
import org.rfdgm.support.Internal;

/** Minimizes a program once, with the solver that {@link SolverChoice} picks. */
@Internal
public final class Minimizer {
  private Minimizer() {}

  /** Minimizes a program that need not be strongly convex, bounded or feasible. */
  public static Minimum of(Program program) {
    Minimum sparse = ofSparse(program);
    return sparse != null ? sparse : ofDense(program);
  }

  /** Returns null if the program's rows are not sparse, or if the dense solver has to decide. */
  private static @Nullable Minimum ofSparse(Program program) {
    if (!SolverChoice.hasSparseRows(program)) {
      return null;
    }
    Minimum found = QpForm.minimum(QpForm.of(program).solver(), program.dimension(), 0);
    return found.status() == Minimum.Status.UNKNOWN
            && SolverChoice.retriesDensely(program.dimension())
        ? null
        : found;
  }

  private static Minimum ofDense(Program program) {
    Minimum start = feasiblePoint(program);
    return start.status() == Minimum.Status.OPTIMAL
        ? ProximalPoint.minimum(program, start.point())
        : start;
  }

  /** Minimizes a program in a frame, or in as much of it as doubles need. */
  public static Minimum of(Program program, Frame frame) {
    Frame needed =
        SolverChoice.minimizesInMetric(program, frame.metric())
            ? frame
            : new Frame(Metric.IDENTITY, frame.origin());
    Minimum found = of(ProgramMapping.in(needed, program));
    if (found.status() == Minimum.Status.INFEASIBLE && !needed.isPlain()) {
      // Seen from close by, constraints that repeat each other may differ by their rounding.
      return of(program);
    }
    double[] x = needed.point(found.point());
    double[] lower = program.lower();
    double[] upper = program.upper();
    Arrays.setAll(x, k -> Dense.clamp(x[k], lower[k], upper[k]));
    return new Minimum(found.status(), x, found.detail());
  }

  /** Finds a point that meets the program's constraints, near 0; it then counts as optimal. */
  public static Minimum feasiblePoint(Program program) {
    Program constraints = program.constraintsOnly();
    int d = program.dimension();
    double[] x = new double[d];
    if (constraints.isPlainlyEmpty()) {
      return Minimum.infeasible(x);
    }
    if (constraints.isBoxed()) {
      BoxedArgmax.of(constraints).solve(new double[d], 1, x);
      return new Minimum(Minimum.Status.OPTIMAL, x, "");
    }
    if (SolverChoice.hasSparseRows(constraints)) {
      QpBuilder nearest = QpForm.of(constraints);
      IntStream.range(0, d).forEach(k -> nearest.addMetric(k, k, 1));
      Minimum found = QpForm.minimum(nearest.solver(), d, 1);
      if (found.status() != Minimum.Status.UNKNOWN || !SolverChoice.retriesDensely(d)) {
        return found;
      }
    }
    return ProximalPoint.feasiblePoint(constraints);
  }
}
