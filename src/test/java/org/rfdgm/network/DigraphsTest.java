package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Arcs, and the graphs that exist with and without a direction. */
class DigraphsTest {
  @Test
  void arcsKeepTheirDirection() {
    Edges arcs = Edges.arcs(new int[] {2, 0}, new int[] {0, 2}, new int[] {2, 1}, new int[] {2, 0});
    assertThat(arcs).hasToString("[0>2, 2>0, 2>1]");
    assertThat(arcs.reversed()).hasToString("[0>2, 1>2, 2>0]");
    assertThat(arcs.undirected()).hasToString("[0-2, 1-2]");
    assertThat(arcs.renumbered(new int[] {-1, 1, 0})).hasToString("[0>1]");
    assertThat(arcs.outDegrees(3)).containsExactly(1, 0, 2);
    assertThat(arcs.adjacency(3).of(2)).containsExactly(0, 1);
    assertThat(arcs.undirected().adjacency(3).of(1)).containsExactly(2);
    assertThatThrownBy(() -> new Graph(2, Edges.arcs(new int[] {2, 0})))
        .hasMessageContaining("node 2");
  }

  @Test
  void regularGraphsAreAsDefined() {
    assertThat(Digraphs.ring(3).edges()).hasToString("[0>1, 1>2, 2>0]");
    assertThat(Digraphs.torus(12).edges().adjacency(12).of(11)).containsExactly(3, 8);
    assertThat(Graphs.torus(12).edges().adjacency(12).of(0)).containsExactly(1, 3, 4, 8);
    assertThat(Graphs.torus(12).edges().degrees(12)).containsOnly(4);
    assertThat(Graphs.torus(7)).isEqualTo(Graphs.ring(7));
    assertThat(Digraphs.exponential(10).edges().adjacency(10).of(7)).containsExactly(1, 5, 8, 9);
    assertThat(Graphs.exponential(10).edges())
        .isEqualTo(Digraphs.exponential(10).edges().undirected());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 16, 101})
  void everyKindIsConnectedAtAnySize(int n) {
    for (Graph graph :
        List.of(
            Digraphs.ring(n),
            Digraphs.random(n, 1.5, n),
            Digraphs.torus(n),
            Digraphs.exponential(n),
            Digraphs.erdosRenyi(n, 0.7, n),
            Graphs.torus(n),
            Graphs.exponential(n),
            Graphs.erdosRenyi(n, 0.7, n))) {
      assertThat(graph.edges().connects(n)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 1, 100", "100, 2.5, 250", "10, 6, 60", "10, 50, 90"})
  void aRandomDigraphHasItsMeanOutDegree(int nodes, double degree, int arcs) {
    assertThat(Digraphs.random(nodes, degree, 1).edges().size()).isEqualTo(arcs);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void erdosRenyiTakesEveryPairEquallyOften(boolean directed) {
    Random random = new Random(1);
    List<Edges> draws =
        IntStream.range(0, 4000)
            .mapToObj(draw -> RandomGraph.independent(5, 0.3, directed, random))
            .toList();
    for (int pair = 0; pair < 25; pair++) {
      int a = pair / 5;
      int b = pair % 5;
      double share = draws.stream().filter(edges -> edges.contains(a, b)).count() / 4000.0;
      assertThat(share).isCloseTo(a == b ? 0 : 0.3, within(0.03));
    }
    assertThat(RandomGraph.independent(5, 1, directed, random).size())
        .isEqualTo(directed ? 20 : 10);
    assertThat(RandomGraph.independent(5, Double.MIN_VALUE, directed, random).size()).isZero();
  }

  @Test
  void everyScheduleKeepsDirectionAndTransmission() {
    Graph ring = Digraphs.ring(6);
    Transmission lossy = Transmission.seeded(1).withLoss(0.1);
    for (Schedule plain :
        List.of(
            Schedules.fixed(ring),
            Schedules.cyclic(ring, 8, 1),
            Schedules.gossip(ring, 1),
            Schedules.repeating(6, List.of(Edges.of(), ring.edges())))) {
      Schedule schedule =
          Schedules.withFaults(Schedules.withTransmission(plain, lossy), 0.2, 1, 0.1, 1);
      assertThat(schedule.directed()).isTrue();
      assertThat(schedule.transmission()).isEqualTo(lossy);
      Edges.Builder seen = Edges.arcBuilder();
      IntStream.range(0, 200).forEach(round -> seen.addAll(schedule.edges(round)));
      assertThat(seen.build()).isEqualTo(ring.edges()).isEqualTo(schedule.union());
    }
  }

  @Test
  void arcsAndUndirectedEdgesDoNotMix() {
    List<Edges> mixed = List.of(Edges.of(new int[] {0, 1}), Edges.arcs(new int[] {1, 0}));
    assertThatThrownBy(() -> Schedules.repeating(2, mixed))
        .hasMessageContaining("a directed network holds undirected edges");
  }

  @Test
  void aLongPeriodHasFewFilledRounds() {
    Schedule schedule = Schedules.cyclic(Graphs.ring(6), 2_000_000_000, 1);
    assertThat(schedule.filledRounds()).isEqualTo(6);
    assertThat(schedule.edges(6).size()).isZero();
  }
}
