package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.analysis.Connectivity;
import org.rfdgm.support.BadInputException;

class ConnectivityTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void componentsAgreeWithJGraphTAndComeLargestFirst(int seed) {
    Graph graph = Graphs.geometric(200, 0.06, seed);
    List<int[]> components = Connectivity.components(200, graph.edges());
    assertThat(
            components.stream()
                .map(nodes -> Arrays.stream(nodes).boxed().collect(Collectors.toSet())))
        .containsExactlyInAnyOrderElementsOf(
            new ConnectivityInspector<>(GraphsTest.inJGraphT(graph)).connectedSets());
    assertThat(components.stream().map(nodes -> -nodes.length).toList()).isSorted();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void strongComponentsAgreeWithJGraphT(int seed) {
    Edges arcs = RandomGraph.independent(200, 0.008, true, new Random(seed));
    SimpleDirectedGraph<Integer, DefaultEdge> graph = new SimpleDirectedGraph<>(DefaultEdge.class);
    IntStream.range(0, 200).forEach(graph::addVertex);
    IntStream.range(0, arcs.size()).forEach(k -> graph.addEdge(arcs.from(k), arcs.to(k)));
    assertThat(
            Connectivity.components(200, arcs).stream()
                .map(nodes -> Arrays.stream(nodes).boxed().collect(Collectors.toSet())))
        .containsExactlyInAnyOrderElementsOf(
            new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets());
  }

  @Test
  void aLongOneWayRingNeedsNoDeepStack() {
    assertThat(Digraphs.ring(200_000).edges().connects(200_000)).isTrue();
  }

  @Test
  void aRefusalOfArcsNamesTheNodeThatIsNeverReached() {
    Edges intoTwo = Edges.arcs(new int[] {0, 1}, new int[] {1, 0}, new int[] {1, 2});
    assertThatThrownBy(() -> Connectivity.require(3, intoTwo, node -> "n" + node))
        .hasMessageContainingAll("strongly", "2 + 1", "\"n0\" never hears from node \"n2\"");
    assertThatThrownBy(() -> Connectivity.require(3, intoTwo.reversed(), node -> "n" + node))
        .hasMessageContaining("\"n2\" never hears from node \"n0\"");
  }

  @Test
  void aRefusalGivesTheSizesTwoNodesApartAndTheRemedy() {
    assertThatThrownBy(
            () -> Connectivity.require(1202, Graphs.ring(1200).edges(), node -> "n" + node))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "connected", "1200 + 1 + 1", "\"n1200\"", "\"n0\"", "keep = largest-component");
  }

  @Test
  void aRefusalStaysShortHoweverManyComponentsThereAre() {
    assertThatThrownBy(() -> Connectivity.require(9999, Edges.of(), Integer::toString))
        .hasMessageContainingAll("9999 components", "+ ...")
        .satisfies(error -> assertThat(error.getMessage()).hasSizeLessThan(300));
  }
}
