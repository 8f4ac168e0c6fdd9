package org.rfdgm.solver;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.Solver;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Minimum;
import org.rfdgm.scales.Geometry;
import org.rfdgm.sparse.CommonPoint;
import org.rfdgm.sparse.SparseArgmax;
import org.rfdgm.sparse.SparseArgmax.Mode;
import org.rfdgm.sparse.SparseGeometry;
import org.rfdgm.sparse.SparseProgram;
import org.rfdgm.support.Internal;

/**
 * The way to the sparse solver. Each method returns null where that solver does not apply, or where
 * {@link SolverChoice} prefers another.
 */
@Internal
public final class SparseSolvers {

  private SparseSolvers() {}

  /**
   * Returns a node's argmax in a metric.
   *
   * @param exact false for a method that tolerates an error which is small beside its own steps
   */
  public static @Nullable Argmax argmax(LocalProblem node, Metric metric, boolean exact) {
    ProblemForms.Special special = ProblemForms.withoutMatrices(node, metric, exact);
    return special == null ? null : special.argmax().get();
  }

  /** Returns F* and a minimizer, or the reason why they were not found. A start may be given. */
  static @Nullable Reference reference(Problem problem, double @Nullable [] start) {
    SparseProgram program = ProblemForms.longRows(problem.nodes());
    if (program == null || ProblemForms.central(problem) != Solver.LONG_ROWS) {
      return null;
    }
    int d = problem.dimension();
    double[] none = Dense.filled(d, Double.NaN);
    if (program.limits().stream().anyMatch(limit -> limit.from() > limit.to())) {
      String why = "the nodes' bounds on the intercept exclude each other";
      return new Reference(Reference.Kind.INFEASIBLE, Double.NaN, none, why);
    }
    double[] x = new double[d];
    String detail = "the objective is not finite at the minimizer found";
    try {
      SparseArgmax solver = new SparseArgmax(program, Metric.IDENTITY, Mode.CENTRAL);
      if (start != null) {
        solver.startAt(start);
      }
      solver.solve(new double[d], 0, x);
      program.centerClasses(x);
      double sum = 0;
      for (LocalProblem node : problem.nodes()) {
        sum += node.value(x);
      }
      if (Double.isFinite(sum)) {
        return new Reference(Reference.Kind.OPTIMAL, sum, x, "");
      }
    } catch (CancellationException e) {
      throw e;
    } catch (IllegalStateException e) {
      detail = String.valueOf(e.getMessage());
    }
    return new Reference(Reference.Kind.UNKNOWN, Double.NaN, none, detail);
  }

  /** Finds a point that keeps a margin from the bounds of all the nodes' sets. */
  static @Nullable Minimum feasiblePoint(List<LocalProblem> nodes, double margin) {
    int d = nodes.get(0).dimension();
    List<ConvexSet> sets = nodes.stream().flatMap(node -> node.constraints().stream()).toList();
    SparseProgram program = ProblemForms.withoutRows(d, List.of(), sets);
    return program == null || program.limits().isEmpty() ? null : CommonPoint.of(program, margin);
  }

  public static @Nullable Geometry geometry(Problem problem) {
    SparseProgram program = ProblemForms.longRows(problem.nodes());
    if (program == null) {
      return null;
    }
    Geometry sparse = SparseGeometry.of(program, problem.size());
    if (!SolverChoice.measuresDensely(program, sparse.frame().metric())) {
      return sparse;
    }
    // Columns that are exactly dependent do no harm, and keep the sparse solver.
    Geometry dense = Geometry.of(Programs.each(problem.nodes()));
    return SolverChoice.nearlyDependent(dense.frame().metric()) ? dense : sparse;
  }
}
