package org.rfdgm.graph;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/** Groups of nodes that grow by joining, at nearly constant cost per edge. */
@Internal
public final class UnionFind {
  /** A node's parent or, for the root of a group, minus the group's size. */
  private final int[] parent;

  private int count;

  public UnionFind(int nodes) {
    parent = new int[nodes];
    reset();
  }

  /** Puts each node in a group of its own. */
  public void reset() {
    Arrays.fill(parent, -1);
    count = parent.length;
  }

  /** Returns the node that stands for this node's group. */
  public int find(int node) {
    int root = node;
    while (parent[root] >= 0) {
      if (parent[parent[root]] >= 0) {
        parent[root] = parent[parent[root]];
      }
      root = parent[root];
    }
    return root;
  }

  /** Joins two nodes' groups, and tells whether they were apart. */
  public boolean join(int a, int b) {
    int first = find(a);
    int second = find(b);
    if (first == second) {
      return false;
    }
    int larger = parent[first] <= parent[second] ? first : second;
    int smaller = first + second - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    count--;
    return true;
  }

  /** Returns the number of groups. */
  public int count() {
    return count;
  }
}
