package org.rfdgm.graph;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * The nodes that each node can send to, in ascending order. Those of node i are {@code
 * neighbors[start[i]]} up to before {@code neighbors[start[i + 1]]}. The arrays are never changed.
 */
@Internal
public record Adjacency(int[] start, int[] neighbors) {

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
