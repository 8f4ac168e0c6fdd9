package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.util.Text;

/** The drawing of a small network, round by round. */
final class NetworkSection {
  private static final int MOST_NODES = 150;
  private static final int MOST_ROUNDS = 1000;
  private static final int MOST_LINKS = 30_000;

  private NetworkSection() {}

  static Markup of(Result result) {
    Run run = result.run();
    if (run.nodes() < 2 || run.nodes() > MOST_NODES || result.rounds() == 0) {
      return Markup.NONE;
    }
    Schedule schedule = run.plan().uses(run.spec().schedule());
    Transmission transmission = run.spec().schedule().transmission();
    int period = transmission.punctual() ? schedule.period() : 0;
    int distinct = period > 0 ? Math.min(period, result.rounds()) : result.rounds();
    List<int[]> links = firstRounds(schedule, Math.min(distinct, MOST_ROUNDS));
    int rounds = links.size() == distinct ? result.rounds() : links.size();
    Json data =
        new Json()
            .put("ids", run.problem().nodes().stream().map(LocalProblem::id).toList())
            .put("union", ends(run.union().undirected()))
            .put("links", links)
            .put("directed", schedule.directed())
            .put(
                "lateness",
                transmission.punctual() ? null : lateness(links, schedule.directed(), transmission))
            .put("rounds", rounds);
    String messages =
        (schedule.directed() || !transmission.punctual() ? "Each arrow is one message. " : "")
            + (transmission.loss() > 0 ? "A red one that breaks off at a cross is lost. " : "")
            + (transmission.delay() > 0 ? "A dashed orange one arrives in a later round. " : "");
    return Markup.template(
        "network.html",
        Map.of(
            "data",
            Markup.data(data),
            "span",
            Markup.text(messages + span(result, rounds, period))));
  }

  private static String span(Result result, int rounds, int period) {
    if (rounds < result.rounds()) {
      return "The slider covers the first " + Text.count(rounds, "round") + ".";
    }
    if (period == 1) {
      return "The links are the same in every round.";
    }
    return period == 0 ? "" : "The links repeat every " + Text.count(period, "round") + ".";
  }

  private static List<int[]> firstRounds(Schedule schedule, int most) {
    List<int[]> rounds = new ArrayList<>();
    for (int links = 0; rounds.size() < most && links < MOST_LINKS; ) {
      Edges edges = schedule.edges(rounds.size());
      rounds.add(ends(edges));
      links += edges.size();
    }
    return rounds;
  }

  /** Returns the fate of each round's messages; those of an undirected link go there and back. */
  private static List<int[]> lateness(
      List<int[]> links, boolean directed, Transmission transmission) {
    List<int[]> rounds = new ArrayList<>();
    for (int[] ends : links) {
      int round = rounds.size();
      rounds.add(
          IntStream.range(0, ends.length)
              .filter(k -> !directed || k % 2 == 0)
              .map(k -> transmission.lateness(ends[k], ends[k ^ 1], round))
              .toArray());
    }
    return rounds;
  }

  /** Returns from, to, from, to and so on. */
  private static int[] ends(Edges edges) {
    int[] ends = new int[2 * edges.size()];
    for (int k = 0; k < edges.size(); k++) {
      ends[2 * k] = edges.from(k);
      ends[2 * k + 1] = edges.to(k);
    }
    return ends;
  }
}
