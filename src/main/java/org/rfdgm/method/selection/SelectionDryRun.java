package org.rfdgm.method.selection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.rfdgm.Weights;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * The nodes' {@link DualBoundConsensus}, played through before the run. This finds a period that is
 * long enough on the very rounds that will be used, even if the schedule is random. It also gives
 * the scheduler the κ in the weights (30), and the monitor the round from which to test. The nodes
 * are told the inputs alone.
 *
 * @param rounds the length of the exchange
 */
record SelectionDryRun(SelectionInputs inputs, int rounds, DualBoundConsensus.Outcome outcome) {
  private static final int LONGEST_PERIOD = 1 << 20;

  static SelectionDryRun of(Setting setting, Accuracy accuracy, DualBoundInputs boundInputs) {
    int n = setting.problem().size();
    Weights weights = accuracy.weights();
    double spread =
        weights == Weights.METROPOLIS ? Double.NaN : weights.delta(setting, Dense.filled(n, 1));
    for (int period = 2; period <= LONGEST_PERIOD; period += period / 2) {
      SelectionDryRun dryRun =
          play(
              setting,
              new SelectionInputs(
                  accuracy.epsilon(), n, period, accuracy.step(), spread, boundInputs));
      if (dryRun != null) {
        return dryRun;
      }
    }
    throw new BadInputException(
        "method.selection = distributed, but news does not cross this network in "
            + Text.count(LONGEST_PERIOD / 2, "round")
            + "; set method.selection = central");
  }

  /** Returns null if a period turns out too short. */
  private static @Nullable SelectionDryRun play(Setting setting, SelectionInputs inputs) {
    Schedule schedule = setting.schedule();
    DualBoundConsensus[] nodes = new DualBoundConsensus[inputs.nodes()];
    for (int start = 0; floods(schedule, start, inputs.period()); start += inputs.period()) {
      if (start == 0) {
        Arrays.setAll(
            nodes,
            i -> new DualBoundConsensus(new Site(i, setting.problem().nodes().get(i)), inputs));
      }
      int end = start + inputs.period();
      for (int round = start; round < end; round++) {
        exchange(nodes, schedule.edges(round));
      }
      for (DualBoundConsensus node : nodes) {
        node.passTo(end);
      }
      if (nodes[0].done()) {
        return new SelectionDryRun(inputs, end, nodes[0].outcome());
      }
    }
    return null;
  }

  /** The edges are sorted, so a node hears its neighbors in the order that the engines keep. */
  private static void exchange(DualBoundConsensus[] nodes, Edges edges) {
    int[] degrees = edges.degrees(nodes.length);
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
