package org.rfdgm.linalg;

import java.util.Arrays;
import org.rfdgm.util.Cancellation;

/**
 * Orders the unknowns of a sparse symmetric matrix so that its factor stays sparse. It always takes
 * the unknown with the fewest neighbors, whose neighbors then form a clique. Cliques are kept as
 * lists and never expanded to edges, and a degree is the upper bound of Amestoy, Davis and Duff.
 */
final class MinimumDegree {
  private static final int[] NONE = {};

  /** An unknown with this many times the root of the order in neighbors goes last at once. */
  private static final int CROWDED = 10;

  private final int order;

  /** The neighbors of each unknown that no clique accounts for, and its cliques. */
  private final int[][] neighbors;

  private final int[][] cliques;

  /** The members of the clique that an unknown left behind; none once another has absorbed it. */
  private final int[][] members;

  private final boolean[] placed;

  // Doubly linked lists of the unknowns of each degree.
  private final int[] degree;
  private final int[] head;
  private final int[] next;
  private final int[] previous;

  /** The last pivot whose clique held an unknown, or met a clique. */
  private final int[] seenAt;

  /** How many members of a clique are not in the newest one. */
  private final int[] outside;

  private final int[] buffer;

  private MinimumDegree(int[][] neighbors) {
    order = neighbors.length;
    this.neighbors = neighbors;
    cliques = new int[order][];
    members = new int[order][];
    Arrays.fill(cliques, NONE);
    Arrays.fill(members, NONE);
    placed = new boolean[order];
    degree = new int[order];
    head = new int[order + 1];
    next = new int[order];
    previous = new int[order];
    seenAt = new int[order];
    outside = new int[order];
    buffer = new int[order];
    Arrays.fill(head, -1);
    Arrays.fill(seenAt, -1);
  }

  /**
   * Returns the unknowns in their new order, for entries at (first[e], second[e]) off the diagonal.
   */
  static int[] of(int order, int[] first, int[] second) {
    int[] counts = new int[order];
    for (int e = 0; e < first.length; e++) {
      counts[first[e]]++;
      counts[second[e]]++;
    }
    int[][] neighbors = new int[order][];
    Arrays.setAll(neighbors, k -> new int[counts[k]]);
    for (int e = 0; e < first.length; e++) {
      neighbors[first[e]][--counts[first[e]]] = second[e];
      neighbors[second[e]][--counts[second[e]]] = first[e];
    }
    return new MinimumDegree(neighbors).eliminate();
  }

  private int[] eliminate() {
    int[] sequence = new int[order];
    int end = order;
    for (int k = order - 1; k >= 0; k--) {
      if (neighbors[k].length > CROWDED * Math.sqrt(order)) {
        placed[k] = true;
        sequence[--end] = k;
      } else {
        link(k, Math.min(order, neighbors[k].length));
      }
    }
    for (int done = 0, least = 0; done < end; ) {
      while (head[least] < 0) {
        least++;
      }
      int pivot = head[least];
      unlink(pivot);
      placed[pivot] = true;
      sequence[done++] = pivot;
      int[] clique = gather(pivot);
      if (clique.length == end - done) {
        System.arraycopy(clique, 0, sequence, done, clique.length);
        break; // What is left is full in any order.
      }
      Cancellation.check();
      countOutside(pivot);
      for (int k : clique) {
        unlink(k);
        link(k, Math.min(end - done - 1, join(k, pivot)));
        least = Math.min(least, degree[k]);
      }
    }
    return sequence;
  }

  /** Forms the pivot's clique, which absorbs those that the pivot was in. */
  private int[] gather(int pivot) {
    int size = collect(neighbors[pivot], pivot, 0);
    for (int clique : cliques[pivot]) {
      size = collect(members[clique], pivot, size);
      members[clique] = NONE;
    }
    members[pivot] = Arrays.copyOf(buffer, size);
    return members[pivot];
  }

  private int collect(int[] unknowns, int pivot, int from) {
    int size = from;
    for (int k : unknowns) {
      if (!placed[k] && seenAt[k] != pivot) {
        seenAt[k] = pivot;
        buffer[size++] = k;
      }
    }
    return size;
  }

  private void countOutside(int pivot) {
    for (int k : members[pivot]) {
      for (int clique : cliques[k]) {
        outside[clique] = (seenAt[clique] == pivot ? outside[clique] : members[clique].length) - 1;
        seenAt[clique] = pivot;
      }
    }
  }

  /** Puts an unknown into the pivot's clique, drops what that covers, and returns its degree. */
  private int join(int k, int pivot) {
    int bound = members[pivot].length - 1;
    int count = 0;
    for (int clique : cliques[k]) {
      if (outside[clique] > 0) {
        buffer[count++] = clique;
        bound += outside[clique];
      }
    }
    buffer[count++] = pivot;
    cliques[k] = Arrays.copyOf(buffer, count);
    int[] own = neighbors[k];
    count = 0;
    for (int other : own) {
      if (!placed[other] && seenAt[other] != pivot) {
        own[count++] = other;
      }
    }
    neighbors[k] = count < own.length ? Arrays.copyOf(own, count) : own;
    return bound + count;
  }

  private void link(int k, int newDegree) {
    degree[k] = newDegree;
    next[k] = head[newDegree];
    previous[k] = -1;
    if (next[k] >= 0) {
      previous[next[k]] = k;
    }
    head[newDegree] = k;
  }

  private void unlink(int k) {
    if (previous[k] >= 0) {
      next[previous[k]] = next[k];
    } else {
      head[degree[k]] = next[k];
    }
    if (next[k] >= 0) {
      previous[next[k]] = previous[k];
    }
  }
}
