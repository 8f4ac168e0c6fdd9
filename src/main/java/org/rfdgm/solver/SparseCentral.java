package org.rfdgm.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.qp.QpBuilder;
import org.rfdgm.qp.QpForm;
import org.rfdgm.qp.QpSolver;
import org.rfdgm.support.Internal;

/** Solves a problem whose nodes each hold some of the variables, at the cost of its nonzeros. */
@Internal
public final class SparseCentral {
  /**
   * What the solver found out.
   *
   * @param multipliers for each node, and each row of its linear sets in their order, how fast F*
   *     rises with the row's bounds. If the problem is infeasible, they weigh rows that conflict
   */
  public record Solution(
      Minimum.Status status, double[] point, double[][] multipliers, String detail) {}

  private SparseCentral() {}

  /**
   * Minimizes the sum of the nodes' objectives over their sets.
   *
   * @param columns for each node, the number of each of its variables among all
   * @return null if a node has a part that is not quadratic, piecewise linear or a polynomial
   */
  public static @Nullable Solution solve(
      int dimension, List<LocalProblem> nodes, List<int[]> columns) {
    QpBuilder builder = new QpBuilder(dimension);
    int[] firstRows = new int[nodes.size()];
    double[][] multipliers = new double[nodes.size()][];
    for (int i = 0; i < nodes.size(); i++) {
      Program program = Programs.withEverySet(nodes.get(i));
      if (!QpForm.exists(program)) {
        return null;
      }
      firstRows[i] = builder.rows();
      multipliers[i] = new double[program.rangeCount()];
      QpForm.add(program, columns.get(i), builder);
    }
    QpSolver solver = builder.solver();
    Minimum minimum = QpForm.minimum(solver, dimension, 0);
    double[] all = solver.multipliers();
    for (int i = 0; i < nodes.size(); i++) {
      System.arraycopy(all, firstRows[i], multipliers[i], 0, multipliers[i].length);
    }
    return new Solution(minimum.status(), minimum.point(), multipliers, minimum.detail());
  }
}
