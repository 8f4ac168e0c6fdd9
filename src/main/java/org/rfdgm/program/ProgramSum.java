package org.rfdgm.program;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;

/** Places programs among more variables than their own, and sums them as one with full rows. */
@Internal
public final class ProgramSum {
  private final int dimension;
  private final Program sum;
  private final double[] hessian;
  private final double[] linear;

  public ProgramSum(int dimension) {
    this.dimension = dimension;
    sum = new Program(dimension);
    hessian = new double[dimension * dimension];
    linear = new double[dimension];
  }

  /** Adds a program whose k-th variable is the sum's {@code at[k]}. */
  public void add(Program part, int[] at) {
    Symmetric own = part.givenHessian();
    for (int i = 0; i < at.length; i++) {
      for (int j = 0; j < at.length; j++) {
        hessian[at[i] * dimension + at[j]] += own.get(i, j);
      }
    }
    Vectors.add(1, spread(part.givenLinear(), at, dimension, 0), linear);
    part.ranges.forEach(
        range ->
            sum.addRange(
                spread(range.full(at.length), at, dimension, 0), range.from(), range.to()));
    addRowsAndTerms(part, at, sum);
    if (part.hasOwnKinks()) {
      sum.addL1(spread(part.l1(), at, dimension, 0));
      sum.addBox(
          spread(part.lower(), at, dimension, Double.NEGATIVE_INFINITY),
          spread(part.upper(), at, dimension, Double.POSITIVE_INFINITY));
    }
  }

  /** Returns the sum. Nothing may be added after that. */
  public Program finish() {
    sum.addQuadratic(Objects.requireNonNull(Symmetric.ifSemidefinite(hessian, dimension)), linear);
    return sum;
  }

  /** Appends variables that have bounds and no cost. */
  public static Program withFurther(Program program, double[] from, double[] to) {
    if (from.length == 0) {
      return program;
    }
    int d = program.dimension;
    int width = d + from.length;
    Program wider = new Program(width);
    wider.addQuadratic(
        program.givenHessian().padded(width), Arrays.copyOf(program.givenLinear(), width));
    wider.addL1(Arrays.copyOf(program.l1(), width));
    double[] lower = Arrays.copyOf(program.lower(), width);
    double[] upper = Arrays.copyOf(program.upper(), width);
    System.arraycopy(from, 0, lower, d, from.length);
    System.arraycopy(to, 0, upper, d, to.length);
    wider.addBox(lower, upper);
    wider.ranges.addAll(program.ranges);
    addRowsAndTerms(program, IntStream.range(0, d).toArray(), wider);
    return wider;
  }

  private static void addRowsAndTerms(Program part, int[] at, Program sum) {
    int dimension = sum.dimension;
    addRows(part.squares, at, dimension, sum.squares);
    addRows(part.kinks, at, dimension, sum.kinks);
    addRows(part.addedWalls, at, dimension, sum.addedWalls);
    addRows(part.hubers, at, dimension, sum.hubers);
    for (LossRows rows : part.losses) {
      sum.losses.add(
          new LossRows(
              rows.loss(),
              spread(rows.rows(), at, dimension),
              rows.offsets(),
              rows.targets(),
              rows.weights()));
    }
    part.terms.forEach(term -> sum.terms.add(spread(term, at, dimension)));
    part.sets.forEach(set -> sum.sets.add(spread(set, at, dimension)));
  }

  private static void addRows(List<Row> rows, int[] at, int dimension, List<Row> into) {
    rows.forEach(
        row ->
            into.add(
                new Row(
                    spread(row.a(), at, dimension, 0), row.target(), row.below(), row.above())));
  }

  private static VectorTerm spread(VectorTerm term, int[] at, int dimension) {
    double[][] map =
        term.map() != null
            ? spread(term.map(), at, dimension)
            : Arrays.stream(at).mapToObj(k -> Dense.unit(k, dimension)).toArray(double[][]::new);
    return new VectorTerm(term.shape(), map, term.offset());
  }

  private static double[][] spread(double[][] rows, int[] at, int dimension) {
    return Arrays.stream(rows).map(row -> spread(row, at, dimension, 0)).toArray(double[][]::new);
  }

  private static double[] spread(double[] own, int[] at, int dimension, double elsewhere) {
    double[] all = Dense.filled(dimension, elsewhere);
    for (int k = 0; k < at.length; k++) {
      all[at[k]] = own[k];
    }
    return all;
  }
}
