package org.rfdgm.util;

import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.rfdgm.support.Internal;

/** Sums with the same bits on every JDK, which {@link DoubleStream#sum} does not promise. */
@Internal
public final class Sums {
  private Sums() {}

  /** Adds the values in their order, with Kahan's compensation for the digits that are lost. */
  public static double of(DoubleStream values) {
    double sum = 0;
    double excess = 0;
    for (PrimitiveIterator.OfDouble each = values.iterator(); each.hasNext(); ) {
      double term = each.nextDouble() - excess;
      double next = sum + term;
      excess = Double.isFinite(next) ? (next - sum) - term : 0;
      sum = next;
    }
    return sum - excess;
  }
}
