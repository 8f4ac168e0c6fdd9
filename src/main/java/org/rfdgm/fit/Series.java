package org.rfdgm.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of numbers that takes no room while they are equal or rise evenly, as weights and
 * lines mostly do.
 */
final class Series {
  private final int capacity;
  private int size;
  private double first;
  private double step;
  private double @Nullable [] values;

  Series(int capacity) {
    this.capacity = capacity;
  }

  void add(double value) {
    if (size == 0) {
      first = value;
    } else if (size == 1 && Double.isFinite(value - first)) {
      step = value - first;
    }
    double[] stored = values;
    if (stored == null && Double.compare(get(size), value) != 0) {
      stored = new double[Math.max(capacity, size + 1)];
      Arrays.setAll(stored, this::get);
    } else if (stored != null && size == stored.length) {
      stored = Arrays.copyOf(stored, size + 1 + size / 2);
    }
    if (stored != null) {
      stored[size] = value;
    }
    values = stored;
    size++;
  }

  double get(int k) {
    return values != null ? values[k] : step == 0 || k == 0 ? first : first + k * step;
  }
}
