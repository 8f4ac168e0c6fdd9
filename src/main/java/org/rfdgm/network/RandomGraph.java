package org.rfdgm.network;

import java.util.Random;
import org.rfdgm.util.Cancellation;

/** Draws graphs with uniformly random edges, in arrays alone. */
final class RandomGraph {
  /** With more than one in this many pairs joined, random pairs would collide too often. */
  private static final int DENSE = 16;

  private RandomGraph() {}

  /** Returns a connected graph with an exact number of edges. */
  static Edges draw(int nodes, int size, Random random) {
    return fill(nodes, size, tree(nodes, random), random);
  }

  /** Returns a strongly connected graph with an exact number of arcs. */
  static Edges drawDirected(int nodes, int size, Random random) {
    int[] order = Permutations.random(nodes, random);
    Edges.Builder cycle = Edges.arcBuilder();
    for (int k = 0; k < nodes; k++) {
      cycle.add(order[k], order[(k + 1) % nodes]);
    }
    return fill(nodes, size, cycle, random);
  }

  /**
   * Takes each edge with one probability. It jumps from edge to edge by geometric gaps, as Batagelj
   * and Brandes do, and so never visits the pairs between them.
   */
  static Edges independent(int nodes, double probability, boolean directed, Random random) {
    Edges.Builder edges = Edges.builder(directed);
    double logOfMissing = StrictMath.log1p(-probability);
    double b = -1;
    for (int a = 0; a < nodes; ) {
      b += 1 + Math.floor(StrictMath.log(1 - random.nextDouble()) / logOfMissing);
      while (a < nodes && b >= (directed ? nodes : a)) {
        b -= directed ? nodes : a;
        a++;
      }
      if (a < nodes) {
        edges.add(a, (int) b);
      }
    }
    return edges.build();
  }

  /** Returns the number of edges or arcs of the complete graph. */
  static long candidates(int nodes, boolean directed) {
    return Graphs.pairs(nodes) * (directed ? 2 : 1);
  }

  private static Edges fill(int nodes, int size, Edges.Builder edges, Random random) {
    Edges drawn = edges.build();
    if (candidates(nodes, drawn.directed()) <= (long) DENSE * size) {
      return selectAmongAllPairs(nodes, size, edges, random);
    }
    while (drawn.size() < size) {
      for (int k = drawn.size(); k < size; k++) {
        edges.add(random.nextInt(nodes), random.nextInt(nodes));
      }
      drawn = edges.build();
    }
    return drawn;
  }

  /** A uniformly random labelled tree, by Aldous's construction. */
  private static Edges.Builder tree(int nodes, Random random) {
    int[] label = Permutations.random(nodes, random);
    Edges.Builder tree = Edges.builder();
    for (int k = 1; k < nodes; k++) {
      tree.add(label[k], label[Math.min(k - 1, random.nextInt(nodes))]);
    }
    return tree;
  }

  /** Selection sampling: each pair is taken with probability (still wanted) / (still to come). */
  private static Edges selectAmongAllPairs(
      int nodes, int size, Edges.Builder edges, Random random) {
    Edges given = edges.build();
    int wanted = size - given.size();
    int candidates = Math.toIntExact(candidates(nodes, given.directed()) - given.size());
    for (int a = 0; a < nodes; a++) {
      Cancellation.check();
      for (int b = given.directed() ? 0 : a + 1; b < nodes; b++) {
        if (a != b && !given.contains(a, b) && random.nextInt(candidates--) < wanted) {
          edges.add(a, b);
          wanted--;
        }
      }
    }
    return edges.build();
  }
}
