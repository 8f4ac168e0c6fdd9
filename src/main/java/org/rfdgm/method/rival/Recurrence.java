package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedules;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Text;

/**
 * Tests that a network's links are known in advance and keep coming back. A method that keeps state
 * on every link converges to a wrong point if one of them falls silent.
 */
final class Recurrence {
  private static final int FEWEST_ROUNDS = 100;
  private static final int MOST_ROUNDS = 200_000;

  /** Rounds times the network's size: a few seconds' work, spent in full only on a refusal. */
  private static final long WORK = 200_000_000;

  private Recurrence() {}

  /**
   * Passes a schedule that repeats but for faults. Watches any other until each link has come up
   * twice.
   */
  static Optional<String> obstacle(Setting setting) {
    if (Schedules.withoutFaults(setting.schedule()).period() > 0) {
      return Optional.empty();
    }
    Edges union = setting.union();
    long[] keys = IntStream.range(0, union.size()).mapToLong(e -> key(union, e)).toArray();
    long affordable = WORK / (union.size() + setting.problem().size());
    long rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, affordable));
    int[] seen = new int[keys.length];
    int waiting = keys.length;
    for (int round = 0; round < rounds && waiting > 0; round++) {
      Cancellation.check();
      Edges edges = setting.schedule().edges(round);
      for (int e = 0; e < edges.size(); e++) {
        int at = Arrays.binarySearch(keys, key(edges, e));
        if (at < 0) {
          return refusal("round " + round + " brings a link that was not foreseen");
        }
        if (++seen[at] == 2) {
          waiting--;
        }
      }
    }
    return waiting == 0
        ? Optional.empty()
        : refusal(
            Text.count(waiting, "link")
                + " did not come up twice in "
                + Text.count(rounds, "round"));
  }

  private static long key(Edges edges, int e) {
    return ((long) edges.from(e) << Integer.SIZE) | edges.to(e);
  }

  private static Optional<String> refusal(String evidence) {
    return Optional.of(
        "needs a network whose links are known in advance and keep recurring, but " + evidence);
  }
}
