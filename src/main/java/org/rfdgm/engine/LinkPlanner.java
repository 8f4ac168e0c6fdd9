package org.rfdgm.engine;

import java.util.HashMap;
import java.util.Map;
import org.rfdgm.method.Links;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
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
  private final int[] degrees;
  private final Map<Stretch, Links[]> cache = new HashMap<>();
  private long cachedLinks;

  public LinkPlanner(Schedule available, Plan plan) {
    this.schedule = plan.uses(available);
    this.plan = plan;
    degrees = new int[available.nodes()];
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
    int[] counts = new int[degrees.length];
    for (int offset = 0; offset < length; offset++) {
      rounds[offset] = schedule.edges(from + offset);
      requireKnownNodes(rounds[offset], from + offset);
      count(rounds[offset], counts, 1);
    }
    Links[] links = new Links[counts.length];
    for (int i = 0; i < links.length; i++) {
      int size = counts[i];
      links[i] = size == 0 ? Links.NONE : new Links(new int[size], new int[size], new double[size]);
    }
    int[] filled = new int[links.length];
    for (int offset = 0; offset < length; offset++) {
      Edges edges = rounds[offset];
      count(edges, degrees, 1);
      // Edges are sorted by their ends, so each node meets its neighbors in ascending order.
      for (int e = 0; e < edges.size(); e++) {
        int i = edges.from(e);
        int j = edges.to(e);
        double weight = plan.weight(i, degrees[i], j, degrees[j], edges.weight(e));
        put(links[i], filled[i]++, offset, j, weight);
        put(links[j], filled[j]++, offset, i, weight);
      }
      count(edges, degrees, -1);
    }
    return links;
  }

  private void requireKnownNodes(Edges edges, int round) {
    for (int e = 0; e < edges.size(); e++) {
      if (edges.to(e) >= degrees.length) {
        throw new IllegalArgumentException(
            "round "
                + round
                + " has an edge to node index "
                + edges.to(e)
                + " of "
                + degrees.length);
      }
    }
  }

  private static void count(Edges edges, int[] counts, int step) {
    for (int e = 0; e < edges.size(); e++) {
      counts[edges.from(e)] += step;
      counts[edges.to(e)] += step;
    }
  }

  private static void put(Links links, int at, int offset, int neighbor, double weight) {
    links.offsets()[at] = offset;
    links.neighbors()[at] = neighbor;
    links.weights()[at] = weight;
  }
}
