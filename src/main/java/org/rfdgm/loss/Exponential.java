package org.rfdgm.loss;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * exp(-t) from a table and a short series, to two units in the last place. Like {@link StrictMath}
 * it gives the same bits on every machine, in a fraction of the time.
 */
@Internal
public final class Exponential {
  private static final int STEPS = 64;
  private static final int LARGEST = 32;
  private static final double[] TABLE = new double[LARGEST * STEPS + 1];

  static {
    Arrays.setAll(TABLE, k -> StrictMath.exp(-(double) k / STEPS));
  }

  private Exponential() {}

  /** Returns exp(-t) for t of at least 0. */
  public static double ofNegative(double t) {
    if (!(t < LARGEST)) {
      return StrictMath.exp(-t);
    }
    int k = (int) (t * STEPS + 0.5);
    double r = (double) k / STEPS - t;
    double square = r * r;
    double tail =
        0.5 + r * (1.0 / 6) + square * (1.0 / 24 + r * (1.0 / 120) + square * (1.0 / 720));
    return TABLE[k] + TABLE[k] * (r + square * tail);
  }
}
