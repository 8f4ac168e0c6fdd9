package org.rfdgm.network;

import java.util.Arrays;
import java.util.Random;
import org.rfdgm.util.Require;

/** Keeps the k entries of largest magnitude, and among equal ones those that come first. */
record TopK(int parameter) implements Compression {
  static final String KIND = "top-k";

  TopK {
    Require.that(parameter >= 1, "k", "at least 1", parameter);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public void apply(double[] v, Random random) {
    if (parameter >= v.length) {
      return;
    }
    // NaN sorts last, so it is kept and a run that has diverged still shows it.
    double[] sizes = Arrays.stream(v).map(Math::abs).sorted().toArray();
    int first = v.length - parameter;
    double least = sizes[first];
    int ties = 0;
    while (ties < parameter && Double.compare(sizes[first + ties], least) == 0) {
      ties++;
    }
    for (int e = 0; e < v.length; e++) {
      int order = Double.compare(Math.abs(v[e]), least);
      if (order < 0 || (order == 0 && ties-- <= 0)) {
        v[e] = 0;
      }
    }
  }

  /** A whole vector needs no positions. */
  @Override
  public long bits(int d) {
    return parameter >= d
        ? (long) Double.SIZE * d
        : (long) parameter * (Double.SIZE + Integer.SIZE - Integer.numberOfLeadingZeros(d - 1));
  }

  @Override
  public double unbiasedScale(int d) {
    return parameter >= d ? 1 : Double.NaN;
  }

  @Override
  public double delta(int d) {
    return Math.min(1, (double) parameter / d);
  }
}
