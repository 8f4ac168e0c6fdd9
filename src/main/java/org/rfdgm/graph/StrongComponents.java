package org.rfdgm.graph;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * The groups of nodes in which each can reach every other, by Tarjan's algorithm with a stack of
 * its own, since a path may hold millions of nodes. Undirected edges give the usual components.
 */
@Internal
public final class StrongComponents {
  private static final int NONE = -1;

  private final Adjacency graph;
  private final int[] component;

  /** When a node was first met, counted from 1. */
  private final int[] met;

  /** The earliest open node that a node is known to reach. */
  private final int[] earliest;

  private final int[] nextLink;

  /** The nodes that were met and have no component yet. */
  private final int[] open;

  private final int[] path;
  private int opened;
  private int depth;
  private int clock;
  private int components;

  private StrongComponents(Adjacency graph) {
    this.graph = graph;
    int nodes = graph.nodes();
    component = new int[nodes];
    Arrays.fill(component, NONE);
    met = new int[nodes];
    earliest = new int[nodes];
    nextLink = Arrays.copyOf(graph.start(), nodes);
    open = new int[nodes];
    path = new int[nodes];
  }

  /** Returns each node's component, from 0. No path leads to a component with a higher number. */
  public static int[] of(Adjacency graph) {
    int nodes = graph.nodes();
    StrongComponents search = new StrongComponents(graph);
    for (int node = 0; node < nodes; node++) {
      if (search.met[node] == 0) {
        search.searchFrom(node);
      }
    }
    return search.component;
  }

  private void searchFrom(int root) {
    enter(root);
    while (depth > 0) {
      int node = path[depth - 1];
      if (nextLink[node] == graph.start()[node + 1]) {
        leave(node);
        continue;
      }
      int next = graph.neighbors()[nextLink[node]++];
      if (met[next] == 0) {
        enter(next);
      } else if (component[next] == NONE) {
        earliest[node] = Math.min(earliest[node], met[next]);
      }
    }
  }

  private void enter(int node) {
    met[node] = ++clock;
    earliest[node] = clock;
    open[opened++] = node;
    path[depth++] = node;
  }

  private void leave(int node) {
    depth--;
    if (earliest[node] < met[node]) {
      int parent = path[depth - 1];
      earliest[parent] = Math.min(earliest[parent], earliest[node]);
      return;
    }
    while (component[node] == NONE) {
      component[open[--opened]] = components;
    }
    components++;
  }
}
