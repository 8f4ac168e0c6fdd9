package org.rfdgm.solver;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.Argmax;
import org.rfdgm.numeric.Minimum;
import org.rfdgm.numeric.Program;
import org.rfdgm.numeric.QpForm;
import org.rfdgm.problem.ArgmaxTerm;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.problem.ProximalTerm;
import org.rfdgm.problem.SparsePrograms;
import org.rfdgm.problem.Term;
import org.rfdgm.sparse.LossShape;
import org.rfdgm.sparse.SeparableArgmax;
import org.rfdgm.sparse.SparseArgmax;
import org.rfdgm.sparse.SparseArgmax.Mode;
import org.rfdgm.sparse.SparseProgram;
import org.rfdgm.support.Internal;

/**
 * Picks the solver for a node's problem and for the whole one. All thresholds of that choice stand
 * here. The dense solvers take any problem of moderate size, and the others take one form each.
 */
@Internal
public final class SolverChoice {
  /** Up to so many columns, full rows and matrices are quicker than following the nonzeros. */
  private static final int NARROW = 64;

  /** Up to so many variables, a node without rows may factor a full metric. */
  private static final int LARGEST_FULL_METRIC = 400;

  /** Up to so many variables, a Gram matrix may stand for the rows of a squared loss. */
  private static final int LARGEST_GRAM = 1_000;

  /** The most variables of a partitioned problem that the dense solver takes centrally. */
  private static final int LARGEST_FULL_SUM = 1_000;

  /** Past this condition number a Gram matrix has too few digits, and so has the sparse solver. */
  private static final double NEARLY_DEPENDENT = 2e9;

  /** The condition number of a metric from a Gram matrix that may have hidden such columns. */
  private static final double SUSPECT = 1e8;

  /** The most multiplications that factoring the rows themselves may take. */
  private static final double MOST_FACTORING = 2e9;

  /** A solver for one form of problem. It works in x, with the metric in its proximal term. */
  record Special(Solver solver, Supplier<Argmax> argmax) {}

  private SolverChoice() {}

  /** Names the solver of a node that works in its own variables. */
  public static Solver local(LocalProblem node) {
    Special special = special(node, Metric.IDENTITY, true);
    if (special != null) {
      return special.solver();
    }
    Program program = Programs.of(List.of(node));
    if (!program.isBoxed()) {
      return general(program);
    }
    return program.hessian().isDiagonal() ? Solver.CLOSED_FORM : Solver.ACTIVE_SET;
  }

  /**
   * Returns the first special solver whose form the node has, or null for the dense ones.
   *
   * @param exact false for a method that tolerates an error which is small beside its own steps
   */
  static @Nullable Special special(LocalProblem node, Metric metric, boolean exact) {
    if (node.soleTerm() instanceof PriceTerm priced) {
      return new Special(Solver.PRICES, () -> priced.solver(metric));
    }
    Special sparse = withoutMatrices(node, metric, exact);
    Argmax own = sparse == null && metric.isIdentity() ? ownFormula(node) : null;
    return own == null ? sparse : new Special(Solver.OWN, () -> own);
  }

  /** Chooses for the sum of all nodes' problems. */
  public static Solver central(Problem problem) {
    if (problem.nodes().get(0).soleTerm() instanceof PriceTerm) {
      boolean sparse =
          hasManySharedRows(problem.dimension())
              && problem.nodes().stream()
                  .allMatch(
                      node ->
                          !(node.soleTerm() instanceof PriceTerm term)
                              || hasSparseForm(term.node().own()));
      return sparse ? Solver.SPARSE_CONSTRAINTS : Solver.PRICES;
    }
    if (problem.partitioned()) {
      return problem.nodes().stream().allMatch(node -> QpForm.exists(Programs.of(List.of(node))))
          ? Solver.SPARSE_CONSTRAINTS
          : Solver.MULTIPLIERS;
    }
    return hasLongRows(problem.nodes()) && !nearlyDependent(Geometries.of(problem).frame().metric())
        ? Solver.LONG_ROWS
        : general(Programs.of(problem.nodes()));
  }

  /** Returns whether a full matrix with a line for each shared row costs more than a sparse one. */
  public static boolean hasManySharedRows(int rows) {
    return rows > NARROW;
  }

  private static boolean hasSparseForm(@Nullable LocalProblem own) {
    return own == null || QpForm.exists(Programs.of(List.of(own)));
  }

  private static Solver general(Program program) {
    return QpForm.pays(program) ? Solver.SPARSE_CONSTRAINTS : Solver.MULTIPLIERS;
  }

  /** Whether the dense measurement should look at columns that a table's Gram matrix blurs. */
  static boolean measuresDensely(SparseProgram table, Metric ofGram) {
    double d = table.dimension();
    return ofGram.condition() > SUSPECT
        && d == table.matrix().width
        && d <= LARGEST_FULL_METRIC
        && table.matrix().height * d * d <= MOST_FACTORING;
  }

  /** Whether a metric has such columns, which only the dense solvers can work with. */
  static boolean nearlyDependent(Metric metric) {
    return metric.condition() > NEARLY_DEPENDENT;
  }

  static boolean sumsInFull(Problem partitioned) {
    return partitioned.dimension() <= LARGEST_FULL_SUM;
  }

  static boolean retriesDensely(Problem problem) {
    return problem.dimension() <= Minimum.LARGEST_RETRY;
  }

  /** Returns the nodes' sum as a table, if it is one whose rows are too long to be held in full. */
  static @Nullable SparseProgram longRows(List<LocalProblem> nodes) {
    return hasLongRows(nodes) ? SparsePrograms.of(nodes) : null;
  }

  /** Returns penalties and boxes on many variables as a table of no rows, and else null. */
  static @Nullable SparseProgram withoutRows(int d, List<Term> terms, List<ConvexSet> sets) {
    return d <= NARROW ? null : SparsePrograms.withoutRows(d, terms, sets);
  }

  /** Returns a choice that needs no d by d matrix, where the dense solvers would take one. */
  static @Nullable Special withoutMatrices(LocalProblem node, Metric metric, boolean exact) {
    SparseProgram table = longRows(List.of(node));
    if (table != null) {
      Mode mode = exact ? Mode.EXACT : Mode.TRACKING;
      return gramIsCheaper(table)
              || (table.dimension() <= LARGEST_FULL_METRIC
                  && table.dimension() == table.matrix().width
                  && nearlyDependent(metric))
          ? null
          : new Special(Solver.LONG_ROWS, () -> new SparseArgmax(table, metric, mode));
    }
    SparseProgram rest = withoutRows(node.dimension(), node.objective(), node.constraints());
    if (rest == null) {
      return null;
    } else if (metric.isDiagonal()) {
      Argmax argmax =
          rest.limits().isEmpty()
              ? null
              : SeparableArgmax.of(rest.separable(), rest.limits(), metric);
      return argmax == null ? null : new Special(Solver.CLOSED_FORM, () -> argmax);
    }
    return node.dimension() > LARGEST_FULL_METRIC
        ? new Special(Solver.LONG_ROWS, () -> new SparseArgmax(rest, metric, Mode.EXACT))
        : null;
  }

  private static boolean hasLongRows(List<LocalProblem> nodes) {
    return SparsePrograms.isTableWiderThan(nodes, NARROW);
  }

  /** Under the squared loss, many long rows cost more in each round than their Gram matrix. */
  private static boolean gramIsCheaper(SparseProgram table) {
    double d = table.dimension();
    return table.loss().equals(LossShape.squared())
        && d <= LARGEST_GRAM
        && 2 * d * d <= table.productCost();
  }

  private static @Nullable Argmax ownFormula(LocalProblem node) {
    List<Term> terms = node.objective();
    List<ConvexSet> sets = node.constraints();
    if (terms.isEmpty() && sets.size() == 1 && Programs.projectsDirectly(sets.get(0))) {
      return (w, rho, x) -> sets.get(0).project(Dense.scaled(1 / rho, w), x);
    }
    if (terms.size() == 1 && sets.isEmpty()) {
      if (terms.get(0) instanceof ArgmaxTerm term) {
        return term::argmax;
      }
      if (terms.get(0) instanceof ProximalTerm term && term.convexity() == 0) {
        return (w, rho, x) -> term.prox(Dense.scaled(1 / rho, w), 1 / rho, x);
      }
    }
    return null;
  }
}
