package org.rfdgm.network.analysis;

import java.util.Arrays;
import org.rfdgm.graph.Adjacency;
import org.rfdgm.network.Edges;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Require;

/**
 * Splits a graph into parts of nearly equal size with few edges between them. Parts grow breadth
 * first from the rim of the graph, then nodes move to the part that holds most of their neighbors.
 */
@Internal
public final class Partition {
  private static final int PASSES = 8;

  /** The share by which a part's size may differ from the mean. */
  private static final double SLACK = 0.02;

  /** The neighbors of node i are {@code neighbors[start[i]]} up to {@code start[i + 1]}. */
  private final int[] start;

  private final int[] neighbors;
  private final int nodes;

  private Partition(int nodes, Edges edges) {
    this.nodes = nodes;
    Adjacency adjacency = edges.undirected().adjacency(nodes);
    start = adjacency.start();
    neighbors = adjacency.neighbors();
  }

  /** Returns each node's part, from 0. A part is empty only if there are more parts than nodes. */
  public static int[] of(int nodes, Edges union, int parts) {
    Require.that(parts >= 1, "parts", "at least 1", parts);
    int[] part = new int[nodes];
    if (parts > 1) {
      Partition graph = new Partition(nodes, union);
      int[] order = new int[nodes];
      Arrays.setAll(order, node -> node);
      graph.grow(graph.fromTheRim(order, part), parts, part);
      graph.refine(parts, part);
    }
    return part;
  }

  /** A search ends far from where it began, so its reverse starts at the rim. */
  private int[] fromTheRim(int[] order, int[] scratch) {
    int[] visited = grow(order, 1, scratch);
    int[] reversed = new int[nodes];
    Arrays.setAll(reversed, k -> visited[nodes - 1 - k]);
    return grow(reversed, 1, scratch);
  }

  /** Fills the parts in turn, each from the first free seed; returns the nodes as visited. */
  private int[] grow(int[] seeds, int parts, int[] part) {
    Arrays.fill(part, -1);
    int[] queue = new int[nodes];
    int tail = 0;
    int seed = 0;
    for (int p = 0; p < parts; p++) {
      int full = tail + nodes / parts + (p < nodes % parts ? 1 : 0);
      for (int head = tail; tail < full; head++) {
        if (head == tail) {
          while (part[seeds[seed]] >= 0) {
            seed++;
          }
          part[seeds[seed]] = p;
          queue[tail++] = seeds[seed];
        }
        for (int k = start[queue[head]]; k < start[queue[head] + 1] && tail < full; k++) {
          if (part[neighbors[k]] < 0) {
            part[neighbors[k]] = p;
            queue[tail++] = neighbors[k];
          }
        }
      }
    }
    return queue;
  }

  private void refine(int parts, int[] part) {
    int slack = (int) (SLACK * nodes / parts);
    int smallest = Math.max(1, nodes / parts - slack);
    int largest = (nodes + parts - 1) / parts + slack;
    int[] sizes = new int[parts];
    for (int p : part) {
      sizes[p]++;
    }
    int[] votes = new int[parts];
    for (int pass = 0; pass < PASSES; pass++) {
      Cancellation.check();
      for (int node = 0; node < nodes; node++) {
        int best = favorite(node, part, votes);
        if (sizes[part[node]] > smallest && sizes[best] < largest) {
          sizes[part[node]]--;
          sizes[best]++;
          part[node] = best;
        }
      }
    }
  }

  /** Returns the part with most of the node's neighbors, its own on a tie; votes stay zero. */
  private int favorite(int node, int[] part, int[] votes) {
    for (int k = start[node]; k < start[node + 1]; k++) {
      votes[part[neighbors[k]]]++;
    }
    int best = part[node];
    int most = votes[best];
    for (int k = start[node]; k < start[node + 1]; k++) {
      int p = part[neighbors[k]];
      if (votes[p] > most) {
        best = p;
        most = votes[p];
      }
      votes[p] = 0;
    }
    return best;
  }
}
