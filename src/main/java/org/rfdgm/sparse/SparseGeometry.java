package org.rfdgm.sparse;

import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.scales.Geometry;
import org.rfdgm.scales.LongRowGeometry;
import org.rfdgm.scales.LongRowGeometry.Sums;
import org.rfdgm.support.Internal;

/** Hands the sums over a {@link SparseProgram}'s rows to {@link LongRowGeometry}. */
@Internal
public final class SparseGeometry {
  private SparseGeometry() {}

  /** Returns the geometry of a program that is the sum of so many nodes. */
  public static Geometry of(SparseProgram given, int nodes) {
    SparseProgram program = given.measurable();
    Offset offset = Offset.of(program);
    SparseMatrix a = program.matrix();
    double[] weights = program.weights();
    Sums sums =
        new Sums(
            a.height,
            Dense.sumOfMagnitudes(weights),
            a.columnSquares(weights),
            program.productCost(),
            () -> SparseGram.ofColumns(a, weights));
    return of(
        sums,
        program.loss(),
        program.separable(),
        offset.point(program.dimension()),
        offset.length(),
        nodes);
  }

  /** Does the same from sums, with the residual that is typical at the origin. */
  public static Geometry of(
      Sums sums,
      LossShape loss,
      SeparablePart separable,
      double[] origin,
      double residual,
      int nodes) {
    return LongRowGeometry.of(
        sums,
        loss.typicalCurvature(residual),
        separable::diagonal,
        separable::l1,
        origin,
        residual,
        nodes);
  }
}
