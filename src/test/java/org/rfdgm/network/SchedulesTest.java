package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulesTest {
  private static final Graph GRAPH = Graphs.random(20, 4, 1);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40, 100})
  void aCycleUsesEachEdgeOnceAPeriodInEvenGroups(int period) {
    Schedule schedule = Schedules.cyclic(GRAPH, period, 2);
    Edges.Builder seen = Edges.builder();
    int total = 0;
    for (int round = 0; round < period; round++) {
      Edges edges = schedule.edges(round);
      assertThat(edges).isSameAs(schedule.edges(round + 7 * period));
      assertThat(edges.size()).isBetween(40 / period, (40 + period - 1) / period);
      seen.addAll(edges);
      total += edges.size();
    }
    assertThat(total).isEqualTo(40);
    assertThat(seen.build()).isEqualTo(GRAPH.edges()).isEqualTo(schedule.union());
  }

  @Test
  void aHugePeriodTakesNoMemory() {
    assertThat(Schedules.cyclic(GRAPH, Integer.MAX_VALUE, 1).edges(1_000_000).size()).isZero();
  }

  @Test
  void gossipDrawsMaximalMatchingsThatCoverTheGraphInTime() {
    Schedule schedule = Schedules.gossip(GRAPH, 5);
    Edges.Builder seen = Edges.builder();
    for (int round = 0; round < 200; round++) {
      Edges matching = schedule.edges(round);
      Set<Integer> busy = new HashSet<>();
      for (int k = 0; k < matching.size(); k++) {
        busy.addAll(List.of(matching.from(k), matching.to(k)));
      }
      Edges all = GRAPH.edges();
      assertThat(busy).hasSize(2 * matching.size());
      assertThat(all.filter(k -> !busy.contains(all.from(k)) && !busy.contains(all.to(k))).size())
          .isZero();
      seen.addAll(matching);
    }
    assertThat(seen.build()).isEqualTo(GRAPH.edges());
  }

  @Test
  void weightsPassThroughEverySchedule() {
    Graph pair = new Graph(2, Edges.builder().add(0, 1, 0.25).build());
    assertThat(Schedules.cyclic(pair, 2, 1).edges(0)).isEqualTo(pair.edges());
    assertThat(Schedules.gossip(pair, 1).edges(3)).isEqualTo(pair.edges());
    Graph path = new Graph(3, Edges.builder().add(0, 1, 0.25).add(1, 2, 0.5).build());
    Schedule faulty = Schedules.withFaults(Schedules.fixed(path), 0.5, 1, 0, 1);
    assertThat(IntStream.range(0, 99).mapToObj(round -> faulty.edges(round).toString()).distinct())
        .containsExactlyInAnyOrder("[]", "[0-1:0.25]", "[1-2:0.5]", "[0-1:0.25, 1-2:0.5]");
  }

  @Test
  void mobileNodesStayInTheSquareAndMoveAtTheirSpeedOrPause() {
    Mobile mobile = new Mobile(5, 0.2, 0.01, 4);
    double travelled = 0;
    for (int round = 0; round < 5_000; round++) {
      Mobile.Point point = mobile.position(3, round);
      double step = point.distance(mobile.position(3, round + 1));
      assertThat(step).isLessThan(0.01 + 1e-12);
      assertThat(Math.max(Math.abs(point.x() - 0.5), Math.abs(point.y() - 0.5))).isLessThan(0.5);
      travelled += step;
    }
    assertThat(travelled).isBetween(40.0, 50.0);
  }

  @Test
  void mobileNodesAllMeetInTheEnd() {
    Schedule mobile = Schedules.mobile(8, 0.1, 0.05, 1);
    assertThat(new Listed(8, 0, mobile::edges).union())
        .isEqualTo(Graphs.complete(8).edges())
        .isEqualTo(mobile.union());
  }

  @Test
  void theUnionOfManyMobileNodesIsConnectedAndSmall() {
    Edges union = Schedules.mobile(2_500, 0.02, 0.01, 1).union();
    assertThat(union.connects(2_500)).isTrue();
    assertThat(union.size()).isLessThan(500_000);
  }

  @Test
  void theDefaultUnionCollectsOnePeriod() {
    Schedule own = new Listed(9, 3, round -> Edges.of(new int[] {round, round + 1}));
    assertThat(own.union()).hasToString("[0-1, 1-2, 2-3]");
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1, 1.4286", "0.2, 2, 2", "0.3, 8, 8", "0.7, 50, 50", "0.6, 2, 2.5"})
  void linksAreLostAtTheStatedRateInOutagesOfTheStatedLength(
      double loss, double burst, double length) {
    Schedule link = Schedules.withFaults(Schedules.fixed(Graphs.path(2)), loss, burst, 0, 9);
    int rounds = 300_000;
    double lost = 0;
    int outages = 0;
    boolean wasDown = false;
    for (int round = 0; round < rounds; round++) {
      boolean down = link.edges(round).size() == 0;
      lost += down ? 1 : 0;
      outages += down && !wasDown ? 1 : 0;
      wasDown = down;
    }
    assertThat(lost / rounds).isCloseTo(loss, within(0.015));
    assertThat(lost / outages).isCloseTo(length, within(0.05 * length));
  }

  @Test
  void theFirstRoundAlreadyLosesTheStatedShareWhateverTheBurst() {
    Schedule faulty = Schedules.withFaults(Schedules.fixed(Graphs.ring(10_000)), 0.3, 1e9, 0, 1);
    assertThat(faulty.edges(0).size()).isCloseTo(7_000, within(200));
  }

  @Test
  void aSleepingNodeLosesAllItsEdgesAtOnce() {
    Schedule faulty = Schedules.withFaults(Schedules.fixed(Graphs.complete(3)), 0, 1, 0.25, 1);
    int[] rounds = new int[4];
    IntStream.range(0, 20_000).forEach(round -> rounds[faulty.edges(round).size()]++);
    assertThat(rounds[2]).isZero();
    assertThat(rounds[3] / 20_000.0).isCloseTo(0.75 * 0.75 * 0.75, within(0.015));
  }

  @Test
  void roundsAreTheSameInAnyOrderAndOnAnyThread() {
    for (Schedule base : List.of(Schedules.gossip(GRAPH, 1), Schedules.mobile(20, 0.3, 0.1, 1))) {
      Schedule schedule = Schedules.withFaults(base, 0.2, 5, 0.1, 1);
      List<Edges> backward =
          new ArrayList<>(
              IntStream.range(0, 300).parallel().mapToObj(k -> schedule.edges(299 - k)).toList());
      Collections.reverse(backward);
      assertThat(IntStream.range(0, 300).mapToObj(schedule::edges)).isEqualTo(backward);
    }
  }

  @Test
  void faultsThatWouldNeverLetALinkWorkAreRefused() {
    Schedule base = Schedules.fixed(GRAPH);
    assertThatThrownBy(() -> Schedules.withFaults(base, 1, 1, 0, 1))
        .hasMessageContaining("link-loss");
    assertThatThrownBy(() -> Schedules.withFaults(base, 0, 1, Double.NaN, 1))
        .hasMessageContaining("node-sleep");
    assertThatThrownBy(() -> Schedules.withFaults(base, 0.1, 0.5, 0, 1))
        .hasMessageContaining("burst");
  }

  /** Stored configurations and checkpoints rely on these draws. If this fails, mend the code. */
  @Test
  void aSeedDrawsWhatItAlwaysDrew() {
    Graph graph = Graphs.random(200, 4, 7);
    Schedule fixed = Schedules.fixed(graph);
    assertThat(
            Stream.of(
                    graph.edges(),
                    Graphs.random(50, 6, 7).edges(),
                    Graphs.geometric(100, 0.2, 7).edges(),
                    Graphs.smallWorld(100, 4, 0.2, 7).edges(),
                    Graphs.scaleFree(100, 4, 7).edges(),
                    Schedules.cyclic(graph, 5, 7).edges(3),
                    Schedules.gossip(graph, 7).edges(3),
                    Schedules.mobile(50, 0.2, 0.02, 7).edges(999),
                    Schedules.withFaults(fixed, 0.3, 1, 0.1, 7).edges(3),
                    Schedules.withFaults(fixed, 0.3, 10, 0, 7).edges(3))
                .map(edges -> edges.toString().hashCode()))
        .containsExactly(
            -1340480350,
            -1780690237,
            -1238906583,
            -888869300,
            -549041756,
            -1534054323,
            -1583594617,
            -954554655,
            1248662428,
            48350919);
  }

  private record Listed(int nodes, int period, IntFunction<Edges> rounds) implements Schedule {
    @Override
    public Edges edges(int round) {
      return rounds.apply(round);
    }
  }
}
