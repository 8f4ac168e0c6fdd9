package org.rfdgm.network;

import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Seeds;
import org.rfdgm.support.Text;

/**
 * An immutable set of undirected edges between nodes numbered from 0.
 *
 * <p>Edge k joins {@code from(k) < to(k)}, and the edges are sorted by that pair, whatever order
 * they were given in. Self-loops are dropped. Duplicates merge and keep their largest weight.
 */
public final class Edges {
  private static final Edges NONE = new Edges(new long[0], null);

  /** The two ends of each edge, packed so that the keys sort as the pairs do. */
  private final long[] keys;

  private final double @Nullable [] weights;

  private Edges(long[] keys, double @Nullable [] weights) {
    this.keys = keys;
    this.weights = weights;
  }

  /** Returns the edges between the given pairs of nodes, each an array of length 2. */
  public static Edges of(int[]... pairs) {
    Builder builder = builder();
    for (int[] pair : pairs) {
      if (pair.length != 2) {
        throw new BadInputException("an edge has two ends, not " + Arrays.toString(pair));
      }
      builder.add(pair[0], pair[1]);
    }
    return builder.build();
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of edges. */
  public int size() {
    return keys.length;
  }

  /** Returns the lower-numbered end of edge k. */
  public int from(int k) {
    return (int) (keys[k] >>> 32);
  }

  /** Returns the higher-numbered end of edge k. */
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
    Builder builder = builder();
    for (int k = 0; k < size(); k++) {
      if (index[from(k)] >= 0 && index[to(k)] >= 0) {
        builder.copy(this, k, index[from(k)], index[to(k)]);
      }
    }
    return builder.build();
  }

  /** Keeps the edges whose index passes the test, which is asked once for each, in order. */
  Edges filter(IntPredicate keep) {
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
    if (kept == size()) {
      return this;
    }
    return kept == 0
        ? NONE
        : new Edges(
            Arrays.copyOf(keptKeys, kept),
            keptWeights == null ? null : Arrays.copyOf(keptWeights, kept));
  }

  boolean contains(int a, int b) {
    return Arrays.binarySearch(keys, key(a, b)) >= 0;
  }

  /** Refuses edges that name a node outside 0 to {@code nodes - 1}. */
  void requireWithin(int nodes) {
    if (span() > nodes) {
      throw new BadInputException(
          "an edge ends at node " + (span() - 1) + ", but the nodes are 0 to " + (nodes - 1));
    }
  }

  private int span() {
    int last = -1;
    for (int k = 0; k < keys.length; k++) {
      last = Math.max(last, to(k));
    }
    return last + 1;
  }

  private static long key(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Edges that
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
      text.add(from(k) + "-" + to(k) + (weighted() ? ":" + weight(k) : ""));
    }
    return text.toString();
  }

  /** Collects edges in any order. Not thread-safe. */
  public static final class Builder {
    /** From this size on, duplicates are merged before the arrays grow. */
    private static final int MERGE_FROM = 1 << 20;

    private long[] keys = new long[8];
    private double @Nullable [] weights;
    private int size;

    private Builder() {}

    /** Adds the edge between two nodes, unless they are the same node. */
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
      return size == 0
          ? NONE
          : new Edges(
              Arrays.copyOf(keys, size), weights == null ? null : Arrays.copyOf(weights, size));
    }

    void addAll(Edges edges) {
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
        keys[size++] = key(a, b);
      }
      return this;
    }

    private void makeRoom() {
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
