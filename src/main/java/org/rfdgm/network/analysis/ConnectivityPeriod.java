package org.rfdgm.network.analysis;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.graph.UnionFind;
import org.rfdgm.network.Edges;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * B of Assumption 1: rounds kB to (k+1)B − 1 connect the nodes, for every k. The windows are
 * aligned, so one B can serve where the next does not. Arcs must connect the nodes strongly.
 *
 * @param length B
 * @param shortest false if a smaller B may do as well
 */
@Internal
public record ConnectivityPeriod(ExaminedRounds rounds, int length, boolean shortest) {
  /** The search takes about rounds × nodes steps; past this, a period stands in for B. */
  private static final long MOST_WORK = 50_000_000;

  private static final int NEVER = Integer.MAX_VALUE;

  /** Returns null if the rounds do not connect the nodes. Rounds that repeat must do so. */
  public static @Nullable ConnectivityPeriod smallest(ExaminedRounds rounds) {
    boolean directed = rounds.possible().directed();
    long cost = (long) rounds.nodes() + (directed ? rounds.possible().size() : 0);
    if (rounds.repeat() && rounds.count() * cost > MOST_WORK) {
      return new ConnectivityPeriod(rounds, rounds.count(), false);
    }
    int[] needed = directed ? neededForArcs(rounds) : needed(rounds);
    for (int length = needed[0]; length <= rounds.count(); length++) {
      ConnectivityPeriod windows = new ConnectivityPeriod(rounds, length, true);
      if (windows.starts().allMatch(start -> needed[start] <= windows.length)) {
        return windows;
      }
    }
    return null;
  }

  /** Returns the number of different windows. */
  public int count() {
    return rounds.count() / stride();
  }

  /** Returns the first round of each different window. */
  public IntStream starts() {
    int stride = stride();
    return IntStream.range(0, rounds.count() / stride).map(k -> k * stride);
  }

  /** Within a period, the multiples of B are the multiples of their greatest common divisor. */
  private int stride() {
    return rounds.repeat()
        ? BigInteger.valueOf(length).gcd(BigInteger.valueOf(rounds.count())).intValue()
        : length;
  }

  /**
   * Returns for each round how many rounds, from it on, connect the nodes. Going backward, it keeps
   * the spanning forest of the earliest edges, so a round costs its own edges and one forest.
   */
  private static int[] needed(ExaminedRounds rounds) {
    int[] needed = new int[rounds.count()];
    Forest later = new Forest(rounds.nodes());
    Forest forest = new Forest(rounds.nodes());
    for (int round = (rounds.repeat() ? 2 : 1) * rounds.count() - 1; round >= 0; round--) {
      Cancellation.check();
      forest.grow(rounds.at(round), round, later);
      if (round < needed.length) {
        needed[round] = forest.roundsFrom(round);
      }
      Forest spare = later;
      later = forest;
      forest = spare;
    }
    return needed;
  }

  /**
   * The same for arcs. A later start needs no earlier end, so one window slides over the rounds.
   */
  private static int[] neededForArcs(ExaminedRounds rounds) {
    int[] needed = new int[rounds.count()];
    Arrays.fill(needed, NEVER);
    Map<Long, Integer> lastSeen = new HashMap<>();
    int limit = (rounds.repeat() ? 2 : 1) * rounds.count();
    int start = 0;
    for (int end = 0; end < limit && start < needed.length; end++) {
      Edges arcs = rounds.at(end);
      boolean grown = end == start;
      for (int e = 0; e < arcs.size(); e++) {
        Integer last = lastSeen.put((long) arcs.from(e) << Integer.SIZE | arcs.to(e), end);
        grown |= last == null || last < start;
      }
      while (grown && start <= end && start < needed.length && strong(rounds, lastSeen, start)) {
        needed[start] = end - start + 1;
        start++;
      }
    }
    return needed;
  }

  private static boolean strong(ExaminedRounds rounds, Map<Long, Integer> lastSeen, int start) {
    Cancellation.check();
    Edges.Builder window = Edges.arcBuilder();
    lastSeen.forEach(
        (arc, round) -> {
          if (round >= start) {
            window.add((int) (arc >> Integer.SIZE), arc.intValue());
          }
        });
    return window.build().connects(rounds.nodes());
  }

  /** A spanning forest whose edges are in the order of their rounds. */
  private static final class Forest {
    private final UnionFind groups;
    private final int[] from;
    private final int[] to;
    private final int[] time;
    private int size;

    Forest(int nodes) {
      groups = new UnionFind(nodes);
      from = new int[nodes];
      to = new int[nodes];
      time = new int[nodes];
    }

    void grow(Edges edges, int round, Forest later) {
      groups.reset();
      size = 0;
      for (int e = 0; e < edges.size(); e++) {
        offer(edges.from(e), edges.to(e), round);
      }
      for (int e = 0; e < later.size; e++) {
        offer(later.from[e], later.to[e], later.time[e]);
      }
    }

    int roundsFrom(int round) {
      if (groups.count() > 1) {
        return NEVER;
      }
      return size == 0 ? 1 : time[size - 1] - round + 1;
    }

    private void offer(int a, int b, int round) {
      if (groups.join(a, b)) {
        from[size] = a;
        to[size] = b;
        time[size++] = round;
      }
    }
  }
}
