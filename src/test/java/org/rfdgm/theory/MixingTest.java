package org.rfdgm.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.analysis.ConnectivityPeriod;
import org.rfdgm.network.analysis.ExaminedRounds;
import org.rfdgm.theory.Quantity.Kind;

class MixingTest {
  static Stream<Arguments> knownGraphs() {
    return Stream.of(
        arguments(Graphs.path(2), 2),
        arguments(Graphs.path(40), 2 - 2 * Math.cos(Math.PI / 40)),
        arguments(Graphs.ring(30), 2 - 2 * Math.cos(2 * Math.PI / 30)),
        arguments(Graphs.star(17), 1),
        arguments(Graphs.complete(9), 9),
        arguments(Graphs.grid(36), 2 - 2 * Math.cos(Math.PI / 6)));
  }

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("knownGraphs")
  void algebraicConnectivityHasItsKnownValue(Graph graph, double known) {
    Laplacian laplacian = new Laplacian(graph.nodes(), graph.edges());

    assertThat(laplacian.exact()).isBetween(known * (1 - 1e-8), known * (1 + 1e-12));
    assertThat(laplacian.estimate()).isCloseTo(known, withinPercentage(1e-4));
    assertThat(laplacian.lowerBound()).isBetween(known / graph.nodes() - 1e-12, known + 1e-12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theQuickBoundIsBelowAndTheEstimateAboveTheTrueValue(int seed) {
    Graph graph =
        switch (seed % 3) {
          case 0 -> Graphs.random(20 + 4 * seed, 3, seed);
          case 1 -> Graphs.scaleFree(20 + 4 * seed, 2, seed);
          default -> Graphs.smallWorld(20 + 4 * seed, 4, 0.05, seed);
        };
    Laplacian laplacian = new Laplacian(graph.nodes(), graph.edges());

    assertThat(laplacian.exact()).isBetween(laplacian.lowerBound(), laplacian.estimate() + 1e-12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSmallestWindowAndItsConstantsMatchAnExhaustiveSearch(int seed) {
    Random random = new Random(17L * seed);
    int n = 3 + seed % 4;
    List<Edges> edges = new ArrayList<>();
    while (edges.size() < 4 + seed / 2 || !Schedules.repeating(n, edges).union().connects(n)) {
      edges.add(Edges.of(random.ints(2, 0, n).toArray(), random.ints(2, 0, n).toArray()));
    }
    Schedule schedule = Schedules.repeating(n, edges);
    int smallest = smallestWindow(schedule, length -> schedule.period());
    List<Laplacian> graphs =
        IntStream.range(0, schedule.period())
            .mapToObj(k -> new Laplacian(n, window(schedule, k, smallest)))
            .toList();
    Mixing mixing = Mixing.of(ConnectivityPeriod.smallest(rounds(schedule)), schedule.union());

    assertThat(mixing.windows().length()).isEqualTo(smallest);
    assertThat(Constants.kindOfB(mixing.windows())).isEqualTo(Kind.EXACT);
    assertThat(mixing.connectivity())
        .isEqualTo(graphs.stream().mapToDouble(Laplacian::exact).min().orElseThrow());
    assertThat(mixing.degree())
        .isEqualTo(graphs.stream().mapToInt(Laplacian::largestDegree).max().orElseThrow());
  }

  @Test
  void aRandomScheduleGivesAnObservedWindow() {
    Schedule gossip = Schedules.gossip(Graphs.ring(8), 1);
    ExaminedRounds rounds = rounds(gossip);
    ConnectivityPeriod windows = ConnectivityPeriod.smallest(rounds);

    assertThat(Constants.kindOfB(windows)).isEqualTo(Kind.OBSERVED);
    assertThat(windows.length())
        .isEqualTo(smallestWindow(gossip, length -> rounds.count() / length));
  }

  @Test
  void roundsThatNeverConnectGiveNoWindow() {
    assertThat(
            ConnectivityPeriod.smallest(
                new ExaminedRounds(
                    3,
                    Edges.of(new int[] {0, 1}),
                    50,
                    50,
                    false,
                    round -> Edges.of(new int[] {0, 1}))))
        .isNull();
  }

  @Test
  void aLargeNetworkWithALongPeriodGetsBoundsThatSaySo() {
    Schedule schedule = Schedules.cyclic(Graphs.ring(20_000), 3_000, 1);
    Mixing mixing = Mixing.of(ConnectivityPeriod.smallest(rounds(schedule)), schedule.union());
    double known = 2 - 2 * Math.cos(2 * Math.PI / 20_000);

    assertThat(Constants.kindOfB(mixing.windows())).isEqualTo(Kind.UPPER_BOUND);
    assertThat(mixing.windows().length()).isEqualTo(3_000);
    assertThat(mixing.exact()).isFalse();
    assertThat(mixing.connectivity()).isBetween(known / 5, known);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSmallestWindowOfArcsMatchesAnExhaustiveSearch(int seed) {
    Random random = new Random(31L * seed);
    int n = 3 + seed % 3;
    List<Edges> arcs = new ArrayList<>();
    while (arcs.size() < 4 + 2 * seed || !Schedules.repeating(n, arcs).union().connects(n)) {
      arcs.add(Edges.arcs(random.ints(2, 0, n).toArray(), random.ints(2, 0, n).toArray()));
    }
    Schedule schedule = Schedules.repeating(n, arcs);

    assertThat(ConnectivityPeriod.smallest(rounds(schedule)).length())
        .isEqualTo(smallestWindow(schedule, length -> schedule.period()));
  }

  private static ExaminedRounds rounds(Schedule schedule) {
    return ExaminedRounds.of(schedule, schedule.union());
  }

  private static int smallestWindow(Schedule schedule, IntUnaryOperator windows) {
    return IntStream.iterate(1, length -> length + 1)
        .filter(
            length ->
                IntStream.range(0, windows.applyAsInt(length))
                    .allMatch(k -> window(schedule, k, length).connects(schedule.nodes())))
        .findFirst()
        .orElseThrow();
  }

  private static Edges window(Schedule schedule, int k, int length) {
    List<Edges> rounds =
        IntStream.range(k * length, (k + 1) * length).mapToObj(schedule::edges).toList();
    return Schedules.repeating(schedule.nodes(), rounds).union();
  }
}
