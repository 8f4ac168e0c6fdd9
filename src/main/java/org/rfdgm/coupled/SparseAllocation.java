package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.qp.QpBuilder;
import org.rfdgm.qp.QpForm;
import org.rfdgm.qp.QpSolver;
import org.rfdgm.support.Internal;

/** Finds F* of a problem with many shared rows from one sparse program in all nodes' variables. */
@Internal
public final class SparseAllocation {
  private SparseAllocation() {}

  /** Returns null if a node's problem has no such form, or if the solver cannot decide. */
  public static CentralSolver.@Nullable Answer solve(Coupling coupling) {
    int[] first = new int[coupling.size() + 1];
    for (int i = 0; i < coupling.size(); i++) {
      first[i + 1] = first[i] + coupling.node(i).dimension();
    }
    QpBuilder builder = new QpBuilder(first[coupling.size()]);
    addSharedRows(coupling, first, builder);
    for (int i = 0; i < coupling.size(); i++) {
      LocalProblem own = coupling.node(i).own();
      if (own != null) {
        Program program = Programs.of(List.of(own));
        if (!QpForm.exists(program)) {
          return null;
        }
        QpForm.add(program, IntStream.range(first[i], first[i + 1]).toArray(), builder);
      }
    }
    QpSolver solver = builder.solver();
    Minimum minimum = QpForm.minimum(solver, first[coupling.size()], 0);
    double[] prices = Arrays.copyOf(solver.multipliers(), coupling.rows());
    double cost = 0;
    for (int i = 0; i < coupling.size(); i++) {
      cost += coupling.node(i).cost(Arrays.copyOfRange(minimum.point(), first[i], first[i + 1]));
    }
    return switch (minimum.status()) {
      case OPTIMAL -> new CentralSolver.Answer(minimum.status(), cost, prices, "");
      case INFEASIBLE ->
          CentralSolver.without(
              coupling, minimum.status(), conflict(coupling, prices, minimum.detail()));
      case UNBOUNDED -> CentralSolver.without(coupling, minimum.status(), minimum.detail());
      case UNKNOWN -> null;
    };
  }

  private static void addSharedRows(Coupling coupling, int[] first, QpBuilder builder) {
    for (int r = 0; r < coupling.rows(); r++) {
      IntStream.Builder columns = IntStream.builder();
      DoubleStream.Builder values = DoubleStream.builder();
      for (int i = 0; i < coupling.size(); i++) {
        double[] row = coupling.node(i).row(r);
        for (int k = 0; k < row.length; k++) {
          if (row[k] != 0) {
            columns.add(first[i] + k);
            values.add(row[k]);
          }
        }
      }
      builder.addRow(
          columns.build().toArray(),
          values.build().toArray(),
          coupling.lower(r),
          coupling.upper(r));
    }
  }

  /** Names the rows that the proof weighs most. */
  private static String conflict(Coupling coupling, double[] weights, String otherwise) {
    PriceScale scale = PriceScale.of(coupling);
    double[] shares = new double[weights.length];
    Arrays.setAll(shares, r -> weights[r] / scale.price(r));
    String named = Conflict.find(coupling, scale, shares);
    return named.isEmpty() ? otherwise : named;
  }
}
