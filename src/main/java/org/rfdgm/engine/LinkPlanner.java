package org.rfdgm.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.rfdgm.method.Links;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Transmission;
import org.rfdgm.run.Window;
import org.rfdgm.support.Internal;

/** The scheduler without its actor: turns a window's edges into each node's own weighted links. */
@Internal
public final class LinkPlanner {
  /** Plans of a repeating schedule are kept up to this many links, about 30 MB. */
  private static final long CACHED_LINKS = 2_000_000;

  /** What a node's three arrays cost before they hold anything, in links. */
  private static final int LINKS_PER_NODE = 5;

  private record Stretch(int phase, int length) {}

  private final Schedule schedule;
  private final Plan plan;
  private final IntPredicate served;
  private final boolean directed;
  private final Transmission transmission;

  /** In the round at hand. One array holds both unless the network is directed. */
  private final int[] outDegrees;

  private final int[] inDegrees;
  private final Map<Stretch, Links[]> cache = new HashMap<>();
  private long cachedLinks;

  public LinkPlanner(Schedule available, Plan plan) {
    this(available, plan, node -> true);
  }

  /** Plans for some nodes, and gives the others no links. */
  public LinkPlanner(Schedule available, Plan plan, IntPredicate served) {
    this.served = served;
    this.schedule = plan.uses(available);
    this.plan = plan;
    directed = available.directed();
    transmission = available.transmission();
    outDegrees = new int[available.nodes()];
    inDegrees = directed ? new int[available.nodes()] : outDegrees;
  }

  /** Returns the links by node. The caller does not change the array. */
  public Links[] plan(Window window) {
    int length = window.to() - window.from();
    if (schedule.period() == 0 || length == 0) {
      return build(window.from(), length);
    }
    Stretch stretch = new Stretch(window.from() % schedule.period(), length);
    Links[] links = cache.get(stretch);
    if (links == null) {
      links = build(window.from(), length);
      if (cachedLinks < CACHED_LINKS) {
        cache.put(stretch, links);
        for (Links own : links) {
          cachedLinks += LINKS_PER_NODE + own.size();
        }
      }
    }
    return links;
  }

  private Links[] build(int from, int length) {
    Edges[] rounds = new Edges[length];
    int[] counts = new int[outDegrees.length];
    for (int offset = 0; offset < length; offset++) {
      rounds[offset] = schedule.edges(from + offset);
      requireFitting(rounds[offset], from + offset);
      count(rounds[offset], counts, counts, 1);
    }
    Links[] links = new Links[counts.length];
    Arrays.setAll(links, i -> Links.blank(served.test(i) ? counts[i] : 0, directed, transmission));
    int[] filled = new int[links.length];
    for (int offset = 0; offset < length; offset++) {
      count(rounds[offset], outDegrees, inDegrees, 1);
      fill(links, filled, offset, rounds[offset]);
      count(rounds[offset], outDegrees, inDegrees, -1);
    }
    return links;
  }

  /** Edges are sorted by their ends, so each node meets its neighbors in ascending order. */
  private void fill(Links[] links, int[] filled, int offset, Edges edges) {
    double[] arcWeights = new double[directed ? edges.size() : 0];
    for (int e = 0; e < edges.size(); e++) {
      int i = edges.from(e);
      int j = edges.to(e);
      double weight = plan.weight(i, outDegrees[i], j, inDegrees[j], edges.weight(e));
      put(links[i], filled[i]++, offset, j, weight);
      if (directed) {
        arcWeights[e] = weight;
      } else {
        put(links[j], filled[j]++, offset, i, weight);
      }
    }
    for (int e = 0; e < arcWeights.length; e++) {
      int j = edges.to(e);
      if (links[j].size() > 0) {
        links[j].incoming()[filled[j]] = true;
        put(links[j], filled[j]++, offset, edges.from(e), arcWeights[e]);
      }
    }
  }

  private void requireFitting(Edges edges, int round) {
    edges.requireDirected(directed);
    if (edges.span() > outDegrees.length) {
      throw new IllegalArgumentException(
          "round "
              + round
              + " has an edge to node index "
              + (edges.span() - 1)
              + " of "
              + outDegrees.length);
    }
  }

  private static void count(Edges edges, int[] atStart, int[] atEnd, int step) {
    for (int e = 0; e < edges.size(); e++) {
      atStart[edges.from(e)] += step;
      atEnd[edges.to(e)] += step;
    }
  }

  private static void put(Links links, int at, int offset, int neighbor, double weight) {
    if (links.size() > 0) {
      links.offsets()[at] = offset;
      links.neighbors()[at] = neighbor;
      links.weights()[at] = weight;
    }
  }
}
