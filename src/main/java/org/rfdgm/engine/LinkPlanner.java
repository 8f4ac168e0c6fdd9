package org.rfdgm.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Timing;
import org.rfdgm.change.Timeline;
import org.rfdgm.method.Links;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.NetworkClock;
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

  private final Schedule available;
  private final @Nullable NetworkClock clock;
  private final @Nullable StepPlanner asynchronous;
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
    this.available = available;
    clock = available.clock().orElse(null);
    asynchronous = clock != null && clock.asynchronous() ? new StepPlanner(available, clock) : null;
    this.schedule = plan.uses(available);
    this.plan = plan;
    directed = available.directed();
    transmission = available.transmission();
    outDegrees = new int[available.nodes()];
    inDegrees = directed ? new int[available.nodes()] : outDegrees;
  }

  /** Returns the links by node. The caller does not change the array. */
  public Links[] plan(Window window) {
    return plan(window, node -> false);
  }

  /** Does the same for a window that lies within one stage. */
  public Links[] plan(Window window, Timeline timeline) {
    return plan(window, node -> !timeline.isPresent(node, window.from()));
  }

  /** Does the same where some nodes are off, and have no links, throughout the window. */
  public Links[] plan(Window window, IntPredicate isAbsent) {
    BitSet absent = new BitSet();
    IntStream.range(0, outDegrees.length).filter(isAbsent).forEach(absent::set);
    if (asynchronous != null) {
      return asynchronous.plan(
          window, (first, count) -> links(first, count, absent), isAbsent, served);
    }
    Links[] links = links(window.from(), window.to() - window.from(), absent);
    if (clock == null && absent.isEmpty() && !available.turnsNodesOff()) {
      return links;
    }
    Links[] timed = new Links[links.length];
    Arrays.setAll(
        timed, i -> served.test(i) ? links[i].with(timing(i, window, absent.get(i))) : links[i]);
    return timed;
  }

  private Timing timing(int node, Window window, boolean absent) {
    int length = window.to() - window.from();
    int[] off =
        IntStream.range(0, absent || available.turnsNodesOff() ? length : 0)
            .filter(offset -> absent || available.isOff(node, window.from() + offset))
            .toArray();
    if (clock == null) {
      return new Timing.Waiting(off, new double[0], null);
    }
    double[] stepTimes = new double[length];
    for (int offset = 0; offset < length; offset++) {
      stepTimes[offset] = clock.stepTime(node, window.from() + offset);
    }
    return new Timing.Waiting(off, stepTimes, clock.speed());
  }

  private Links[] links(int from, int length, BitSet absent) {
    if (schedule.period() == 0 || length == 0 || !absent.isEmpty()) {
      return build(from, length, absent);
    }
    Stretch stretch = new Stretch(from % schedule.period(), length);
    Links[] links = cache.get(stretch);
    if (links == null) {
      links = build(from, length, absent);
      if (cachedLinks < CACHED_LINKS) {
        cache.put(stretch, links);
        for (Links own : links) {
          cachedLinks += LINKS_PER_NODE + own.size();
        }
      }
    }
    return links;
  }

  private Links[] build(int from, int length, BitSet absent) {
    Edges[] rounds = new Edges[length];
    int[] counts = new int[outDegrees.length];
    for (int offset = 0; offset < length; offset++) {
      Edges edges = schedule.edges(from + offset);
      requireFitting(edges, from + offset);
      rounds[offset] =
          absent.isEmpty()
              ? edges
              : edges.filter(e -> !absent.get(edges.from(e)) && !absent.get(edges.to(e)));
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
