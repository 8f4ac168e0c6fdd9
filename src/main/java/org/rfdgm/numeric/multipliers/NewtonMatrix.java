package org.rfdgm.numeric.multipliers;

import org.rfdgm.linalg.GivensFactor;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/** The factored Hessian of Newton's method. */
final class NewtonMatrix {
  private final int order;
  private final GivensFactor factor;
  private final double[] scratch;

  NewtonMatrix(int order) {
    this.order = order;
    factor = new GivensFactor(order);
    scratch = new double[order];
  }

  /** Starts over from a matrix plus a diagonal. */
  void reset(Symmetric base, double[] diagonal) {
    boolean definite = base.isDiagonal();
    for (int k = 0; k < order; k++) {
      scratch[k] = base.diagonal(k) + diagonal[k];
      definite &= scratch[k] > 0;
    }
    if (definite) {
      factor.reset(scratch);
      return;
    }
    double[] matrix = new double[order * order];
    for (double inflation = 0; ; inflation = Ldl.moreInflation(inflation)) {
      for (int i = 0; i < order; i++) {
        for (int j = i + 1; j < order; j++) {
          matrix[i * order + j] = base.get(i, j);
        }
        matrix[i * order + i] = scratch[i] * (1 + inflation);
      }
      if (Ldl.factor(matrix, order)) {
        factor.resetTo(matrix);
        return;
      }
    }
  }

  /** Adds weight * row row'. */
  void add(double weight, double[] row) {
    Cancellation.check();
    System.arraycopy(row, 0, scratch, 0, order);
    factor.add(weight, scratch);
  }

  /** Writes the Newton step for a gradient. */
  void step(double[] gradient, double[] into) {
    for (int k = 0; k < order; k++) {
      into[k] = -gradient[k];
    }
    factor.solve(into);
  }

  void save(Encoder out) {
    out.writeDoubles(factor.numbers());
  }

  void restore(Decoder in) {
    double[] numbers = new double[order * order];
    in.readDoubles(numbers);
    factor.resetTo(numbers);
  }
}
