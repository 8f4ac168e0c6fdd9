package org.rfdgm.sparse;

import java.util.function.Supplier;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.scales.Geometry;
import org.rfdgm.scales.LongRowGeometry;
import org.rfdgm.scales.RowSums;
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
    return of(
        RowSums.of(a, weights),
        () -> SparseGram.ofColumns(a, weights),
        program.loss(),
        program.separable(),
        offset.point(program.dimension()),
        offset.length(),
        nodes);
  }

  /** Does the same from sums, with the residual that is typical at the origin. */
  public static Geometry of(
      RowSums sums,
      Supplier<double[]> gram,
      LossShape loss,
      SeparablePart separable,
      double[] origin,
      double residual,
      int nodes) {
    return LongRowGeometry.of(
        sums,
        gram,
        loss.typicalCurvature(residual),
        separable::diagonal,
        separable::l1,
        origin,
        residual,
        nodes);
  }
}
