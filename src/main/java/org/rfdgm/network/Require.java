package org.rfdgm.network;

import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** Checks of this package's parameters. NaN fails each of them. */
final class Require {
  /** An edge's key, while it is collected, sorted and copied. */
  private static final int BYTES_PER_EDGE = 40;

  private Require() {}

  static void that(boolean holds, String name, String rule, double value) {
    if (!holds) {
      throw new BadInputException(name + " must be " + rule + ", not " + Text.number(value));
    }
  }

  static void positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  static void nodes(int nodes) {
    that(nodes >= 1, "nodes", "at least 1", nodes);
    Limits.require("nodes", nodes, Limits.NODES);
  }

  /** Refuses a graph that would be too large, before any of it is built. */
  static void room(long edges) {
    Limits.require("edges", edges, Limits.EDGES);
    Limits.requireHeap("a graph of " + Text.count(edges, "edge"), (double) BYTES_PER_EDGE * edges);
  }
}
