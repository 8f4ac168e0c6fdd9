package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.support.Text;

/** The drawing of a small network, round by round. */
final class NetworkSection {
  private static final int MOST_NODES = 150;
  private static final int MOST_ROUNDS = 1000;
  private static final int MOST_LINKS = 30_000;

  private NetworkSection() {}

  /** Returns the section, and adds what it draws to the page's data. */
  static Markup of(Result result, Json data) {
    Run run = result.run();
    if (run.nodes() < 2 || run.nodes() > MOST_NODES || result.rounds() == 0) {
      return Markup.NONE;
    }
    Schedule schedule = run.plan().uses(run.spec().schedule());
    int period = schedule.period();
    int distinct = period > 0 ? Math.min(period, result.rounds()) : result.rounds();
    List<int[]> links = firstRounds(schedule, Math.min(distinct, MOST_ROUNDS));
    int rounds = links.size() == distinct ? result.rounds() : links.size();
    data.put(
        "network",
        new Json()
            .put("ids", run.problem().nodes().stream().map(LocalProblem::id).toList())
            .put("union", ends(run.union()))
            .put("links", links)
            .put("rounds", rounds));
    return Markup.template(
        "network.html", Map.of("span", Markup.text(span(result, rounds, period))));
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
