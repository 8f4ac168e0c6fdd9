package org.rfdgm.network;

import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/**
 * The built-in directed graphs, in which an arc carries messages one way. A seed gives the same
 * graph in every release.
 */
public final class Digraphs {
  private Digraphs() {}

  /**
   * Returns a strongly connected graph: a cycle through all nodes in a random order, and uniformly
   * random further arcs.
   *
   * @param degree the mean number of nodes that a node sends to, at least 1
   */
  public static Graph random(int nodes, double degree, long seed) {
    Require.nodes(nodes);
    Require.that(
        degree >= 1 && Double.isFinite(degree),
        "degree",
        "at least 1 for a strongly connected graph",
        degree);
    long arcs = Math.min(Math.round(nodes * degree), 2 * Graphs.pairs(nodes));
    Require.room(arcs);
    return new Graph(
        nodes, RandomGraph.drawDirected(nodes, (int) arcs, Seeds.stream(seed, "digraph", 0)));
  }

  /** Lets each node send to the next, and the last to the first. */
  public static Graph ring(int nodes) {
    return Lattices.ring(nodes, true);
  }

  /** Returns {@link Graphs#torus}, in which each node sends to its right and downward. */
  public static Graph torus(int nodes) {
    return Lattices.torus(nodes, true);
  }

  /** Lets each node send to those 1, 2, 4, ... places further along a ring. */
  public static Graph exponential(int nodes) {
    return Lattices.exponential(nodes, true);
  }

  /** Returns {@link Graphs#erdosRenyi} with each direction drawn on its own. */
  public static Graph erdosRenyi(int nodes, double probability, long seed) {
    return Graphs.erdosRenyi(nodes, probability, seed, true);
  }
}
