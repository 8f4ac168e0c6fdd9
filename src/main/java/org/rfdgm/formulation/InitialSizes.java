package org.rfdgm.formulation;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The sizes of x and g, and the objective, at the start of a run. Later checks count only while a
 * size is still 0: a run that has strayed far must not be held to a looser test for it.
 */
@Internal
public final class InitialSizes {
  private static final int LAST_EARLY_ROUND = 20;

  private double x;
  private double g;
  private double f = Double.NaN;

  public void observe(int round, Residuals now) {
    boolean early = round <= LAST_EARLY_ROUND;
    if (early || x == 0) {
      x = Math.max(x, now.extent());
    }
    if (early || g == 0) {
      g = Math.max(g, now.gradients());
    }
    if (early || Double.isNaN(f)) {
      f = Double.isNaN(f) ? now.objective() : Math.min(f, now.objective());
    }
  }

  public double x() {
    return x;
  }

  public double g() {
    return g;
  }

  /** Returns how low the subgradients could take the objective within the first size of x. */
  public double leastObjective() {
    return f - g * x;
  }

  public void save(Encoder out) {
    out.writeDouble(x);
    out.writeDouble(g);
    out.writeDouble(f);
  }

  public void restore(Decoder in) {
    x = in.readDouble();
    g = in.readDouble();
    f = in.readDouble();
  }
}
