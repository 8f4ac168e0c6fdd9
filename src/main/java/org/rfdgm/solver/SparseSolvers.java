package org.rfdgm.solver;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.Argmax;
import org.rfdgm.numeric.Minimum;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.SparsePrograms;
import org.rfdgm.scales.Geometry;
import org.rfdgm.sparse.CommonPoint;
import org.rfdgm.sparse.LossShape;
import org.rfdgm.sparse.SeparableArgmax;
import org.rfdgm.sparse.SparseArgmax;
import org.rfdgm.sparse.SparseArgmax.Mode;
import org.rfdgm.sparse.SparseGeometry;
import org.rfdgm.sparse.SparseProgram;
import org.rfdgm.support.Internal;

/**
 * The way to the sparse solver. Each method returns null where that solver does not apply, or where
 * the general one is the better choice.
 */
@Internal
public final class SparseSolvers {
  /** Up to so many variables, a node without rows may factor a full metric. */
  private static final int LARGEST_FULL = 400;

  private SparseSolvers() {}

  /**
   * Returns a node's argmax in a metric.
   *
   * @param exact false for a method that tolerates an error which is small beside its own steps
   */
  public static @Nullable Argmax argmax(LocalProblem node, Metric metric, boolean exact) {
    SparseProgram program = SparsePrograms.of(List.of(node));
    if (program == null) {
      return withoutRows(node, metric);
    }
    return gramIsCheaper(program)
        ? null
        : new SparseArgmax(program, metric, exact ? Mode.EXACT : Mode.TRACKING);
  }

  /** The general solver would take a full matrix for a bounded intercept, or for a full metric. */
  private static @Nullable Argmax withoutRows(LocalProblem node, Metric metric) {
    SparseProgram program =
        SparsePrograms.withoutRows(node.dimension(), node.objective(), node.constraints());
    if (program == null) {
      return null;
    }
    if (metric.isDiagonal()) {
      return program.limits().isEmpty()
          ? null
          : SeparableArgmax.of(program.separable(), program.limits(), metric);
    }
    return node.dimension() > LARGEST_FULL ? new SparseArgmax(program, metric, Mode.EXACT) : null;
  }

  /** Returns F* and a minimizer, or the reason why they were not found. */
  public static @Nullable Reference reference(Problem problem) {
    SparseProgram program = SparsePrograms.of(problem.nodes());
    if (program == null) {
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
      new SparseArgmax(program, Metric.IDENTITY, Mode.CENTRAL).solve(new double[d], 0, x);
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
    SparseProgram program = SparsePrograms.withoutRows(d, List.of(), sets);
    return program == null || program.limits().isEmpty() ? null : CommonPoint.of(program, margin);
  }

  public static @Nullable Geometry geometry(Problem problem) {
    SparseProgram program = SparsePrograms.of(problem.nodes());
    return program == null ? null : SparseGeometry.of(program, problem.size());
  }

  /** Under the squared loss, many long rows cost more in each round than their Gram matrix. */
  private static boolean gramIsCheaper(SparseProgram program) {
    double d = program.dimension();
    return program.loss().equals(LossShape.squared())
        && d <= 1_000
        && 2 * d * d <= program.productCost();
  }
}
