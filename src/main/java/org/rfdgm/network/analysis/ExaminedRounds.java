package org.rfdgm.network.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.rfdgm.graph.UnionFind;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * The rounds that are examined: one period, or else as many of the first as can be drawn quickly.
 *
 * @param possible every edge that can occur
 * @param filled so many of the first rounds can hold an edge
 * @param edges by round; if they repeat, for any round
 */
@Internal
public record ExaminedRounds(
    int nodes, Edges possible, int count, int filled, boolean repeat, IntFunction<Edges> edges) {
  private static final int ENOUGH_ROUNDS = 2_000;

  /** In nodes and edges visited. */
  private static final long ENOUGH_WORK = 10_000_000;

  // How far to go on for a network that has yet to connect.
  private static final int MOST_ROUNDS = 200_000;
  private static final long MOST_WORK = 10 * ENOUGH_WORK;

  public static ExaminedRounds of(Schedule schedule, Edges union) {
    int n = schedule.nodes();
    if (schedule.period() > 0) {
      return new ExaminedRounds(
          n, union, schedule.period(), schedule.filledRounds(), true, schedule::edges);
    }
    long cost = (long) n + union.size();
    long most = Math.min(MOST_ROUNDS, Math.max(MOST_WORK / cost, 100));
    // Under faults, a long period is still seen whole.
    long period = Math.min(most, Schedules.withoutFaults(schedule).period());
    long enough = Math.max(period, Math.min(ENOUGH_ROUNDS, ENOUGH_WORK / cost + 1));
    List<Edges> seen = new ArrayList<>();
    UnionFind groups = new UnionFind(n);
    while (seen.size() < (groups.count() == 1 ? enough : most)) {
      Cancellation.check();
      Edges edges = schedule.edges(seen.size());
      edges.joinAll(groups);
      seen.add(edges);
    }
    ExaminedRounds rounds =
        new ExaminedRounds(n, union, seen.size(), seen.size(), false, seen::get);
    // Arcs can join the nodes long before they lead from each to every other.
    while (union.directed() && seen.size() < most && !rounds.union(0, seen.size()).connects(n)) {
      for (long end = Math.min(most, 2L * seen.size()); seen.size() < end; ) {
        seen.add(schedule.edges(seen.size()));
      }
      rounds = new ExaminedRounds(n, union, seen.size(), seen.size(), false, seen::get);
    }
    return rounds;
  }

  public Edges at(int round) {
    return edges.apply(repeat ? round % count : round);
  }

  /** Returns the edges of {@code length} rounds together. */
  public Edges union(int from, int length) {
    if (length == 1) {
      return at(from);
    }
    if (repeat && length >= count) {
      return possible;
    }
    Edges.Builder union = Edges.builder(possible.directed());
    for (int offset = 0; offset < length; offset++) {
      Edges edges = at(from + offset);
      for (int e = 0; e < edges.size(); e++) {
        union.add(edges.from(e), edges.to(e));
      }
    }
    return union.build();
  }

  /** Returns the mean number of edges in a round. */
  public double density() {
    double total = 0;
    for (int round = 0; round < filled; round++) {
      total += at(round).size();
    }
    return total / count;
  }
}
