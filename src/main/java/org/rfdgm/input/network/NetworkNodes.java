package org.rfdgm.input.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graph;
import org.rfdgm.network.analysis.Connectivity;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Settles which nodes a run has, and in what order: it matches the network's ids with the
 * problem's, and refuses or cuts down a network that never connects.
 */
final class NetworkNodes {
  /** An id, its place in the maps that match ids, and the edges of a sparse graph. */
  private static final double OWN_BYTES_PER_NODE = 200;

  private final Section network;
  private final double bytesPerNode;
  private final @Nullable List<String> problemIds;
  private final boolean othersAllowed;
  private final boolean keepLargest;
  private final @Nullable Supplier<Edges> shared;
  private final List<String> notes;
  private List<String> ids = List.of();

  NetworkNodes(
      Section network,
      @Nullable List<String> problemIds,
      boolean othersAllowed,
      double bytesPerNode,
      @Nullable Supplier<Edges> shared,
      List<String> notes) {
    this.shared = shared;
    this.network = network;
    this.problemIds = problemIds;
    this.othersAllowed = othersAllowed;
    this.keepLargest = !network.get("keep").choice("all", "largest-component").equals("all");
    this.bytesPerNode = bytesPerNode;
    this.notes = notes;
  }

  /** Returns the run's nodes, once one of the other methods has settled them. */
  List<String> ids() {
    return ids;
  }

  /** Returns the ids that the problem names, in its order; none if it names none. */
  Set<String> problemIds() {
    return problemIds == null ? Set.of() : new LinkedHashSet<>(problemIds);
  }

  /** Names the nodes of a generated network: as the problem does, or else from 1. */
  List<String> generated(Section section) {
    if (problemIds != null && !section.has("nodes")) {
      return problemIds;
    }
    ConfigEntry nodes = section.get("nodes");
    int count = nodes.integer(1, Limits.NODES);
    section.require(
        () ->
            Limits.requireHeap(
                "a run of " + Text.count(count, "node"),
                count * (bytesPerNode + OWN_BYTES_PER_NODE)));
    List<String> numbered = IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    if (problemIds == null || (othersAllowed && without(problemIds, numbered).isEmpty())) {
      return numbered;
    }
    if (count != problemIds.size()) {
      throw nodes.error(
          "is "
              + count
              + ", but the problem has "
              + Text.count(problemIds.size(), "node")
              + "; remove the key, and the network takes the problem's nodes");
    }
    return problemIds;
  }

  boolean partitioned() {
    return shared != null;
  }

  /** Returns the graph that links the nodes of a partitioned problem which share a variable. */
  Graph sharing(Section graph) {
    if (shared == null || problemIds == null) {
      throw graph.get("kind").error("shared needs a problem of the kind partitioned or dc-opf");
    }
    graph.allow();
    return graph(problemIds, shared.get(), "");
  }

  void keepAll(List<String> all) {
    ids = all;
  }

  /** Returns the connected graph on nodes that are already in order. */
  Graph graph(List<String> ordered, Edges edges, String remedy) {
    ids = connected(ordered, edges, remedy);
    boolean whole = ids.size() == ordered.size();
    return new Graph(ids.size(), whole ? edges : edges.renumbered(places(ordered, ids)));
  }

  /** Returns for each of the links' nodes its place in {@link #ids()}, or -1 if it is dropped. */
  int[] select(LinkList links, String remedy) {
    if (problemIds != null) {
      links.spellLike(new HashSet<>(problemIds));
    }
    List<String> named = named(links).stream().distinct().toList();
    List<String> ordered =
        problemIds == null ? NodeOrder.sorted(named) : matched(problemIds, named);
    int[] index = places(links.ids(), ordered);
    String twins = Spelling.lookalikes(ordered);
    ids =
        connected(
            ordered,
            links.edges(index),
            twins == null
                ? remedy
                : "spell " + twins + " alike if they are one node, or " + remedy);
    if (problemIds != null && !othersAllowed && ordered.size() > problemIds.size()) {
      requireSame(List.of(), without(ids, problemIds));
    }
    if (ids.size() == ordered.size()) {
      return index;
    }
    ids = problemIds == null || othersAllowed ? NodeOrder.sorted(ids) : ids;
    return places(links.ids(), ids);
  }

  /** A node that is named only in links that were dropped counts if the problem has it. */
  private List<String> named(LinkList links) {
    List<String> all =
        links.ids().isEmpty() && problemIds != null && problemIds.size() == 1
            ? problemIds
            : links.ids();
    if (all.isEmpty()) {
      throw network.error("names no nodes, so it is never connected; give it at least one edge");
    }
    List<String> unlinked = without(links.unlinked(), problemIds == null ? List.of() : problemIds);
    if (unlinked.isEmpty() || unlinked.size() == all.size()) {
      return all;
    }
    notes.add("left out for having no link to another node: " + Spelling.listed(unlinked));
    return without(all, unlinked);
  }

  /** The problem need not name the nodes that {@code keep} is about to drop. */
  private List<String> matched(List<String> problem, List<String> named) {
    List<String> onlyInProblem = partitioned() ? List.of() : without(problem, named);
    List<String> onlyInNetwork = NodeOrder.sorted(without(named, problem));
    if (othersAllowed) {
      requireSame(onlyInProblem, List.of());
      return NodeOrder.sorted(named);
    }
    if (!keepLargest || !onlyInProblem.isEmpty()) {
      requireSame(onlyInProblem, onlyInNetwork);
    }
    return Stream.concat(problem.stream(), onlyInNetwork.stream()).toList();
  }

  private void requireSame(List<String> onlyInProblem, List<String> onlyInNetwork) {
    if (onlyInProblem.isEmpty() && onlyInNetwork.isEmpty()) {
      return;
    }
    throw network.error(
        "its nodes do not match the problem's"
            + odd("only in the problem, and so not connected", onlyInProblem)
            + odd("only in the network", onlyInNetwork)
            + "; use the same ids in both");
  }

  private static String odd(String where, List<String> odd) {
    return odd.isEmpty() ? "" : "; " + where + ": " + Spelling.listed(odd);
  }

  private List<String> connected(List<String> ordered, Edges union, String remedy) {
    int nodes = ordered.size();
    if (!keepLargest && partitioned()) {
      return ordered; // The run tests the holders of each variable.
    }
    if (!keepLargest) {
      return network.check(
          () -> {
            Connectivity.require(nodes, union, ordered::get, remedy);
            return ordered;
          });
    }
    List<String> kept =
        Arrays.stream(Connectivity.components(nodes, union).get(0)).mapToObj(ordered::get).toList();
    if (kept.size() < nodes) {
      notes.add(
          "kept the largest "
              + (union.directed() ? "strongly connected " : "")
              + "component, "
              + Text.count(kept.size(), "node")
              + "; dropped "
              + Spelling.listed(without(ordered, kept)));
    }
    return kept;
  }

  private static List<String> without(List<String> ids, List<String> others) {
    Set<String> excluded = new HashSet<>(others);
    return ids.stream().filter(id -> !excluded.contains(id)).toList();
  }

  private static int[] places(List<String> ids, List<String> among) {
    Map<String, Integer> place = new HashMap<>();
    for (String id : among) {
      place.put(id, place.size());
    }
    return ids.stream().mapToInt(id -> place.getOrDefault(id, -1)).toArray();
  }
}
