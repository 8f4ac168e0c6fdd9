package org.rfdgm.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.ProgramSum;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** The centralized solution of a partitioned problem. */
@Internal
public final class PartitionedReference {
  private PartitionedReference() {}

  /** The frame is one in which the problem is well scaled. */
  public static Reference solve(Problem problem, Frame frame) {
    return Reference.named(minimize(problem, frame), problem);
  }

  private static Reference minimize(Problem problem, Frame frame) {
    try {
      Reference sparse = sparse(problem);
      if (sparse != null
          && (sparse.kind() != Reference.Kind.UNKNOWN
              || !SolverChoice.retriesDensely(problem.dimension()))) {
        return sparse;
      }
      return SolverChoice.sumsInFull(problem.dimension())
          ? dense(problem, frame)
          : Reference.unknown(
              problem,
              "at this size the central solver takes only quadratic and piecewise linear terms, and linear constraints");
    } catch (BadInputException e) {
      return Reference.unknown(problem, String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Reference sparse(Problem problem) {
    List<int[]> columns = problem.nodes().stream().map(LocalProblem::variables).toList();
    SparseCentral.Solution found =
        SparseCentral.solve(problem.dimension(), problem.nodes(), columns);
    return found == null
        ? null
        : Reference.of(new Minimum(found.status(), found.point(), found.detail()), problem);
  }

  private static Reference dense(Problem problem, Frame frame) {
    ProgramSum sum = new ProgramSum(problem.dimension());
    problem.nodes().forEach(node -> sum.add(Programs.of(List.of(node)), node.variables()));
    return Reference.of(Minimizer.of(sum.finish(), frame), problem);
  }
}
