package org.rfdgm.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The centralized solution of a problem.
 *
 * @param objective F*, or NaN unless the kind is {@code OPTIMAL}
 * @param solution a minimizer in the nodes' coordinates, or NaNs
 * @param detail why there is no F*; empty if there is one
 */
@Internal
public record Reference(Kind kind, double objective, double[] solution, String detail) {

  /** What the solver found out. */
  public enum Kind {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    UNKNOWN
  }

  /** Minimizes the sum of the objectives of nodes that all hold all variables. */
  public static Reference solve(Problem problem) {
    return solve(problem, null, () -> Geometries.of(problem).frame());
  }

  /** Does the same from the solution of a like problem, and in that problem's metric. */
  public static Reference solveFrom(Problem problem, double[] start, Metric metric) {
    Reference found = solve(problem, start, () -> new Frame(metric, start));
    return found.kind == Kind.OPTIMAL ? found : solve(problem);
  }

  private static Reference solve(
      Problem problem, double @Nullable [] start, Supplier<Frame> frame) {
    if (!problem.rowsAtHand()) {
      Minimum point = Minimizer.feasiblePoint(Programs.constraints(problem.nodes(), 0));
      return point.status() == Minimum.Status.INFEASIBLE
          ? named(infeasible(problem, point.detail()), problem)
          : unknown(problem, "the rows stay at their sites");
    }
    Reference sparse = SparseSolvers.reference(problem, start);
    if (sparse != null
        && (sparse.kind != Kind.UNKNOWN || !SolverChoice.retriesDensely(problem.dimension()))) {
      return sparse;
    }
    Program program;
    try {
      program = Programs.of(problem.nodes());
    } catch (BadInputException e) {
      return without(Kind.UNKNOWN, problem, String.valueOf(e.getMessage()));
    }
    return named(of(Minimizer.of(program, frame.get()), problem), problem);
  }

  /** Adds to a finding of infeasibility which sets conflict. */
  static Reference named(Reference found, Problem problem) {
    return found.kind == Kind.INFEASIBLE
        ? infeasible(problem, ConflictingSets.of(problem).orElse(found.detail))
        : found;
  }

  static Reference of(Minimum minimum, Problem problem) {
    return switch (minimum.status()) {
      case OPTIMAL -> at(minimum.point(), problem);
      case INFEASIBLE -> without(Kind.INFEASIBLE, problem, minimum.detail());
      case UNBOUNDED -> without(Kind.UNBOUNDED, problem, minimum.detail());
      case UNKNOWN -> without(Kind.UNKNOWN, problem, minimum.detail());
    };
  }

  public static Reference unknown(Problem problem, String why) {
    return without(Kind.UNKNOWN, problem, why);
  }

  public static Reference infeasible(Problem problem, String why) {
    return without(Kind.INFEASIBLE, problem, why);
  }

  public void write(Encoder out) {
    out.writeString(kind.name());
    out.writeDouble(objective);
    out.writeDoubles(solution);
    out.writeString(detail);
  }

  public static Reference read(Decoder in) {
    return new Reference(
        Kind.valueOf(in.readString()), in.readDouble(), in.readDoubles(), in.readString());
  }

  private static Reference at(double[] x, Problem problem) {
    double sum = 0;
    for (LocalProblem node : problem.nodes()) {
      sum += node.value(node.own(x));
    }
    return Double.isFinite(sum)
        ? new Reference(Kind.OPTIMAL, sum, x, "")
        : without(Kind.UNKNOWN, problem, "the objective is not finite at the minimizer found");
  }

  private static Reference without(Kind kind, Problem problem, String detail) {
    return new Reference(kind, Double.NaN, Dense.filled(problem.dimension(), Double.NaN), detail);
  }
}
