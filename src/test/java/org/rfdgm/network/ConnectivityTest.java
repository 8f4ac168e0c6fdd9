package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
