package org.rfdgm.theory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.Weights;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.numeric.Dense;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Text;

/**
 * The nodes' {@link Census}, played through before the run. This finds an epoch that is long enough
 * on the very rounds that will be used, even if the schedule is random. It also gives the scheduler
 * the κ in the weights (30), and the monitor the round from which to test. The nodes are told the
 * briefing alone.
 *
 * @param rounds the length of the census
 */
record Rehearsal(Briefing briefing, int rounds, Census.Outcome outcome) {
  private static final int LONGEST_EPOCH = 1 << 20;

  static Rehearsal of(Setting setting, Accuracy accuracy, Premises premises) {
    int n = setting.problem().size();
    Weights weights = accuracy.weights();
    double spread =
        weights == Weights.METROPOLIS ? Double.NaN : weights.delta(setting, Dense.filled(n, 1));
    for (int epoch = 2; epoch <= LONGEST_EPOCH; epoch += epoch / 2) {
      Rehearsal rehearsal =
          play(
              setting,
              new Briefing(accuracy.epsilon(), n, epoch, accuracy.step(), spread, premises));
      if (rehearsal != null) {
        return rehearsal;
      }
    }
    throw new BadInputException(
        "method.selection = distributed, but news does not cross this network in "
            + Text.count(LONGEST_EPOCH / 2, "round")
            + "; set method.selection = central");
  }

  /** Returns null if an epoch turns out too short. */
  private static @Nullable Rehearsal play(Setting setting, Briefing briefing) {
    Schedule schedule = setting.schedule();
    Census[] nodes = new Census[briefing.nodes()];
    for (int start = 0; floods(schedule, start, briefing.epoch()); start += briefing.epoch()) {
      if (start == 0) {
        Arrays.setAll(
            nodes, i -> new Census(new Site(i, setting.problem().nodes().get(i)), briefing));
      }
      int end = start + briefing.epoch();
      for (int round = start; round < end; round++) {
        exchange(nodes, schedule.edges(round));
      }
      for (Census node : nodes) {
        node.passTo(end);
      }
      if (nodes[0].done()) {
        return new Rehearsal(briefing, end, nodes[0].outcome());
      }
    }
    return null;
  }

  /** The edges are sorted, so a node hears its neighbors in the order that the engines keep. */
  private static void exchange(Census[] nodes, Edges edges) {
    int[] degrees = Mixing.degrees(nodes.length, edges);
    double[][] messages = new double[nodes.length][];
    for (int i = 0; i < nodes.length; i++) {
      if (degrees[i] > 0) {
        messages[i] = nodes[i].message(degrees[i]);
      }
    }
    for (int e = 0; e < edges.size(); e++) {
      int i = edges.from(e);
      int j = edges.to(e);
      nodes[i].hear(messages[i], messages[j]);
      nodes[j].hear(messages[j], messages[i]);
    }
  }

  /** News gets from all to all if node 0 hears everyone in one half, and is heard in the other. */
  private static boolean floods(Schedule schedule, int start, int length) {
    int half = length / 2;
    return reachesAll(schedule, start + half, length - half, 1)
        && reachesAll(schedule, start + half - 1, half, -1);
  }

  /** Spreads news from node 0 by one hop a round, forward or backward in time. */
  private static boolean reachesAll(Schedule schedule, int first, int rounds, int direction) {
    int[] since = new int[schedule.nodes()];
    Arrays.fill(since, 1, since.length, Integer.MAX_VALUE);
    int reached = 1;
    for (int time = 0; time < rounds && reached < since.length; time++) {
      Edges edges = schedule.edges(first + direction * time);
      for (int e = 0; e < edges.size(); e++) {
        int i = edges.from(e);
        int j = edges.to(e);
        int later = since[i] < since[j] ? j : i;
        if (Math.min(since[i], since[j]) <= time && since[later] == Integer.MAX_VALUE) {
          since[later] = time + 1;
          reached++;
        }
      }
    }
    return reached == since.length;
  }
}
