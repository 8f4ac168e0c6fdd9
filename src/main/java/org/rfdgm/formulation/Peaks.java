package org.rfdgm.formulation;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** The largest figures of each variable in a run so far. */
@Internal
public final class Peaks {
  /** The largest Σ |g_i|. */
  final double[] gradients;

  /** The largest bound on |x_i|. */
  final double[] extents;

  public Peaks(int dimension) {
    gradients = new double[dimension];
    extents = new double[dimension];
  }

  public void observe(Residuals now) {
    for (int k = 0; k < gradients.length; k++) {
      gradients[k] = Math.max(gradients[k], now.gradients(k));
      extents[k] = Math.max(extents[k], now.extent(k));
    }
  }

  public void save(Encoder out) {
    out.writeDoubles(gradients);
    out.writeDoubles(extents);
  }

  public void restore(Decoder in) {
    in.readDoubles(gradients);
    in.readDoubles(extents);
  }
}
