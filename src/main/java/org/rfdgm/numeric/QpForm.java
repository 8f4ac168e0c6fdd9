package org.rfdgm.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.qp.QpBuilder;
import org.rfdgm.support.Internal;

/**
 * Writes a {@link Program} as a quadratic program with sparse rows. Each kink, Huber row and
 * maximum takes further variables and rows.
 */
@Internal
public final class QpForm {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Up to so many variables, full matrices are quicker than following the nonzeros. */
  private static final int NARROW = 64;

  /** The share of nonzeros up to which rows are sparse, and of a square that any rows may fill. */
  private static final double SPARSE = 0.2;

  private final QpBuilder builder;
  private final int[] columns;

  private QpForm(QpBuilder builder, int[] columns) {
    this.builder = builder;
    this.columns = columns;
  }

  /** Returns whether the program has only quadratic and piecewise linear parts, and curves. */
  public static boolean exists(Program program) {
    return program.losses.isEmpty()
        && program.sets.isEmpty()
        && program.terms.stream()
            .allMatch(
                term ->
                    term.shape() instanceof VectorTerm.Maximum
                        || (term.shape() instanceof VectorTerm.Curve && term.map() == null));
  }

  /** Returns whether it also has linear constraints, and rows that are long and mostly 0. */
  public static boolean pays(Program program) {
    return pays(program, List.of());
  }

  /** Does the same with further constraints on these rows. */
  static boolean pays(Program program, List<double[]> further) {
    double d = program.dimension;
    if (d <= NARROW || (program.ranges.isEmpty() && further.isEmpty()) || !exists(program)) {
      return false;
    }
    List<double[]> others = new ArrayList<>(further);
    Stream.of(program.addedWalls, program.kinks, program.hubers)
        .flatMap(List::stream)
        .forEach(row -> others.add(row.a()));
    program.terms.stream()
        .map(VectorTerm::map)
        .filter(Objects::nonNull)
        .forEach(map -> others.addAll(List.of(map)));
    long entries =
        program.ranges.stream().mapToLong(range -> range.columns().length).sum()
            + others.stream().flatMapToDouble(Arrays::stream).filter(entry -> entry != 0).count();
    return entries <= SPARSE * d * Math.max(d, program.ranges.size() + others.size());
  }

  /** Returns a builder whose first variables are the program's. */
  static QpBuilder of(Program program) {
    QpBuilder builder = new QpBuilder(program.dimension);
    add(program, IntStream.range(0, program.dimension).toArray(), builder);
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

  private void add(Program program) {
    program.ranges.forEach(range -> addRow(range, new int[0]));
    program.addedWalls.forEach(wall -> addRow(Range.of(wall), new int[0]));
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
    for (Row kink : program.kinks) {
      addKink(Range.of(kink.a(), kink.target(), kink.target()), kink.below(), kink.above());
    }
    program.hubers.forEach(this::addHuber);
    for (VectorTerm<Block> term : program.terms) {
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
