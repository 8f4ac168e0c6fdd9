package org.rfdgm.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.multipliers.SoftRowsSolver;
import org.rfdgm.program.Program;
import org.rfdgm.program.ProgramSum;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The solve of a {@link PriceSolver} in a full metric M. The rows no longer part, so the node's
 * share s of each range becomes a further variable:
 *
 * <pre>
 * x, s = argmin over X and S of  f(x) + (Ax − w − s)'M⁻¹(Ax − w − s) / (2ρ)
 * λ    = M⁻¹(s + w − Ax) / ρ
 * </pre>
 */
final class WhitenedRows {
  private final Metric metric;

  /** The shares of the equations, and 0 for the ranges. */
  private final double[] fixed;

  /** The whitened rows that are not zero. */
  private final int[] used;

  /** x, and then the shares of the ranges. */
  private final double[] variables;

  private final @Nullable SoftRowsSolver solver;

  WhitenedRows(PricedProgram node, Metric metric) {
    this.metric = metric;
    int d = node.start().length;
    int m = node.lower().length;
    int[] ranges = IntStream.range(0, m).filter(r -> node.lower()[r] < node.upper()[r]).toArray();
    double[] from = Arrays.stream(ranges).mapToDouble(r -> node.lower()[r]).toArray();
    double[] to = Arrays.stream(ranges).mapToDouble(r -> node.upper()[r]).toArray();
    fixed = new double[m];
    Arrays.setAll(fixed, r -> node.lower()[r] < node.upper()[r] ? 0 : node.lower()[r]);
    variables = Arrays.copyOf(node.start(), d + ranges.length);
    double[][] rows = new double[m][variables.length];
    for (int k = 0; k < variables.length; k++) {
      double[] column = new double[m];
      if (k >= d) {
        column[ranges[k - d]] = -1;
      } else {
        for (int j = 0; j < node.used().length; j++) {
          column[node.used()[j]] = node.rows()[j][k];
        }
      }
      metric.whitenGradient(column);
      for (int r = 0; r < m; r++) {
        rows[r][k] = column[r];
      }
    }
    used = IntStream.range(0, m).filter(r -> Dense.largest(rows[r]) > 0).toArray();
    Program own = node.own();
    double[] zeros = new double[used.length];
    solver =
        variables.length == 0
            ? null
            : new SoftRowsSolver(
                ProgramSum.withFurther(own == null ? new Program(0) : own, from, to),
                Arrays.stream(used).mapToObj(r -> rows[r]).toArray(double[][]::new),
                zeros,
                zeros);
  }

  /** Writes x and λ, and returns false if there is no solution. */
  boolean solve(double[] w, double rho, double[] allocation, double[] prices) {
    double[] targets = w.clone();
    Vectors.add(1, fixed, targets);
    metric.whitenGradient(targets);
    Arrays.setAll(prices, r -> targets[r] / rho);
    boolean solved = true;
    if (solver != null) {
      double[] shifts = Arrays.stream(used).mapToDouble(r -> targets[r]).toArray();
      solved = solver.solve(shifts, Dense.filled(used.length, 1 / rho), variables);
      for (int j = 0; j < used.length; j++) {
        prices[used[j]] = 0 - solver.force(j);
      }
    }
    metric.unwhitenStep(prices);
    System.arraycopy(variables, 0, allocation, 0, allocation.length);
    return solved;
  }

  void save(Encoder out) {
    out.writeDoubles(variables);
    if (solver != null) {
      solver.save(out);
    }
  }

  void restore(Decoder in) {
    in.readDoubles(variables);
    if (solver != null) {
      solver.restore(in);
    }
  }
}
