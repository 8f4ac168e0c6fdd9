package org.rfdgm.network;

import org.rfdgm.util.Require;

/**
 * A graph, which is directed if its edges are. {@link Graphs} and {@link Digraphs} make the usual
 * ones.
 *
 * @param nodes the number of nodes, which are numbered from 0
 * @param edges the edges between them
 */
public record Graph(int nodes, Edges edges) {
  /** Checks that there is a node, and that every edge ends at one. */
  public Graph {
    Require.nodes(nodes);
    edges.requireWithin(nodes);
  }
}
