package org.rfdgm.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.scales.Medians;
import org.rfdgm.scales.TargetScale;

/**
 * The part of a regression's targets that an intercept takes up. Working with what remains keeps
 * the digits of residuals near 1 when the targets lie near 1e9.
 *
 * @param variable the intercept, if the value is not 0
 * @param value the intercept that predicts the median target; 0 unless that lies far out
 * @param targets what remains of the targets
 * @param length a typical residual of a constant prediction, which is positive
 */
record Offset(int variable, double value, double[] targets, double length) {

  static Offset of(SparseProgram program) {
    double[] targets = program.targets();
    double[] counted =
        IntStream.range(0, targets.length)
            .filter(r -> program.weights()[r] > 0)
            .mapToDouble(r -> targets[r])
            .sorted()
            .toArray();
    if (program.loss().classifies() || counted.length == 0) {
      return new Offset(0, 0, targets, 1);
    }
    double median = counted[counted.length / 2];
    TargetScale scale =
        new TargetScale(
            median, Medians.lower(Arrays.stream(counted).map(y -> Math.abs(y - median)).toArray()));
    SparseMatrix a = program.matrix();
    double[] ones = Dense.filled(a.height, 1);
    double[] sums = new double[a.width];
    a.addTransposed(ones, 1, sums);
    double[] squares = a.columnSquares(ones);
    for (int k = a.width - 1; k >= 0 && scale.isFar(); k--) {
      boolean constant = sums[k] * sums[k] > (1 - 1e-12) * a.height * squares[k];
      if (constant && program.separable().isFree(k)) {
        double[] x = new double[a.width];
        x[k] = median / (sums[k] / a.height);
        double[] rest = new double[a.height];
        a.times(x, 1, rest);
        Arrays.setAll(rest, r -> targets[r] - rest[r]);
        return new Offset(k, x[k], rest, scale.spread());
      }
    }
    return new Offset(0, 0, targets, scale.spread());
  }

  /** Returns the point at which only the intercept is set. */
  double[] point(int dimension) {
    double[] point = new double[dimension];
    point[variable] = value;
    return point;
  }
}
