package org.rfdgm.network;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * The nodes that each node can send to, in ascending order. Those of node i are {@code
 * neighbors[start[i]]} up to before {@code neighbors[start[i + 1]]}. {@link Edges#adjacency} builds
 * it, and the arrays are never changed.
 */
@Internal
public record Adjacency(int[] start, int[] neighbors) {
  static Adjacency of(int nodes, Edges edges) {
    edges.requireWithin(nodes);
    int[] start = Arrays.copyOf(edges.outDegrees(nodes), nodes + 1);
    for (int node = 0; node < nodes; node++) {
      start[node + 1] += start[node];
    }
    int[] neighbors = new int[start[nodes]];
    for (int k = edges.size() - 1; k >= 0; k--) {
      neighbors[--start[edges.from(k)]] = edges.to(k);
      if (!edges.directed()) {
        neighbors[--start[edges.to(k)]] = edges.from(k);
      }
    }
    return new Adjacency(start, neighbors);
  }

  public int nodes() {
    return start.length - 1;
  }

  public int degree(int node) {
    return start[node + 1] - start[node];
  }

  /** Returns a copy of one node's neighbors. */
  public int[] of(int node) {
    return Arrays.copyOfRange(neighbors, start[node], start[node + 1]);
  }
}
