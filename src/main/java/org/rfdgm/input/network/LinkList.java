package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.network.Edges;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** Links as a file lists them, between nodes that are numbered in order of first mention. */
final class LinkList {
  private static final int FIRST_CAPACITY = 16;
  private static final Pattern DECORATION = Pattern.compile("^0+(?=[0-9])|\\.0*+$");

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> ids = new ArrayList<>();
  private final BitSet present = new BitSet();
  private int[] from = new int[FIRST_CAPACITY];
  private int[] to = new int[FIRST_CAPACITY];

  /** 0 where none was given. */
  private double[] weights = new double[FIRST_CAPACITY];

  private boolean directed;
  private int size;
  private int selfLoops;
  private @Nullable String unusableWeight;

  /** Returns the number of the node with this id. */
  int node(String id) {
    Integer known = numbers.get(id);
    if (known != null) {
      return known;
    }
    Limits.require("nodes", ids.size() + 1L, Limits.NODES);
    numbers.put(id, ids.size());
    ids.add(id);
    return ids.size() - 1;
  }

  /** Makes this a node of the network even without a link; returns false if it is one already. */
  boolean declare(String id) {
    int node = node(id);
    boolean isNew = !present.get(node);
    present.set(node);
    return isNew;
  }

  void add(int a, int b) {
    if (size == from.length) {
      from = Arrays.copyOf(from, 2 * size);
      to = Arrays.copyOf(to, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    from[size] = a;
    to[size++] = b;
    if (a == b) {
      selfLoops++;
    } else {
      present.set(a);
      present.set(b);
    }
  }

  /** Gives the last link a positive weight. */
  void weighLast(double weight) {
    weights[size - 1] = weight;
  }

  /**
   * Takes a weight that the user did not ask to read. Files keep signs, ratings and labels there,
   * so one that cannot be a weight sets them all aside, with a note, instead of refusing the file.
   */
  void offerWeight(String text, double weight) {
    if (weight > 0) {
      weighLast(weight);
    } else if (unusableWeight == null && !isSelfLoop(size - 1)) {
      unusableWeight = text;
    }
  }

  void directed(boolean arcs) {
    directed = arcs;
  }

  boolean directed() {
    return directed;
  }

  int size() {
    return size;
  }

  boolean isSelfLoop(int link) {
    return from[link] == to[link];
  }

  List<String> ids() {
    return ids;
  }

  /** A table's ids come in one Unicode spelling; adopts it, once all links have been read. */
  void spellLike(Set<String> others) {
    ids.replaceAll(
        id ->
            !others.contains(id) && others.contains(Cells.canonical(id))
                ? Cells.canonical(id)
                : id);
  }

  /** Returns the ids that were neither declared nor linked to another node. */
  List<String> unlinked() {
    return IntStream.range(0, ids.size())
        .filter(node -> !present.get(node))
        .mapToObj(ids::get)
        .toList();
  }

  /** Returns all links with node i renamed to {@code index[i]}, and dropped if that is -1. */
  Edges edges(int[] index) {
    return edges(IntStream.range(0, size), index);
  }

  Edges edges(IntStream links, int[] index) {
    Edges.Builder edges = Edges.builder(directed);
    links.forEach(
        link -> {
          int a = index[from[link]];
          int b = index[to[link]];
          if (a < 0 || b < 0) {
            return;
          }
          if (weights[link] > 0 && unusableWeight == null) {
            edges.add(a, b, weights[link]);
          } else {
            edges.add(a, b);
          }
        });
    return edges.build();
  }

  /** Says what was read from a file; {@code noun} is what it calls one link. */
  void report(String file, String noun, List<String> notes) {
    notes.add(
        file
            + ": "
            + Text.count(size - selfLoops, noun)
            + " among "
            + Text.count(present.cardinality(), "node")
            + (selfLoops > 0 ? "; dropped " + Text.count(selfLoops, "self-loop") : ""));
    if (unusableWeight != null) {
      notes.add(
          file
              + ": read without weights, since "
              + Text.quote(unusableWeight)
              + " is not a positive number");
    } else {
      long bare = IntStream.range(0, size).filter(k -> weights[k] == 0 && !isSelfLoop(k)).count();
      if (bare > 0 && bare < size - selfLoops) {
        notes.add(file + ": a weight of 1 stands in for " + Text.count(bare, "missing weight"));
      }
    }
    noteLookalikes(file, notes);
  }

  /** Ids are exact, so a slip of spelling splits one node in two without any other sign. */
  private void noteLookalikes(String file, List<String> notes) {
    Map<String, String> seen = new HashMap<>();
    for (String id : ids) {
      String plain = Cells.canonical(id).toLowerCase(Locale.ROOT);
      String twin = seen.put(DECORATION.matcher(plain).replaceAll(""), id);
      if (twin != null) {
        notes.add(
            file
                + ": "
                + Text.quote(twin)
                + " and "
                + Text.quote(id)
                + " look alike, but are different nodes");
        return;
      }
    }
  }
}
