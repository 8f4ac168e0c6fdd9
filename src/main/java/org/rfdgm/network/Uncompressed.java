package org.rfdgm.network;

import java.util.Random;

/** The compression that changes nothing. */
record Uncompressed() implements Compression {
  static final String KIND = "none";

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public void apply(double[] v, Random random) {}

  @Override
  public long bits(int d) {
    return (long) Double.SIZE * d;
  }
}
