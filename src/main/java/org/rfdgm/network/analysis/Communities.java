package org.rfdgm.network.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.rfdgm.graph.UnionFind;
import org.rfdgm.network.Edges;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * Splits a graph into connected parts with few links between them. Starting from single nodes, it
 * always joins the two linked parts whose union gains the most modularity.
 */
@Internal
public final class Communities {
  /** It is out of date once either part has changed. */
  private record Offer(double gain, int a, int b, int versionA, int versionB) {}

  private final List<Map<Integer, Integer>> linksTo = new ArrayList<>();
  private final double[] degrees;
  private final int[] versions;
  private final double ends;
  private final UnionFind parts;
  private final PriorityQueue<Offer> offers =
      new PriorityQueue<>(
          Comparator.comparingDouble(Offer::gain)
              .reversed()
              .thenComparingInt(Offer::a)
              .thenComparingInt(Offer::b));

  private Communities(int nodes, Edges edges) {
    degrees = Arrays.stream(edges.degrees(nodes)).asDoubleStream().toArray();
    versions = new int[nodes];
    ends = 2.0 * edges.size();
    parts = new UnionFind(nodes);
    Stream.<Map<Integer, Integer>>generate(HashMap::new).limit(nodes).forEach(linksTo::add);
    for (int e = 0; e < edges.size(); e++) {
      linksTo.get(edges.from(e)).put(edges.to(e), 1);
      linksTo.get(edges.to(e)).put(edges.from(e), 1);
      offer(edges.from(e), edges.to(e), 1);
    }
  }

  /**
   * Returns each node's part. The parts are numbered from 0, in the order of their first nodes. If
   * the graph has more components than that, the last part takes those that are left over.
   */
  public static int[] of(int nodes, Edges edges, int count) {
    Communities graph = new Communities(nodes, edges);
    while (graph.parts.count() > count && !graph.offers.isEmpty()) {
      graph.accept(graph.offers.remove());
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    int[] part = new int[nodes];
    Arrays.setAll(
        part,
        i ->
            Math.min(
                count - 1, numbers.computeIfAbsent(graph.parts.find(i), root -> numbers.size())));
    return part;
  }

  private void offer(int a, int b, int links) {
    offers.add(new Offer(links - degrees[a] * degrees[b] / ends, a, b, versions[a], versions[b]));
  }

  private void accept(Offer offer) {
    if (versions[offer.a] != offer.versionA || versions[offer.b] != offer.versionB) {
      return;
    }
    Cancellation.check();
    parts.join(offer.a, offer.b);
    int kept = parts.find(offer.a);
    int gone = offer.a + offer.b - kept;
    versions[kept]++;
    versions[gone]++;
    degrees[kept] += degrees[gone];
    linksTo.get(kept).remove(gone);
    linksTo.get(gone).remove(kept);
    linksTo
        .get(gone)
        .forEach(
            (other, links) -> {
              linksTo.get(other).remove(gone);
              linksTo.get(other).merge(kept, links, Integer::sum);
              linksTo.get(kept).merge(other, links, Integer::sum);
            });
    linksTo.get(gone).clear();
    linksTo.get(kept).forEach((other, links) -> offer(kept, other, links));
  }
}
