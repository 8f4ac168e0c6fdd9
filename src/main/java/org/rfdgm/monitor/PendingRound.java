package org.rfdgm.monitor;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.NodeGroups;
import org.rfdgm.method.supervision.ReadingSource;
import org.rfdgm.method.supervision.Readings;

/** The readings of one round while they arrive. */
final class PendingRound {
  private final int round;
  private final boolean endsWindow;
  private final int nodes;
  private Reading[] readings = {};
  private @Nullable ReadingSource source;
  private final byte[][] states;
  private int missing;

  PendingRound(int round, int nodes, boolean endsWindow, boolean saves) {
    this.round = round;
    this.endsWindow = endsWindow;
    this.nodes = nodes;
    states = new byte[saves ? nodes : 0][];
    missing = nodes;
  }

  void add(Reading reading, byte @Nullable [] state) {
    if (readings.length == 0) {
      readings = new Reading[nodes];
    }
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

  /** Takes all readings at once, where they lie. */
  void add(ReadingSource all) {
    source = all;
    missing = 0;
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

  Readings readings(NodeGroups groups) {
    return source != null ? new Readings(groups, source) : new Readings(groups, readings);
  }

  byte[][] states() {
    return states;
  }
}
