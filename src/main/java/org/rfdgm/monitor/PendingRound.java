package org.rfdgm.monitor;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Readings;

/** The readings of one round while they arrive. */
final class PendingRound {
  private final int round;
  private final boolean endsWindow;
  private final Reading[] readings;
  private final byte[][] states;
  private int missing;

  PendingRound(int round, int nodes, boolean endsWindow, boolean saves) {
    this.round = round;
    this.endsWindow = endsWindow;
    readings = new Reading[nodes];
    states = new byte[saves ? nodes : 0][];
    missing = nodes;
  }

  void add(Reading reading, byte @Nullable [] state) {
    int node = reading.node();
    if (readings[node] != null) {
      return;
    }
    if (saves()) {
      if (state == null) {
        return;
      }
      states[node] = state;
    }
    readings[node] = reading;
    missing--;
  }

  int round() {
    return round;
  }

  boolean endsWindow() {
    return endsWindow;
  }

  boolean saves() {
    return states.length > 0;
  }

  boolean complete() {
    return missing == 0;
  }

  Readings readings() {
    return new Readings(readings);
  }

  byte[][] states() {
    return states;
  }
}
