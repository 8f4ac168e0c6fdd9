package org.rfdgm.solver;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.Solver;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.problem.ArgmaxTerm;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.problem.ProximalTerm;
import org.rfdgm.problem.SparsePrograms;
import org.rfdgm.problem.Term;
import org.rfdgm.program.Argmax;
import org.rfdgm.qp.QpForm;
import org.rfdgm.sparse.SeparableArgmax;
import org.rfdgm.sparse.SparseArgmax;
import org.rfdgm.sparse.SparseArgmax.Mode;
import org.rfdgm.sparse.SparseProgram;
import org.rfdgm.support.Internal;

/**
 * Finds which solvers' forms a node's problem or the whole one has. Where there are several, {@link
 * SolverChoice} decides.
 */
@Internal
public final class ProblemForms {
  /** A solver for one form of problem. It works in x, with the metric in its proximal term. */
  record Special(Solver solver, Supplier<Argmax> argmax) {}

  private ProblemForms() {}

  /** Names the solver of a node that works in its own variables. */
  public static Solver local(LocalProblem node) {
    Special special = special(node, Metric.IDENTITY, true);
    return special != null ? special.solver() : SolverChoice.ofArgmax(Programs.of(List.of(node)));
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
          SolverChoice.isWide(problem.dimension())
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
    return hasLongRows(problem.nodes())
            && !SolverChoice.nearlyDependent(Geometries.of(problem).frame().metric())
        ? Solver.LONG_ROWS
        : SolverChoice.ofMinimum(Programs.of(problem.nodes()));
  }

  private static boolean hasSparseForm(@Nullable LocalProblem own) {
    return own == null || QpForm.exists(Programs.of(List.of(own)));
  }

  /** Returns the nodes' sum as a table, if it is one whose rows are too long to be held in full. */
  static @Nullable SparseProgram longRows(List<LocalProblem> nodes) {
    return hasLongRows(nodes) ? SparsePrograms.of(nodes) : null;
  }

  /** Returns penalties and boxes on many variables as a table of no rows, and else null. */
  static @Nullable SparseProgram withoutRows(int d, List<Term> terms, List<ConvexSet> sets) {
    return !SolverChoice.isWide(d) ? null : SparsePrograms.withoutRows(d, terms, sets);
  }

  /** Returns a choice that needs no d by d matrix, where the dense solvers would take one. */
  static @Nullable Special withoutMatrices(LocalProblem node, Metric metric, boolean exact) {
    SparseProgram table = longRows(List.of(node));
    if (table != null) {
      Mode mode = exact ? Mode.EXACT : Mode.TRACKING;
      return SolverChoice.solvesDensely(table, metric)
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
    return !SolverChoice.factorsFullMetric(node.dimension())
        ? new Special(Solver.LONG_ROWS, () -> new SparseArgmax(rest, metric, Mode.EXACT))
        : null;
  }

  private static boolean hasLongRows(List<LocalProblem> nodes) {
    return SparsePrograms.isWideTable(nodes);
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
