package org.rfdgm.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;

/** Sums programs that each use only some of the variables, as one program with full rows. */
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
    Vectors.add(1, spread(part.givenLinear(), at, 0), linear);
    addRows(part.squares, at, sum.squares);
    addRows(part.kinks, at, sum.kinks);
    part.ranges.forEach(
        range -> sum.addRange(spread(range.full(at.length), at, 0), range.from(), range.to()));
    addRows(part.hubers, at, sum.hubers);
    for (LossRows rows : part.losses) {
      sum.losses.add(
          new LossRows(
              rows.loss(),
              spread(rows.rows(), at),
              rows.offsets(),
              rows.targets(),
              rows.weights()));
    }
    part.terms.forEach(term -> sum.terms.add(spread(term, at)));
    part.sets.forEach(set -> sum.sets.add(spread(set, at)));
    if (part.hasOwnKinks()) {
      sum.addL1(spread(part.l1(), at, 0));
      sum.addBox(
          spread(part.lower(), at, Double.NEGATIVE_INFINITY),
          spread(part.upper(), at, Double.POSITIVE_INFINITY));
    }
  }

  /** Returns the sum. Nothing may be added after that. */
  public Program finish() {
    sum.addQuadratic(Objects.requireNonNull(Symmetric.ifSemidefinite(hessian, dimension)), linear);
    return sum;
  }

  private void addRows(List<Row> rows, int[] at, List<Row> into) {
    rows.forEach(
        row -> into.add(new Row(spread(row.a(), at, 0), row.target(), row.below(), row.above())));
  }

  private <B extends Block> VectorTerm<B> spread(VectorTerm<B> term, int[] at) {
    double[][] map =
        term.map() != null
            ? spread(term.map(), at)
            : Arrays.stream(at).mapToObj(k -> Dense.unit(k, dimension)).toArray(double[][]::new);
    return new VectorTerm<>(term.shape(), map, term.offset());
  }

  private double[][] spread(double[][] rows, int[] at) {
    return Arrays.stream(rows).map(row -> spread(row, at, 0)).toArray(double[][]::new);
  }

  private double[] spread(double[] own, int[] at, double elsewhere) {
    double[] all = Dense.filled(dimension, elsewhere);
    for (int k = 0; k < at.length; k++) {
      all[at[k]] = own[k];
    }
    return all;
  }
}
