package org.rfdgm.network;

import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.graph.Adjacency;
import org.rfdgm.graph.StrongComponents;
import org.rfdgm.graph.UnionFind;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/**
 * An immutable set of edges between nodes numbered from 0. Either all are undirected, or all are
 * arcs, on which {@code from(k)} can send to {@code to(k)}.
 *
 * <p>An undirected edge has {@code from(k) < to(k)}. The edges are sorted by that pair, whatever
 * order they were given in. Self-loops are dropped. Duplicates merge and keep their largest weight.
 */
public final class Edges {
  private static final Edges NO_EDGES = new Edges(new long[0], null, false);
  private static final Edges NO_ARCS = new Edges(new long[0], null, true);

  /** The two ends of each edge, packed so that the keys sort as the pairs do. */
  private final long[] keys;

  private volatile @Nullable Adjacency neighbors;

  private final double @Nullable [] weights;
  private final boolean directed;

  private Edges(long[] keys, double @Nullable [] weights, boolean directed) {
    this.keys = keys;
    this.weights = weights;
    this.directed = directed;
  }

  /** Returns the edges between the given pairs of nodes, each an array of length 2. */
  public static Edges of(int[]... pairs) {
    return collect(builder(), pairs);
  }

  /** Returns the arcs from the first to the second node of each pair, an array of length 2. */
  public static Edges arcs(int[]... pairs) {
    return collect(arcBuilder(), pairs);
  }

  private static Edges collect(Builder builder, int[][] pairs) {
    for (int[] pair : pairs) {
      if (pair.length != 2) {
        throw new BadInputException("an edge has two ends, not " + Arrays.toString(pair));
      }
      builder.add(pair[0], pair[1]);
    }
    return builder.build();
  }

  /** Returns the first {@code size} keys and weights, in arrays of their own. */
  private static Edges copyOf(
      long[] keys, double @Nullable [] weights, int size, boolean directed) {
    if (size == 0) {
      return directed ? NO_ARCS : NO_EDGES;
    }
    return new Edges(
        Arrays.copyOf(keys, size), weights == null ? null : Arrays.copyOf(weights, size), directed);
  }

  /** Returns an empty builder of undirected edges. */
  public static Builder builder() {
    return builder(false);
  }

  /** Returns an empty builder of arcs. */
  public static Builder arcBuilder() {
    return builder(true);
  }

  @Internal
  public static Builder builder(boolean directed) {
    return new Builder(directed);
  }

  /** Tells whether the edges are arcs. */
  public boolean directed() {
    return directed;
  }

  /** Returns the number of edges. */
  public int size() {
    return keys.length;
  }

  /** Returns the lower-numbered end of edge k, or the sender of an arc. */
  public int from(int k) {
    return (int) (keys[k] >>> 32);
  }

  /** Returns the higher-numbered end of edge k, or the receiver of an arc. */
  public int to(int k) {
    return (int) keys[k];
  }

  /** Returns the weight of edge k, which is 1 if none was given. */
  public double weight(int k) {
    return weights == null ? 1 : weights[k];
  }

  /** Tells whether any of the edges was given a weight. */
  public boolean weighted() {
    return weights != null;
  }

  /** Returns how many of the edges end at each of the first {@code nodes} nodes. */
  @Internal
  public int[] degrees(int nodes) {
    int[] degrees = new int[nodes];
    for (int k = 0; k < size(); k++) {
      degrees[from(k)]++;
      degrees[to(k)]++;
    }
    return degrees;
  }

  /** Returns how many nodes each of the first {@code nodes} nodes can send to. */
  @Internal
  public int[] outDegrees(int nodes) {
    if (!directed) {
      return degrees(nodes);
    }
    int[] degrees = new int[nodes];
    for (int k = 0; k < size(); k++) {
      degrees[from(k)]++;
    }
    return degrees;
  }

  /** Returns the nodes that each of the first {@code nodes} nodes can send to. */
  @Internal
  public Adjacency adjacency(int nodes) {
    requireWithin(nodes);
    int[] start = Arrays.copyOf(outDegrees(nodes), nodes + 1);
    for (int node = 0; node < nodes; node++) {
      start[node + 1] += start[node];
    }
    int[] ends = new int[start[nodes]];
    for (int k = size() - 1; k >= 0; k--) {
      ends[--start[from(k)]] = to(k);
      if (!directed()) {
        ends[--start[to(k)]] = from(k);
      }
    }
    return new Adjacency(start, ends);
  }

  /** Joins the groups of each edge's ends. */
  @Internal
  public void joinAll(UnionFind groups) {
    for (int k = 0; k < size(); k++) {
      groups.join(from(k), to(k));
    }
  }

  /** Returns each node's component, from 0. No path leads to a component with a higher number. */
  @Internal
  public int[] components(int nodes) {
    if (!directed()) {
      // Most networks are connected, which one pass over the edges in their order shows.
      UnionFind groups = new UnionFind(nodes);
      joinAll(groups);
      if (groups.count() == 1) {
        return new int[nodes];
      }
    }
    return StrongComponents.of(adjacency(nodes));
  }

  /** Whether the edges lead from every node to every other. */
  @Internal
  public boolean connects(int nodes) {
    return Arrays.stream(components(nodes)).allMatch(label -> label == 0);
  }

  /** As {@link #adjacency}, and keeps the answer for a caller who asks node by node. */
  @Internal
  public Adjacency neighbors(int nodes) {
    Adjacency found = neighbors;
    if (found == null || found.nodes() != nodes) {
      found = adjacency(nodes);
      neighbors = found;
    }
    return found;
  }

  /** Returns the edges without their directions. */
  @Internal
  public Edges undirected() {
    return directed ? turned(builder()) : this;
  }

  /** Returns the edges with every direction turned around. */
  @Internal
  public Edges reversed() {
    return directed ? turned(arcBuilder()) : this;
  }

  private Edges turned(Builder builder) {
    for (int k = 0; k < size(); k++) {
      builder.copy(this, k, to(k), from(k));
    }
    return builder.build();
  }

  /** Returns the maximal matching that results from trying the edges in a random order. */
  @Internal
  public Edges matching(long seed, int round) {
    Random random = Seeds.stream(seed, "matching", round);
    boolean[] busy = new boolean[span()];
    boolean[] chosen = new boolean[size()];
    for (int k : Permutations.random(size(), random)) {
      if (!busy[from(k)] && !busy[to(k)]) {
        busy[from(k)] = true;
        busy[to(k)] = true;
        chosen[k] = true;
      }
    }
    return filter(k -> chosen[k]);
  }

  /** Renames node i to {@code index[i]}, and drops its edges if that is negative. */
  @Internal
  public Edges renumbered(int[] index) {
    Builder builder = builder(directed);
    for (int k = 0; k < size(); k++) {
      if (index[from(k)] >= 0 && index[to(k)] >= 0) {
        builder.copy(this, k, index[from(k)], index[to(k)]);
      }
    }
    return builder.build();
  }

  /** Keeps the edges whose index passes the test, which is asked once for each, in order. */
  @Internal
  public Edges filter(IntPredicate keep) {
    long[] keptKeys = new long[size()];
    double[] keptWeights = weights == null ? null : new double[size()];
    int kept = 0;
    for (int k = 0; k < keys.length; k++) {
      if (keep.test(k)) {
        if (keptWeights != null) {
          keptWeights[kept] = weight(k);
        }
        keptKeys[kept++] = keys[k];
      }
    }
    return kept == size() ? this : copyOf(keptKeys, keptWeights, kept, directed);
  }

  boolean contains(int a, int b) {
    return Arrays.binarySearch(keys, key(a, b, directed)) >= 0;
  }

  /** Refuses arcs in a network that is not directed, and undirected edges in one that is. */
  @Internal
  public void requireDirected(boolean expected) {
    if (directed != expected && size() > 0) {
      throw new BadInputException(
          expected
              ? "a directed network holds undirected edges; give each direction as an arc"
              : "an undirected network holds arcs; a schedule of arcs returns true from directed()");
    }
  }

  /** Refuses edges that name a node outside 0 to {@code nodes - 1}. */
  void requireWithin(int nodes) {
    if (span() > nodes) {
      throw new BadInputException(
          "an edge ends at node " + (span() - 1) + ", but the nodes are 0 to " + (nodes - 1));
    }
  }

  /** Returns the highest node that an edge ends at, plus 1. */
  @Internal
  public int span() {
    int last = -1;
    for (int k = 0; k < keys.length; k++) {
      last = Math.max(last, Math.max(from(k), to(k)));
    }
    return last + 1;
  }

  private static long key(int a, int b, boolean directed) {
    return directed || a < b ? (long) a << 32 | b : (long) b << 32 | a;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Edges that
        && directed == that.directed
        && Arrays.equals(keys, that.keys)
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(keys) + Arrays.hashCode(weights);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (int k = 0; k < size(); k++) {
      text.add(from(k) + (directed ? ">" : "-") + to(k) + (weighted() ? ":" + weight(k) : ""));
    }
    return text.toString();
  }

  /** Collects edges in any order. Not thread-safe. */
  public static final class Builder {
    /** From this size on, duplicates are merged before the arrays grow. */
    private static final int MERGE_FROM = 1 << 20;

    private final boolean directed;
    private long[] keys = new long[8];
    private double @Nullable [] weights;
    private int size;

    private Builder(boolean directed) {
      this.directed = directed;
    }

    /** Adds the edge between a and b, or the arc from a to b, unless they are the same node. */
    public Builder add(int a, int b) {
      return append(a, b, 1);
    }

    /** Adds an edge with a positive weight, which methods use under {@code weights = given}. */
    public Builder add(int a, int b, double weight) {
      if (!(weight > 0 && Double.isFinite(weight))) {
        throw new BadInputException(
            "an edge's weight must be positive and finite, not " + Text.number(weight));
      }
      if (weights == null && a != b) {
        weights = new double[keys.length];
        Arrays.fill(weights, 1);
      }
      return append(a, b, weight);
    }

    /** Returns the edges added so far. The builder stays usable. */
    public Edges build() {
      merge();
      return copyOf(keys, weights, size, directed);
    }

    void addAll(Edges edges) {
      edges.requireDirected(directed);
      for (int k = 0; k < edges.size(); k++) {
        copy(edges, k, edges.from(k), edges.to(k));
      }
    }

    /** Adds the edge from a to b with the weight, if any, of edge k of the source. */
    void copy(Edges source, int k, int a, int b) {
      if (source.weighted()) {
        add(a, b, source.weight(k));
      } else {
        add(a, b);
      }
    }

    private Builder append(int a, int b, double weight) {
      if (Math.min(a, b) < 0 || Math.max(a, b) >= Limits.NODES) {
        throw new BadInputException(
            "nodes are numbered from 0 to " + (Limits.NODES - 1) + ", not " + a + " and " + b);
      }
      if (a != b) {
        if (size == keys.length) {
          makeRoom();
        }
        if (weights != null) {
          weights[size] = weight;
        }
        keys[size++] = key(a, b, directed);
      }
      return this;
    }

    private void makeRoom() {
      Cancellation.check();
      if (size >= MERGE_FROM) {
        merge();
        Limits.requireHeap("a graph of over " + Text.count(size, "edge"), 40.0 * size);
      }
      int capacity = Math.max(keys.length, 2 * size);
      keys = Arrays.copyOf(keys, capacity);
      weights = weights == null ? null : Arrays.copyOf(weights, capacity);
    }

    private void merge() {
      long[] added = weights == null ? keys : Arrays.copyOf(keys, size);
      Arrays.sort(keys, 0, size);
      int distinct = 0;
      for (int k = 0; k < size; k++) {
        if (k == 0 || keys[k] != keys[distinct - 1]) {
          keys[distinct++] = keys[k];
        }
      }
      if (weights != null) {
        double[] largest = new double[keys.length];
        for (int k = 0; k < size; k++) {
          int place = Arrays.binarySearch(keys, 0, distinct, added[k]);
          largest[place] = Math.max(largest[place], weights[k]);
        }
        weights = largest;
      }
      size = distinct;
      Limits.require("edges", size, Limits.EDGES);
    }
  }
}
