package org.rfdgm.network;

import java.util.Random;

/** Rounds each entry to single precision. */
record Float32() implements Compression {
  static final String KIND = "float32";

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public void apply(double[] v, Random random) {
    for (int e = 0; e < v.length; e++) {
      v[e] = (float) v[e];
    }
  }

  @Override
  public long bits(int d) {
    return (long) Float.SIZE * d;
  }
}
