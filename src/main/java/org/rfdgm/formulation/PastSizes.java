package org.rfdgm.formulation;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The sizes that a run has shown so far. The first ones are those of its opening rounds, and later
 * checks count only while a size is still 0: a run that has strayed far must not be held to a
 * looser test for it.
 */
@Internal
public final class PastSizes {
  private static final int EARLY_ROUNDS = 20;

  private int firstRound = -1;
  private double x;
  private double g;

  private final double[] gradients;
  private final double[] extents;

  public PastSizes(int dimension) {
    gradients = new double[dimension];
    extents = new double[dimension];
  }

  public void observe(int round, Residuals now) {
    firstRound = firstRound < 0 ? round : firstRound;
    boolean early = round - firstRound <= EARLY_ROUNDS;
    if (early || x == 0) {
      x = Math.max(x, now.extent());
    }
    if (early || g == 0) {
      g = Math.max(g, now.gradients());
    }

    for (int k = 0; k < gradients.length; k++) {
      gradients[k] = Math.max(gradients[k], now.gradients(k));
      extents[k] = Math.max(extents[k], now.extent(k));
    }
  }

  /** Returns the first bound on the x_i. */
  public double x() {
    return x;
  }

  /** Returns the first Σ ‖g_i‖. */
  public double g() {
    return g;
  }

  /** Returns the largest Σ |g_i| in one variable. */
  double gradients(int k) {
    return gradients[k];
  }

  /** Returns the largest bound on |x_i| in one variable. */
  double extent(int k) {
    return extents[k];
  }

  /**
   * Returns the magnitude whose rounding stays in a figure that has since fallen to 0: the one that
   * was seen, or a smaller guess.
   */
  static double magnitude(double seen, double guess) {
    return guess == 0 ? seen : Math.min(seen, guess);
  }

  public void save(Encoder out) {
    out.writeInt(firstRound);
    out.writeDouble(x);
    out.writeDouble(g);

    out.writeDoubles(gradients);
    out.writeDoubles(extents);
  }

  public void restore(Decoder in) {
    firstRound = in.readInt();
    x = in.readDouble();
    g = in.readDouble();

    in.readDoubles(gradients);
    in.readDoubles(extents);
  }
}
