package org.rfdgm.numeric;

import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/** The factored Hessian of Newton's method. */
final class NewtonMatrix {
  private final int order;
  private final double[] factor;
  private final double[] scratch;

  NewtonMatrix(int order) {
    this.order = order;
    factor = new double[order * order];
    scratch = new double[order];
  }

  /** Starts over from a matrix plus a diagonal. */
  void reset(Symmetric base, double[] diagonal) {
    for (double inflation = 0; ; inflation = Ldl.moreInflation(inflation)) {
      for (int i = 0; i < order; i++) {
        for (int j = i + 1; j < order; j++) {
          factor[i * order + j] = base.get(i, j);
        }
        factor[i * order + i] = (base.diagonal(i) + diagonal[i]) * (1 + inflation);
      }
      if (Ldl.factor(factor, order)) {
        return;
      }
    }
  }

  /** Adds weight * row row'. */
  void add(double weight, double[] row) {
    Cancellation.check();
    System.arraycopy(row, 0, scratch, 0, order);
    Ldl.addOuterProduct(factor, order, weight, scratch);
  }

  /** Writes the Newton step for a gradient. */
  void step(double[] gradient, double[] into) {
    for (int k = 0; k < order; k++) {
      into[k] = -gradient[k];
    }
    Ldl.solve(factor, order, into);
  }

  void save(Encoder out) {
    out.writeDoubles(factor);
  }

  void restore(Decoder in) {
    in.readDoubles(factor);
  }
}
