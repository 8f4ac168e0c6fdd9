package org.rfdgm.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rfdgm.change.Timeline;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.util.Text;

/** The replay of a small network: every round's links, and what became of each message. */
final class NetworkSection {
  /** More cannot be told apart in a drawing, and take the browser seconds to place. */
  private static final int MOST_NODES = 150;

  /** A message that may be lost takes one or two bits of these, and a link of its own a few. */
  private static final int MOST_BYTES = 3 << 20;

  private final int nodes;
  private final boolean asynchronous;
  private final boolean resting;
  private final Schedule schedule;
  private final Transmission transmission;

  /** The number of each link, by from · nodes + to. */
  private final Map<Integer, Integer> numbers = new LinkedHashMap<>();

  /**
   * For each round until they repeat: how many links it has, and the steps between their numbers.
   */
  private final PackedNumbers links = new PackedNumbers();

  /** For each message: 0 if it is lost, else 1 more than the rounds by which it is late. */
  private final PackedNumbers fates = new PackedNumbers();

  /** If nodes are ever off or absent, then for each round and node: 1 if it is. */
  private final PackedNumbers away = new PackedNumbers();

  private final Timeline timeline;

  /** After how many rounds the links repeat, or 0. */
  private final int period;

  private int rounds;

  /** Whether each link carried its messages. A run records only how many were sent. */
  private boolean allSent = true;

  private NetworkSection(Result result) {
    Run run = result.run().whole();
    nodes = run.nodes();
    Schedule given = run.spec().schedule();
    asynchronous = given.asynchronous();
    Schedule used = run.plan().uses(given);
    schedule = given.clock().map(clock -> Schedules.byRoundOfTheClock(used, clock)).orElse(used);
    transmission = asynchronous ? Transmission.PERFECT : given.transmission();
    timeline = run.timeline();
    resting = timeline.hasAbsences() || schedule.turnsNodesOff();
    period = resting ? 0 : schedule.period();
    for (int k = 0; k < run.union().size(); k++) {
      number(run.union(), k);
    }
    List<Integer> sizes = new ArrayList<>();
    long messages = 0;
    for (Sample sample : result.trace()) {
      for (; rounds < sample.round(); rounds++) {
        if (links.bytes() + fates.bytes() + away.bytes() > MOST_BYTES) {
          return;
        }
        boolean repeated = period > 0 && rounds >= period;
        int size =
            repeated && transmission.punctual() ? sizes.get(rounds % period) : addRound(repeated);
        if (rounds < period) {
          sizes.add(size);
        }
        messages += size;
      }
      allSent &= sample.messages() == messages;
    }
  }

  /** Packs what is new in the next round, and returns the number of its messages. */
  private int addRound(boolean repeated) {
    Edges edges = amongPresent(schedule.edges(rounds));
    if (!repeated) {
      addLinks(edges);
    }
    for (int k = 0; k < edges.size() && !transmission.punctual(); k++) {
      addFate(edges.from(k), edges.to(k));
      if (!schedule.directed()) {
        addFate(edges.to(k), edges.from(k));
      }
    }
    for (int node = 0; node < nodes && resting; node++) {
      away.add(schedule.isOff(node, rounds) || !timeline.isPresent(node, rounds) ? 1 : 0);
    }
    return edges.size() * (schedule.directed() ? 1 : 2);
  }

  private void addFate(int from, int to) {
    fates.add(1 + transmission.lateness(from, to, rounds));
  }

  private Edges amongPresent(Edges edges) {
    return timeline.hasAbsences()
        ? edges.filter(
            k ->
                timeline.isPresent(edges.from(k), rounds)
                    && timeline.isPresent(edges.to(k), rounds))
        : edges;
  }

  private int number(Edges edges, int k) {
    return numbers.computeIfAbsent(edges.from(k) * nodes + edges.to(k), link -> numbers.size());
  }

  private void addLinks(Edges edges) {
    links.add(edges.size());
    for (int k = 0, before = 0; k < edges.size(); k++) {
      int number = number(edges, k);
      links.add(Math.floorMod(number - before, nodes * nodes));
      before = number;
    }
  }

  static Markup of(Result result) {
    Run run = result.run().whole();
    if (run.nodes() < 2 || result.rounds() == 0) {
      return Markup.NONE;
    }
    PageSection section = PageSection.of("Network");
    if (run.nodes() > MOST_NODES) {
      return section
          .text(
              "With %s, this network is too large to draw. The replay shows up to %s."
                  .formatted(Text.count(run.nodes(), "node"), MOST_NODES))
          .markup();
    }
    NetworkSection replay = new NetworkSection(result);
    Json data =
        new Json()
            .put("ids", run.problem().nodes().stream().map(LocalProblem::id).toList())
            .put("union", List.copyOf(replay.numbers.keySet()))
            .put("links", replay.links.finish())
            .put("fates", replay.fates.finish())
            .put("away", replay.away.finish())
            .put(
                "noun",
                replay.asynchronous ? "link" : replay.allSent ? "message" : "possible message")
            .put("directed", replay.schedule.directed())
            .put("losing", replay.transmission.loss() > 0)
            .put("delaying", replay.transmission.delay() > 0)
            .put("rounds", replay.rounds)
            .put("end", result.rounds());
    return section
        .text(replay.caveat(), replay.period(), replay.limit(result))
        .add(Markup.template("network.html", Map.of("data", Markup.data(data))))
        .markup();
  }

  private String caveat() {
    if (asynchronous) {
      return "The nodes do not wait, so this shows the links at the start of each round, and not the single messages or their fates.";
    }
    return allSent
        ? ""
        : "The method left some links unused. This shows every message that it could have sent, with the fate that it would have had.";
  }

  private String period() {
    return switch (period) {
      case 0 -> "";
      case 1 -> "The links are the same in every round.";
      default -> "The links repeat every " + Text.count(period, "round") + ".";
    };
  }

  private String limit(Result result) {
    return Prominence.shown(
        rounds, result.rounds(), "round", ": the page has no room for the later ones");
  }
}
