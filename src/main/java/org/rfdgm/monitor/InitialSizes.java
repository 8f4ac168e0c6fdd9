package org.rfdgm.monitor;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The sizes of x, g and f at the start of a run, which stand in for units. Later checks count only
 * while a size is still 0: a run that has strayed far must not be held to a looser test for it.
 */
final class InitialSizes {
  private static final int LAST_EARLY_ROUND = 20;

  private double x;
  private double g;
  private double f;

  void observe(int round, Residuals now) {
    boolean early = round <= LAST_EARLY_ROUND;
    if (early || x == 0) {
      x = Math.max(x, now.extent());
    }
    if (early || g == 0) {
      g = Math.max(g, now.gradients());
    }
    if (early || f == 0) {
      f = Math.max(f, Math.abs(now.objective()));
    }
  }

  double x() {
    return x;
  }

  double g() {
    return g;
  }

  /** Counts what the subgradients can do over x too, as f may be 0 throughout. */
  double f() {
    return Math.max(f, g * x);
  }

  void save(Encoder out) {
    out.writeDouble(x);
    out.writeDouble(g);
    out.writeDouble(f);
  }

  void restore(Decoder in) {
    x = in.readDouble();
    g = in.readDouble();
    f = in.readDouble();
  }
}
