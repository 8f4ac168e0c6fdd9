package org.rfdgm.qp;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rfdgm.program.Program;
import org.rfdgm.program.Range;
import org.rfdgm.program.SoftRows;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Soft rows in a {@link QpForm}. Each gets a variable u that is pulled to its shift, and a'x - u
 * lies in its range.
 */
@Internal
public final class SparseSoftRows implements SoftRows {
  private final QpSolver solver;
  private final int firstRow;
  private final int[] pulled;
  private double[] multipliers = {};

  public SparseSoftRows(Program program, double[][] rows, double[] from, double[] to) {
    QpBuilder builder = QpForm.of(program);
    firstRow = builder.rows();
    pulled = new int[rows.length];
    for (int r = 0; r < rows.length; r++) {
      pulled[r] = builder.addVariable(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      Range row = Range.of(rows[r], from[r], to[r]);
      builder.addRow(
          IntStream.concat(Arrays.stream(row.columns()), IntStream.of(pulled[r])).toArray(),
          DoubleStream.concat(Arrays.stream(row.values()), DoubleStream.of(-1)).toArray(),
          from[r],
          to[r]);
    }
    solver = builder.solver();
  }

  @Override
  public boolean solve(double[] shifts, double[] stiffness, double[] x) {
    double[] w = new double[pulled.length == 0 ? 0 : pulled[pulled.length - 1] + 1];
    double[] curvatures = new double[w.length];
    for (int r = 0; r < pulled.length; r++) {
      w[pulled[r]] = stiffness[r] * shifts[r];
      curvatures[pulled[r]] = stiffness[r];
    }
    boolean solved = solver.solve(w, 0, curvatures) == QpSolver.Outcome.OPTIMAL;
    multipliers = solver.multipliers();
    if (solved) {
      solver.point(x);
    }
    return solved;
  }

  @Override
  public double force(int r) {
    return -multipliers[firstRow + r];
  }

  @Override
  public void save(Encoder out) {
    solver.save(out);
  }

  @Override
  public void restore(Decoder in) {
    solver.restore(in);
  }
}
