package org.rfdgm.method.recentered;

import java.util.Arrays;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;

/**
 * Finds the nodes of a repeating schedule that meet many others in turn. Such a hub would follow
 * each neighbor as it came, and carry that pull to the next, which pumps up swings. A larger γ at
 * the hub makes it answer to all of them together.
 */
final class RecenteredHubs {
  /** A hub has neighbors in at least this many times as many rounds as they do. */
  private static final int BUSIER = 8;

  private static final int LONGEST_SCAN = 100_000;

  private RecenteredHubs() {}

  /** Returns each node's factor on γ: for a hub how many times busier it is, and else 1. */
  static double[] inertia(Schedule faulty) {
    Schedule schedule = Schedules.withoutFaults(faulty);
    double[] inertia = new double[schedule.nodes()];
    int rounds = Math.min(schedule.filledRounds(), LONGEST_SCAN);
    if (rounds < BUSIER) {
      Arrays.fill(inertia, 1);
      return inertia;
    }
    int[] busy = busyRounds(schedule, rounds);
    double[] meetings = new double[inertia.length];
    double[] theirs = new double[inertia.length];
    for (int round = 0; round < rounds; round++) {
      Edges edges = schedule.edges(round);
      for (int k = 0; k < edges.size(); k++) {
        meetings[edges.from(k)]++;
        meetings[edges.to(k)]++;
        theirs[edges.from(k)] += busy[edges.to(k)];
        theirs[edges.to(k)] += busy[edges.from(k)];
      }
    }
    for (int i = 0; i < inertia.length; i++) {
      double ratio = busy[i] * meetings[i] / Math.max(1, theirs[i]);
      inertia[i] = ratio >= BUSIER ? ratio : 1;
    }
    return inertia;
  }

  /** Counts the rounds in which each node has neighbors. */
  private static int[] busyRounds(Schedule schedule, int rounds) {
    int[] busy = new int[schedule.nodes()];
    int[] countedUpTo = new int[busy.length];
    for (int round = 0; round < rounds; round++) {
      Edges edges = schedule.edges(round);
      for (int end = 0; end < 2 * edges.size(); end++) {
        int node = end % 2 == 0 ? edges.from(end / 2) : edges.to(end / 2);
        if (countedUpTo[node] <= round) {
          countedUpTo[node] = round + 1;
          busy[node]++;
        }
      }
    }
    return busy;
  }
}
