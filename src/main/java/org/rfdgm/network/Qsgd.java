package org.rfdgm.network;

import java.util.Random;
import org.rfdgm.util.Require;

/**
 * The quantizer of Alistarh, Grubic, Li, Tomioka and Vojnović with s levels: an entry becomes a
 * whole multiple of ‖v‖/s, rounded up or down at random so that its mean stays.
 */
record Qsgd(int parameter) implements Compression {
  static final String KIND = "qsgd";

  Qsgd {
    Require.that(parameter >= 1, "levels", "at least 1", parameter);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public void apply(double[] v, Random random) {
    double norm = norm(v);
    for (int e = 0; e < v.length && norm != 0; e++) {
      double level = Math.floor(parameter * (Math.abs(v[e]) / norm) + random.nextDouble());
      v[e] = Math.copySign(norm * (Math.min(level, parameter) / parameter), v[e]);
    }
  }

  /** Scaled, because the differences that methods send shrink until their squares underflow. */
  private static double norm(double[] v) {
    double largest = 0;
    for (double entry : v) {
      largest = Math.max(largest, Math.abs(entry));
    }
    double sum = 0;
    for (int e = 0; e < v.length && largest != 0; e++) {
      sum += (v[e] / largest) * (v[e] / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** The norm, then a sign and a level from 0 to s for each entry. */
  @Override
  public long bits(int d) {
    return Double.SIZE + (long) d * (1 + Integer.SIZE - Integer.numberOfLeadingZeros(parameter));
  }

  @Override
  public double contractiveScale(int d) {
    return delta(d);
  }

  @Override
  public double delta(int d) {
    double ratio = Math.sqrt(d) / parameter;
    return 1 / (1 + Math.min(ratio * ratio, ratio));
  }
}
