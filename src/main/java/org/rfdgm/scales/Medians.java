package org.rfdgm.scales;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.support.Internal;

/** Medians of the values that are positive and finite, or 0 if there are none. */
@Internal
public final class Medians {
  private Medians() {}

  public static double lower(double[] values) {
    return of(values, 1);
  }

  public static double upper(double[] values) {
    return of(values, 0);
  }

  private static double of(double[] values, int less) {
    double[] sorted = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (value > 0 && value < Double.POSITIVE_INFINITY) {
        sorted[count++] = value;
      }
    }
    Arrays.sort(sorted, 0, count);
    return count == 0 ? 0 : sorted[(count - less) / 2];
  }

  /** Returns at most so many of the items, spread evenly. */
  static <T> List<T> sample(List<T> items, int most) {
    int count = Math.min(items.size(), most);
    return IntStream.range(0, count)
        .mapToObj(k -> items.get((int) ((long) k * items.size() / count)))
        .toList();
  }
}
