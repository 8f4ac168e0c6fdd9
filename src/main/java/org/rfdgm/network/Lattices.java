package org.rfdgm.network;

import org.rfdgm.util.Require;

/** The regular graphs that exist with and without a direction. */
final class Lattices {
  private Lattices() {}

  static Graph ring(int nodes, boolean directed) {
    return torus(1, nodes, directed);
  }

  static Graph torus(int nodes, boolean directed) {
    Require.nodes(nodes);
    int rows = (int) Math.sqrt(nodes);
    while (nodes % rows != 0) {
      rows--;
    }
    return torus(rows, nodes / rows, directed);
  }

  private static Graph torus(int rows, int width, boolean directed) {
    int nodes = rows * width;
    Require.nodes(nodes);
    Edges.Builder edges = Edges.builder(directed);
    for (int node = 0; node < nodes; node++) {
      edges.add(node, node - node % width + (node + 1) % width);
      edges.add(node, (node + width) % nodes);
    }
    return new Graph(nodes, edges.build());
  }

  static Graph exponential(int nodes, boolean directed) {
    Require.nodes(nodes);
    Require.room((long) nodes * (Integer.SIZE - Integer.numberOfLeadingZeros(nodes - 1)));
    Edges.Builder edges = Edges.builder(directed);
    for (int node = 0; node < nodes; node++) {
      for (int hop = 1; hop < nodes; hop *= 2) {
        edges.add(node, (node + hop) % nodes);
      }
    }
    return new Graph(nodes, edges.build());
  }
}
