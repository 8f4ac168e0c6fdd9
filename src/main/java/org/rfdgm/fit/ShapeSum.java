package org.rfdgm.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.GivensFactor;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.loss.builtin.Parabolas;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.scales.RowSums;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/** The sums over one node's rows from which a {@link PooledGeometry} is made. */
@Internal
public enum ShapeSum {
  /**
   * Where the targets lie: their count, their mean with the wild ones drawn in, and the count and
   * the summed logarithms of their distances, other than 0, from their median.
   */
  TARGETS,

  /** The numbers of a {@link RowSums}. */
  COLUMNS,

  /** The Gram matrix. */
  GRAM,

  /**
   * The LDL factor of the Gram matrix with the targets as a last column. The arguments are the
   * range to which the targets are cut.
   */
  FACTOR;

  /** A target counts as if it lay at most so many typical distances from the middle. */
  static final double REACH = 4;

  /** Returns the sums over some rows, of which there is at least one. */
  public double[] over(
      Loss loss, SparseRows rows, double[] targets, double[] weights, double[] arguments) {
    LossFunction function = loss.shape().ofUnknownScale();
    if (function != null) {
      Parabolas near = Parabolas.of(function, targets, weights);
      return over(Loss.squared(), rows, near.centers(), near.curvatures(), arguments);
    }
    return switch (this) {
      case TARGETS -> ofTargets(targets, weights);
      case COLUMNS -> RowSums.of(rows.matrix(), weights).numbers();
      case GRAM -> SparseGram.ofColumns(rows.matrix(), weights);
      case FACTOR -> factor(rows, targets, weights, arguments[0], arguments[1]);
    };
  }

  private static double[] ofTargets(double[] targets, double[] weights) {
    double[] counted =
        IntStream.range(0, targets.length)
            .filter(r -> weights[r] > 0)
            .mapToDouble(r -> targets[r])
            .sorted()
            .toArray();
    if (counted.length == 0) {
      return new double[4];
    }
    double median = counted[counted.length / 2];
    int apart = 0;
    double logarithms = 0;
    for (double target : counted) {
      if (target != median) {
        apart++;
        logarithms += StrictMath.log(Math.abs(target - median));
      }
    }
    double reach = REACH * StrictMath.exp(logarithms / Math.max(1, apart));
    double steps = 0;
    for (double target : counted) {
      steps += Dense.clamp(target - median, -reach, reach);
    }
    return new double[] {counted.length, median + steps / counted.length, apart, logarithms};
  }

  private static double[] factor(
      SparseRows rows, double[] targets, double[] weights, double from, double to) {
    int order = rows.width() + 1;
    GivensFactor factor = new GivensFactor(order);
    double[][] full = rows.dense();
    for (int r = 0; r < targets.length; r++) {
      Cancellation.check();
      double[] row = Arrays.copyOf(full[r], order);
      row[order - 1] = Dense.clamp(targets[r], from, to);
      factor.add(weights[r], row);
    }
    return factor.numbers();
  }
}
