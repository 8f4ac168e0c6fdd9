package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 50, 300})
  void everyKindIsConnectedAtAnySize(int n) {
    List<Graph> graphs =
        List.of(
            Graphs.random(n, 2, n),
            Graphs.random(n, 6, n),
            Graphs.ring(n),
            Graphs.path(n),
            Graphs.star(n),
            Graphs.grid(n),
            Graphs.complete(n),
            Graphs.geometric(n, 2 / Math.sqrt(n), n),
            Graphs.smallWorld(n, 4, 0.3, n),
            Graphs.smallWorld(n, 6, 1, n),
            Graphs.scaleFree(n, 2, n),
            Graphs.scaleFree(n, 6, n));
    for (Graph graph : graphs) {
      assertThat(graph.nodes()).isEqualTo(n);
      assertThat(new ConnectivityInspector<>(inJGraphT(graph)).isConnected()).isTrue();
    }
  }

  @Test
  void regularKindsHaveTheirShape() {
    assertThat(Graphs.ring(4).edges()).hasToString("[0-1, 0-3, 1-2, 2-3]");
    assertThat(Graphs.ring(2).edges()).hasToString("[0-1]");
    assertThat(Graphs.path(4).edges()).hasToString("[0-1, 1-2, 2-3]");
    assertThat(Graphs.star(4).edges()).hasToString("[0-1, 0-2, 0-3]");
    assertThat(Graphs.grid(5).edges()).hasToString("[0-1, 0-3, 1-2, 1-4, 3-4]");
    assertThat(Graphs.complete(3).edges()).hasToString("[0-1, 0-2, 1-2]");
  }

  @ParameterizedTest
  @CsvSource({"50, 6, 150", "1000, 2.5, 1250", "40, 38, 760", "10, 100, 45", "2, 1, 1"})
  void aRandomGraphHasExactlyTheMeanDegree(int nodes, double degree, int edges) {
    assertThat(Graphs.random(nodes, degree, 1).edges().size()).isEqualTo(edges);
  }

  @Test
  void aRandomTreeIsEachOfCayleysTreesEquallyOften() {
    Map<Edges, Integer> counts = new HashMap<>();
    for (int seed = 0; seed < 16_000; seed++) {
      counts.merge(Graphs.random(4, 1.5, seed).edges(), 1, Integer::sum);
    }
    assertThat(counts.values()).hasSize(16).allMatch(count -> count > 880 && count < 1120);
  }

  @Test
  void aScaleFreeGraphHasHubsAndASmallWorldHasNone() {
    assertThat(largestDegree(Graphs.scaleFree(2000, 4, 1))).isGreaterThan(50);
    assertThat(largestDegree(Graphs.smallWorld(2000, 4, 0.1, 1))).isBetween(5, 10);
    assertThat(Graphs.smallWorld(9, 2, 0, 1)).isEqualTo(Graphs.ring(9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.03, 0.2, 5})
  void cellsFindTheSamePairsAsTryingAll(double radius) {
    Random random = new Random(3);
    double[] x = random.doubles(400, -1, 1).toArray();
    double[] y = random.doubles(400, 7, 7.5).toArray();
    x[0] = radius < 0.1 ? 1e6 : x[0];
    x[1] = x[2];
    y[1] = y[2];
    Edges.Builder expected = Edges.builder();
    for (int a = 0; a < x.length; a++) {
      for (int b = 0; b < a; b++) {
        if (Math.hypot(x[a] - x[b], y[a] - y[b]) <= radius) {
          expected.add(a, b);
        }
      }
    }
    assertThat(Graphs.positions(x, y, radius).edges()).isEqualTo(expected.build());
  }

  @Test
  void pointsExactlyOneRadiusApartAreJoined() {
    double[] x = IntStream.range(0, 100).mapToDouble(k -> k / 10.0).toArray();
    assertThat(Graphs.positions(x, new double[100], 0.1)).isEqualTo(Graphs.path(100));
  }

  @Test
  void impossibleGraphsAreRefusedBeforeTheyAreBuilt() {
    assertThatThrownBy(() -> Graphs.complete(1_000_000)).hasMessageContaining("past the limit");
    assertThatThrownBy(() -> Graphs.geometric(1_000_000, 0.5, 1))
        .hasMessageContaining("past the limit");
    assertThatThrownBy(() -> Graphs.scaleFree(1_000_000, 1000, 1))
        .hasMessageContaining("past the limit");
    assertThatThrownBy(() -> Graphs.random(50, 1, 1))
        .hasMessageContaining("degree must be at least 2");
    assertThatThrownBy(() -> Graphs.random(50, Double.NaN, 1)).hasMessageContaining("degree");
    assertThatThrownBy(() -> Graphs.ring(0)).hasMessageContaining("nodes must be at least 1");
  }

  private static int largestDegree(Graph graph) {
    SimpleGraph<Integer, DefaultEdge> twin = inJGraphT(graph);
    return twin.vertexSet().stream().mapToInt(twin::degreeOf).max().orElseThrow();
  }

  static SimpleGraph<Integer, DefaultEdge> inJGraphT(Graph graph) {
    SimpleGraph<Integer, DefaultEdge> twin = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, graph.nodes()).forEach(twin::addVertex);
    for (int k = 0; k < graph.edges().size(); k++) {
      twin.addEdge(graph.edges().from(k), graph.edges().to(k));
    }
    return twin;
  }
}
