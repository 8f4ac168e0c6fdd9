package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.network.Edges;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/** Links as a file lists them, between nodes that are numbered in order of first mention. */
final class LinkList {
  private static final int FIRST_CAPACITY = 16;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> ids = new ArrayList<>();
  private final BitSet present = new BitSet();
  private int[] from = new int[FIRST_CAPACITY];
  private int[] to = new int[FIRST_CAPACITY];

  /** 0 where none was given. */
  private double[] weights = new double[FIRST_CAPACITY];

  private final boolean directed;

  /** The links that their file declares to go both ways. */
  private final BitSet twoWay = new BitSet();

  private boolean nextTwoWay;
  private boolean statedOneWay;
  private int size;
  private int selfLoops;
  private String weightFault = "";

  /** With {@code directed}, the links become arcs. */
  LinkList(boolean directed) {
    this.directed = directed;
  }

  /** Records what the file says about the links that are added from now on. */
  void stateDirection(boolean oneWay) {
    nextTwoWay = !oneWay;
    statedOneWay |= oneWay;
  }

  /** As {@link #stateDirection}, for all the links so far. */
  void stateDirectionOfAll(boolean oneWay) {
    stateDirection(oneWay);
    twoWay.set(0, size, !oneWay);
  }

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
    twoWay.set(size, nextTwoWay);
    from[size] = a;
    to[size++] = b;
    if (a == b) {
      selfLoops++;
    } else {
      present.set(a);
      present.set(b);
    }
  }

  /** Gives the last link a positive weight, or 0 for none. */
  void weighLast(double weight) {
    weights[size - 1] = weight;
  }

  /**
   * Takes a weight that the user did not ask to read. Files keep signs, ratings and labels there,
   * so one that cannot be a weight sets them all aside, with a note, instead of refusing the file.
   */
  void offerWeight(int link, String text, double weight, long line) {
    if (weight > 0 && Double.isFinite(weight)) {
      weights[link] = weight;
    } else if (!isSelfLoop(link)) {
      setWeightsAside(Text.quote(text) + " on line " + line + " is not a positive number");
    }
  }

  void setWeightsAside(String fault) {
    weightFault = hasWeightFault() ? weightFault : fault;
  }

  boolean hasWeightFault() {
    return !weightFault.isEmpty();
  }

  /** Says why the weights were set aside. */
  String weightFault() {
    return weightFault;
  }

  int size() {
    return size;
  }

  /** Says whether every link has a twin that goes the other way. */
  boolean isSymmetric() {
    Edges.Builder builder = Edges.arcBuilder();
    IntStream.range(0, size).forEach(link -> builder.add(from[link], to[link]));
    Edges arcs = builder.build();
    return arcs.equals(arcs.reversed());
  }

  boolean isSelfLoop(int link) {
    return from[link] == to[link];
  }

  List<String> ids() {
    return ids;
  }

  /** Gives each node another id, once all links have been read. */
  void rename(List<String> names) {
    Collections.copy(ids, names);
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
          add(edges, a, b, link);
          if (directed && twoWay.get(link)) {
            add(edges, b, a, link);
          }
        });
    return edges.build();
  }

  private void add(Edges.Builder edges, int a, int b, int link) {
    if (weights[link] > 0 && !hasWeightFault()) {
      edges.add(a, b, weights[link]);
    } else {
      edges.add(a, b);
    }
  }

  /** Says what was read from a file; {@code noun} is what it calls one link. */
  List<String> remarks(String noun) {
    List<String> remarks = new ArrayList<>();
    remarks.add(
        Text.count(size - selfLoops, noun)
            + " among "
            + Text.count(present.cardinality(), "node")
            + (selfLoops > 0 ? "; dropped " + Text.count(selfLoops, "self-loop") : ""));
    long bare = IntStream.range(0, size).filter(k -> weights[k] == 0 && !isSelfLoop(k)).count();
    if (hasWeightFault()) {
      remarks.add(Notes.warning("read without weights, since " + weightFault));
    } else if (bare > 0 && bare < size - selfLoops) {
      remarks.add("a weight of 1 stands in for " + Text.count(bare, "missing weight"));
    }
    if (directed && !twoWay.isEmpty()) {
      remarks.add(
          "the file gives no direction to "
              + Text.count(twoWay.cardinality(), noun)
              + ", so each goes both ways");
    } else if (!directed && statedOneWay) {
      remarks.add("its links have a direction, which is ignored unless network.directed = true");
    }
    remarks.addAll(Spelling.doubtfulIds(ids));
    return remarks;
  }
}
