package org.rfdgm.network;

import java.util.Random;

/** Draws a connected graph with an exact number of edges, in arrays alone. */
final class RandomGraph {
  /** With more than one in this many pairs joined, random pairs would collide too often. */
  private static final int DENSE = 16;

  private RandomGraph() {}

  static Edges draw(int nodes, int size, Random random) {
    Edges.Builder edges = tree(nodes, random);
    if (Graphs.pairs(nodes) <= (long) DENSE * size) {
      return selectAmongAllPairs(nodes, size, edges, random);
    }
    Edges drawn = edges.build();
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
    Edges tree = edges.build();
    int wanted = size - tree.size();
    int candidates = Math.toIntExact(Graphs.pairs(nodes) - tree.size());
    for (int a = 0; a < nodes; a++) {
      for (int b = a + 1; b < nodes; b++) {
        if (!tree.contains(a, b) && random.nextInt(candidates--) < wanted) {
          edges.add(a, b);
          wanted--;
        }
      }
    }
    return edges.build();
  }
}
