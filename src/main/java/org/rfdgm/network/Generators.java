package org.rfdgm.network;

import java.util.Random;
import org.jgrapht.generate.BarabasiAlbertGraphGenerator;
import org.jgrapht.generate.GraphGenerator;
import org.jgrapht.generate.WattsStrogatzGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** The graphs that JGraphT draws. They stand apart so that other graphs do not load the library. */
final class Generators {
  /** What JGraphT's linked maps take for one node or one edge. */
  private static final double BYTES_EACH = 300;

  private Generators() {}

  static Graph wattsStrogatz(int nodes, int edgesPerNode, double rewire, Random random) {
    return generate(
        nodes,
        edgesPerNode,
        new WattsStrogatzGraphGenerator<>(nodes, 2 * edgesPerNode, rewire, false, random));
  }

  static Graph barabasiAlbert(int nodes, int edgesPerNode, Random random) {
    return generate(
        nodes,
        edgesPerNode,
        new BarabasiAlbertGraphGenerator<>(edgesPerNode + 1, edgesPerNode, nodes, random));
  }

  private static Graph generate(
      int nodes, int edgesPerNode, GraphGenerator<Integer, DefaultEdge, Integer> generator) {
    long size = (long) nodes * edgesPerNode;
    Limits.require("edges", size, Limits.EDGES);
    Limits.requireHeap(
        "a graph of " + Text.count(size, "edge"), BYTES_EACH * (double) (nodes + size));
    SimpleGraph<Integer, DefaultEdge> graph =
        new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
    generator.generateGraph(graph);
    Edges.Builder edges = Edges.builder();
    for (DefaultEdge edge : graph.edgeSet()) {
      edges.add(graph.getEdgeSource(edge), graph.getEdgeTarget(edge));
    }
    return new Graph(nodes, edges.build());
  }
}
