package org.rfdgm.qp;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.program.Range;
import org.rfdgm.program.Row;
import org.rfdgm.program.VectorTerm;
import org.rfdgm.support.Internal;

/**
 * Writes a {@link Program} as a quadratic program with sparse rows. Each kink, Huber row and
 * maximum takes further variables and rows.
 */
@Internal
public final class QpForm {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final QpBuilder builder;
  private final int[] columns;

  private QpForm(QpBuilder builder, int[] columns) {
    this.builder = builder;
    this.columns = columns;
  }

  /** Returns whether the program has only quadratic and piecewise linear parts, and curves. */
  public static boolean exists(Program program) {
    return program.losses().isEmpty()
        && program.sets().isEmpty()
        && program.terms().stream()
            .allMatch(
                term ->
                    term.shape() instanceof VectorTerm.Maximum
                        || (term.shape() instanceof VectorTerm.Curve && term.map() == null));
  }

  /** Returns a builder whose first variables are the program's. */
  public static QpBuilder of(Program program) {
    QpBuilder builder = new QpBuilder(program.dimension());
    add(program, IntStream.range(0, program.dimension()).toArray(), builder);
    return builder;
  }

  /**
   * Adds a program for which the form {@link #exists}. Its linear constraints become the builder's
   * next rows, in their order.
   *
   * @param columns the builder's number for each of the program's variables
   */
  public static void add(Program program, int[] columns, QpBuilder builder) {
    new QpForm(builder, columns).add(program);
  }

  /** Solves a quadratic program, of whose variables the first are wanted. */
  public static Minimum minimum(QpSolver solver, int dimension, double rho) {
    double[] x = new double[dimension];
    return switch (solver.solve(x, rho)) {
      case OPTIMAL -> {
        solver.point(x);
        yield new Minimum(Minimum.Status.OPTIMAL, x, "");
      }
      case INFEASIBLE -> Minimum.infeasible(x);
      case UNBOUNDED -> Minimum.unbounded(x);
      case UNKNOWN ->
          new Minimum(
              Minimum.Status.UNKNOWN, x, "the centralized solver did not reach its tolerance");
    };
  }

  private void add(Program program) {
    program.ranges().forEach(range -> addRow(range, new int[0]));
    program.addedWalls().forEach(wall -> addRow(Range.of(wall), new int[0]));
    Symmetric hessian = program.hessian();
    double[] linear = program.linear();
    double[] l1 = program.l1();
    double[] lower = program.lower();
    double[] upper = program.upper();
    for (int k = 0; k < columns.length; k++) {
      builder.addHessian(columns[k], columns[k], hessian.diagonal(k) + hessian.safeShift(k, 0));
      for (int j = 0; j < k && !hessian.isDiagonal(); j++) {
        builder.addHessian(columns[k], columns[j], hessian.get(k, j));
      }
      builder.addCost(columns[k], linear[k]);
      builder.bound(columns[k], lower[k], upper[k]);
      if (l1[k] > 0) {
        builder.addAbsolute(columns[k], l1[k]);
      }
    }
    for (Row kink : program.kinks()) {
      addKink(Range.of(kink.a(), kink.target(), kink.target()), kink.below(), kink.above());
    }
    program.hubers().forEach(this::addHuber);
    for (VectorTerm term : program.terms()) {
      if (term.shape() instanceof VectorTerm.Curve curve) {
        double offset = term.offset()[curve.entry()];
        builder.addCurve(
            columns[curve.entry()],
            p -> curve.slope().applyAsDouble(p + offset),
            p -> curve.curvature().applyAsDouble(p + offset));
      } else {
        addMaximum(Objects.requireNonNull(term.map()), term.offset());
      }
    }
  }

  /** The row's value is its target, plus a part above, less a part below. */
  private void addKink(Range row, double below, double above) {
    int over = builder.addVariable(above, 0, INFINITY);
    int under = builder.addVariable(-below, 0, INFINITY);
    addRow(row, new int[] {over, under}, -1, 1);
  }

  /** Huber's loss is the cheapest split of the residual into a squared and an absolute part. */
  private void addHuber(Row row) {
    int squared = builder.addVariable(0, -INFINITY, INFINITY);
    builder.addHessian(squared, squared, 1);
    Range equation = Range.of(row.a(), row.target(), row.target());
    if (Double.isInfinite(row.above())) {
      addRow(equation, new int[] {squared}, -1);
    } else {
      int over = builder.addVariable(row.above(), 0, INFINITY);
      int under = builder.addVariable(row.above(), 0, INFINITY);
      addRow(equation, new int[] {squared, over, under}, -1, -1, 1);
    }
  }

  private void addMaximum(double[][] a, double[] b) {
    int top = builder.addVariable(1, -INFINITY, INFINITY);
    for (int r = 0; r < a.length; r++) {
      addRow(Range.of(a[r], -INFINITY, -b[r]), new int[] {top}, -1);
    }
  }

  /** Adds a row of the program, with further entries for the builder's own variables. */
  private void addRow(Range row, int[] further, double... entries) {
    builder.addRow(
        IntStream.concat(Arrays.stream(row.columns()).map(k -> columns[k]), Arrays.stream(further))
            .toArray(),
        DoubleStream.concat(Arrays.stream(row.values()), Arrays.stream(entries)).toArray(),
        row.from(),
        row.to());
  }
}
