package org.rfdgm.loss.builtin;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * exp(-t) and ln(1 + u) from tables and short series, to a few units in the last place. Like {@link
 * StrictMath} they give the same bits on every machine, in a fraction of the time.
 */
@Internal
public final class Exponential {
  private static final int STEPS = 64;
  private static final int LARGEST = 32;
  private static final double[] TABLE = new double[LARGEST * STEPS + 1];

  private static final double[] LOGARITHMS = new double[STEPS + 1];

  static {
    Arrays.setAll(LOGARITHMS, k -> StrictMath.log1p((double) k / STEPS));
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

  /** Returns ln(1 + u) for u from 0 to 1, as the nearest tabled value plus 2 artanh(z). */
  static double logOfOnePlus(double u) {
    int k = (int) (u * STEPS + 0.5);
    double nearest = (double) k / STEPS;
    double z = (u - nearest) / (2 + u + nearest);
    double square = z * z;
    return LOGARITHMS[k]
        + 2 * (z + z * square * (1.0 / 3 + square * (1.0 / 5 + square * (1.0 / 7))));
  }
}
