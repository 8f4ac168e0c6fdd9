package org.rfdgm.theory;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.network.Edges;
import org.rfdgm.network.UnionFind;
import org.rfdgm.theory.Quantity.Kind;

/**
 * B of Assumption 1: rounds kB to (k+1)B − 1 connect the nodes, for every k. The windows are
 * aligned, so one B can serve where the next does not.
 *
 * @param length B
 * @param kind exact if B is the smallest, an upper bound if a smaller may do, or observed
 */
record ConnectivityPeriod(ExaminedRounds rounds, int length, Kind kind) {
  /** The search takes about rounds × nodes steps; past this, a period stands in for B. */
  private static final long MOST_WORK = 50_000_000;

  private static final int NEVER = Integer.MAX_VALUE;

  /** Returns null if the rounds do not connect the nodes. Rounds that repeat must do so. */
  static @Nullable ConnectivityPeriod smallest(ExaminedRounds rounds) {
    if (rounds.repeat() && (long) rounds.count() * rounds.nodes() > MOST_WORK) {
      return new ConnectivityPeriod(rounds, rounds.count(), Kind.UPPER_BOUND);
    }
    int[] needed = needed(rounds);
    for (int length = needed[0]; length <= rounds.count(); length++) {
      ConnectivityPeriod windows =
          new ConnectivityPeriod(rounds, length, rounds.repeat() ? Kind.EXACT : Kind.OBSERVED);
      if (windows.starts().allMatch(start -> needed[start] <= windows.length)) {
        return windows;
      }
    }
    return null;
  }

  /** Returns the number of different windows. */
  int count() {
    return rounds.count() / stride();
  }

  /** Returns the first round of each different window. */
  IntStream starts() {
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
