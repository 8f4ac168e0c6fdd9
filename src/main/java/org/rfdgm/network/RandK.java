package org.rfdgm.network;

import java.util.Random;
import org.rfdgm.util.Require;

/** Keeps k entries at random. The receiver draws the same positions, so they cost no bits. */
record RandK(int parameter) implements Compression {
  static final String KIND = "rand-k";

  RandK {
    Require.that(parameter >= 1, "k", "at least 1", parameter);
  }

  @Override
  public String kind() {
    return KIND;
  }

  /** Selection sampling: an entry is kept with probability (still wanted) / (still to come). */
  @Override
  public void apply(double[] v, Random random) {
    int wanted = parameter;
    for (int e = 0; e < v.length; e++) {
      if (random.nextInt(v.length - e) < wanted) {
        wanted--;
      } else {
        v[e] = 0;
      }
    }
  }

  @Override
  public long bits(int d) {
    return (long) Double.SIZE * Math.min(parameter, d);
  }

  @Override
  public double unbiasedScale(int d) {
    return Math.max(1, (double) d / parameter);
  }

  @Override
  public double delta(int d) {
    return Math.min(1, (double) parameter / d);
  }
}
