package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The replay of the network. */
class ReplayInBrowserTest extends BrowserTest {
  @Test
  void theSliderStepsThroughTheRounds() throws Exception {
    open(Examples.run(Examples.path(4, 30)));
    assertThat(browser.texts("output"))
        .containsExactly("Round 1: 4 messages; node n0 has reached 1 of 3 others");
    set("[name=slider]", "2", "input");
    assertThat(browser.texts("output"))
        .containsExactly("Round 2: 2 messages; node n0 has reached 2 of 3 others");
    assertThat((String) browser.on(".active", "e => e.getAttribute('d')"))
        .matches("M\\d+,\\d+L\\d+,\\d+");
    browser.click("#network circle:last-of-type");
    set("[name=slider]", "29", "input");
    browser.click("[name=play]");
    browser.awaitTrue("document.querySelector('[name=play]').textContent === 'Play'");
    assertThat(browser.texts("output"))
        .containsExactly("Round 30: 2 messages; node n3 has reached 3 of 3 others");
  }

  @Test
  void theReplayShowsWhichWayMessagesGoAndWhichAreLost() throws Exception {
    Transmission lossy = Transmission.seeded(3).withLoss(0.5);
    Schedule ring =
        Schedules.repeating(
            3, List.of(Edges.arcs(new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 0})));
    Problem problem = Examples.path(3, 0).problem();
    open(
        Examples.run(
            RunSpec.of(
                problem,
                Schedules.withTransmission(ring, lossy),
                Methods.named("push-diging"),
                new Stop(12, 0, null))));
    assertThat(browser.texts(".description dd"))
        .contains("3 nodes, directed; 3 arcs in all", "50% of the messages are lost");
    int reached = 0;
    for (int round = 0; round < 12; round++) {
      int now = round;
      long lost =
          IntStream.range(0, 3)
              .filter(i -> lossy.lateness(i, (i + 1) % 3, now) == Transmission.LOST)
              .count();
      // Information goes round the ring one way, and only by a message that arrives.
      reached += reached < 2 && lossy.lateness(reached, reached + 1, round) == 0 ? 1 : 0;
      set("[name=slider]", Integer.toString(round + 1), "input");
      assertThat(browser.texts("output"))
          .containsExactly(
              "Round %d: 3 messages%s; node n0 has reached %d of 2 others"
                  .formatted(round + 1, lost > 0 ? ", " + lost + " lost" : "", reached));
      assertThat(browser.on(".lost", "e => e.getAttribute('d').split('M').length - 1"))
          .isEqualTo(3.0 * lost);
    }
  }

  /** Sends on every link, and writes down what the engine delivers. */
  private static final class Listener implements Method {
    /** By the round of sending, from 1: sender, receiver, and the fate as the page words it. */
    final Map<Integer, List<List<String>>> delivered = new HashMap<>();

    /** By the round of sending: sender and receiver. */
    final Map<Integer, List<List<String>>> sent = new HashMap<>();

    @Override
    public String name() {
      return "listener";
    }

    @Override
    public Set<LinkCondition> bears() {
      return EnumSet.allOf(LinkCondition.class);
    }

    @Override
    public NodeState start(Site site) {
      return new NodeState() {
        @Override
        public double[] x() {
          return new double[1];
        }

        @Override
        public double[] send(Neighbors neighbors, int k) {
          sent.computeIfAbsent(neighbors.round() + 1, round -> new ArrayList<>())
              .add(List.of(site.problem().id(), "n" + neighbors.index(k)));
          return new double[] {neighbors.round() + 1};
        }

        @Override
        public void receive(Neighbors neighbors) {
          int now = neighbors.round() + 1;
          for (int k = 0; k < neighbors.size(); k++) {
            int then = (int) neighbors.heard(k)[0];
            String fate =
                then == now
                    ? "arrives"
                    : String.format(Locale.ROOT, "arrives late, in round %,d", now);
            delivered
                .computeIfAbsent(then, round -> new ArrayList<>())
                .add(List.of("n" + neighbors.index(k), site.problem().id(), fate));
          }
        }

        @Override
        public void save(Encoder out) {}

        @Override
        public void restore(Decoder in) {}
      };
    }
  }

  static Stream<Arguments> networks() {
    Transmission faults = Transmission.seeded(5).withLoss(0.3);
    Schedule late =
        Schedules.withTransmission(Schedules.fixed(Graphs.ring(8)), faults.withDelay(6));
    Changes none = Changes.none();
    NetworkClock clock =
        NetworkClock.seeded(1)
            .withCompute(Duration.ofMillis(10))
            .withLinkTime(Duration.ofMillis(30));
    return Stream.of(
        Arguments.of(
            Schedules.withTransmission(
                Schedules.cyclic(Graphs.complete(12), 3, 1), faults.withDelay(200)),
            none),
        Arguments.of(
            Schedules.withTransmission(Schedules.fixed(Digraphs.random(12, 3, 1)), faults), none),
        Arguments.of(
            Schedules.withTransmission(Schedules.gossip(Graphs.complete(20), 1), faults), none),
        Arguments.of(
            Schedules.withClock(
                Schedules.withTransmission(Schedules.cyclic(Graphs.ring(8), 2, 1), faults), clock),
            none),
        Arguments.of(Schedules.withNodesOff(late, Dense.filled(8, 0.3), 5, 1), none),
        Arguments.of(late, none.leave(3, "n2", "n3").join(1001, "n2")));
  }

  /** The ends of each red line are found among the drawn nodes, by their distance alone. */
  private static final String LOSSES_DRAWN =
      """
      lost => {
        const nodes = [...document.querySelectorAll('.drawing circle:has(title)')];
        const far = (node, [x, y]) => Math.hypot(node.cx.baseVal.value - x, node.cy.baseVal.value - y);
        const nearest = point => nodes.reduce((a, b) => far(b, point) < far(a, point) ? b : a).textContent;
        return lost.getAttribute('d').split('M').filter((_, k) => k % 3 === 1)
          .map(line => [...line.split('L').map(point => nearest(point.split(','))), 'lost']);
      }
      """;

  @ParameterizedTest
  @MethodSource("networks")
  void anyRoundShowsTheLossesAndDelaysThatTheEngineApplied(Schedule schedule, Changes changes)
      throws Exception {
    Listener listener = new Listener();
    Problem problem = Examples.path(schedule.nodes(), 0).problem().withChanges(changes);
    open(Examples.run(RunSpec.of(problem, schedule, listener, new Stop(1600, 0, null))));
    int losses = 0;
    for (int round : new int[] {1, 2, 3, 501, 1001, 1234, 1599, 1600}) {
      browser.on("[name=round]", "e => e.select()");
      browser.press(Integer.toString(round).split("", 4));
      List<List<String>> rows = browser.rows(".messages");
      assertThat(rows)
          .extracting(row -> row.subList(0, 2))
          .containsExactlyInAnyOrderElementsOf(listener.sent.getOrDefault(round, List.of()));
      assertThat(rows.stream().filter(row -> row.get(2).startsWith("arrives")))
          .as("round %s", round)
          .containsExactlyInAnyOrderElementsOf(listener.delivered.getOrDefault(round, List.of()));
      List<List<String>> lost = rows.stream().filter(row -> row.get(2).equals("lost")).toList();
      assertThat(browser.on(".lost", LOSSES_DRAWN)).isEqualTo(lost);
      losses += lost.size();
    }
    assertThat(losses).isPositive();
  }

  @Test
  void buttonsStepWithinTheRunAndATypedRoundBeyondItIsTheLast() throws Exception {
    open(Examples.run(Examples.path(4, 30)));
    browser.click("[name=earlier]");
    browser.click("[name=later]");
    assertThat(browser.rows(".messages"))
        .containsExactly(List.of("n1", "n2", "arrives"), List.of("n2", "n1", "arrives"));
    assertThat(browser.save(".messages .save-table", "messages-2.csv"))
        .isEqualTo("Sender,Receiver,Fate\nn1,n2,arrives\nn2,n1,arrives\n");
    set("[name=round]", "99", "change");
    assertThat(browser.texts("output").get(0)).startsWith("Round 30:");
  }

  @Test
  void longNamesStayDistinctAndASavedDrawingHasItsRoundAndKey() throws Exception {
    List<String> ids =
        List.of(
            "northern-substation-feeder-01",
            "northern-substation-feeder-02",
            "northern-substation-A-line-to-the-harbor",
            "northern-substation-B-line-to-the-harbor",
            "northern-substation-feeder-1-to-the-harbor",
            "northern-substation-feeder-2-to-the-harbor");
    RunSpec spec = Examples.path(ids, "x", 9);
    Schedule lossy =
        Schedules.withTransmission(spec.schedule(), Transmission.seeded(1).withLoss(0.5));
    open(Examples.run(RunSpec.of(spec.problem(), lossy, new Listener(), spec.stop())));
    List<String> names = browser.texts(".drawing text");
    assertThat(names).hasSize(6).doesNotHaveDuplicates().contains("…feeder-01");
    browser.mouse("mouseMoved", "#estimates .frame", 0.5);
    assertThat(browser.texts("#estimates .tip span")).hasSize(7).doesNotHaveDuplicates();

    set("[name=slider]", "7", "input");
    assertThat(Examples.labels(browser.save("#network [name=save]", "network-7.svg")))
        .containsAll(names)
        .contains("lost; the cross is at its receiver", "followed node")
        .anyMatch(label -> label.startsWith("Round 7: 6 messages"));
  }

  @Test
  void noMessageIsListedAsSentUnlessItWas() throws Exception {
    open(
        Examples.run(
            RunSpec.of(
                Examples.path(4, 0).problem(),
                Schedules.fixed(Graphs.ring(4)),
                Methods.named("proxskip", Map.of("probability", 0.2)),
                new Stop(50, 0, null))));
    assertThat(browser.texts("output").get(0)).startsWith("Round 1: 8 possible messages");
    assertThat(browser.rows(".messages"))
        .extracting(row -> row.get(2))
        .containsOnly("if sent, arrives");

    NetworkClock clock = NetworkClock.seeded(1).withCompute(Duration.ofMillis(10)).withoutWaiting();
    Schedule ring = Schedules.withClock(Schedules.fixed(Graphs.ring(4)), clock);
    open(
        Examples.run(
            RunSpec.of(
                Examples.path(4, 0).problem(), ring, Methods.named("dgd"), new Stop(50, 0, null))));
    assertThat(browser.texts("output").get(0)).startsWith("Round 1: 4 links");
    assertThat(browser.on(".messages", "e => e.checkVisibility()")).isEqualTo(false);
  }

  @Test
  void aDepartureIsNamedOnTheChartsAndShownInTheReplay() throws Exception {
    open(390, "run", "conf/changes.conf");
    assertThat(browser.texts("#stages text")).contains("leaving: f", "joining: f");
    String greyed = ".drawing circle[fill='#d0d7de']";
    set("[name=slider]", "300", "input");
    assertThat(browser.texts(greyed)).isEmpty();
    browser.click("[name=later]");
    assertThat(browser.texts(greyed)).containsExactly("f");
  }

  @Test
  void ofVeryManyMessagesThoseOfTheFollowedNodeAreListed() throws Exception {
    open(
        Examples.run(
            RunSpec.of(
                Examples.path(40, 0).problem(),
                Schedules.fixed(Graphs.complete(40)),
                new Listener(),
                new Stop(1, 0, null))));
    set("[name=source]", "7", "change");
    assertThat(browser.rows(".messages")).hasSize(2 * 39).allMatch(row -> row.contains("n7"));
    assertThat(browser.texts(".messages p").get(0)).contains("only those of the followed node");
  }

  @Test
  void aNetworkTooLargeToDrawIsCalledSo() throws Exception {
    open(Examples.run(Examples.path(151, 2)));
    assertThat(browser.texts("section p"))
        .anyMatch(text -> text.startsWith("With 151 nodes, this network is too large to draw"));
  }
}
