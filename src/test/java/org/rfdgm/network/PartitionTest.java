package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.analysis.Partition;

class PartitionTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void partsAreBalancedOnAnyGraph(int parts) {
    for (Graph graph :
        List.of(Graphs.random(700, 6, 1), Graphs.star(700), new Graph(700, Edges.of()))) {
      int[] sizes = new int[parts];
      Arrays.stream(Partition.of(700, graph.edges(), parts)).forEach(part -> sizes[part]++);
      assertThat(Arrays.stream(sizes))
          .allMatch(size -> Math.abs(size - 700.0 / parts) <= 14.0 / parts + 1);
    }
  }

  @Test
  void aShuffledPathIsCutOncePerBorder() {
    assertThat(cut(shuffled(Graphs.path(1000)), 4)).isEqualTo(3);
  }

  @Test
  void aShuffledGridIsCutAlongALine() {
    assertThat(cut(shuffled(Graphs.grid(2500)), 2)).isBetween(50L, 100L);
  }

  @Test
  void aRandomGraphIsCutFarLessThanByChance() {
    assertThat(cut(Graphs.random(2000, 6, 1), 2)).isLessThan(2000);
  }

  @Test
  void withMorePartsThanNodesEachNodeIsAlone() {
    assertThat(Partition.of(3, Graphs.ring(3).edges(), 5)).containsExactlyInAnyOrder(0, 1, 2);
  }

  private static Graph shuffled(Graph graph) {
    return new Graph(
        graph.nodes(), graph.edges().renumbered(Permutations.random(graph.nodes(), new Random(1))));
  }

  private static long cut(Graph graph, int parts) {
    Edges edges = graph.edges();
    int[] part = Partition.of(graph.nodes(), edges, parts);
    return IntStream.range(0, edges.size())
        .filter(k -> part[edges.from(k)] != part[edges.to(k)])
        .count();
  }
}
