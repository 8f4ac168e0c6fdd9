package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.rfdgm.network.analysis.Communities;
import org.rfdgm.network.analysis.Connectivity;

class CommunitiesTest {
  @Test
  void cliquesInAChainBecomeTheParts() {
    Edges.Builder edges = Edges.builder().add(3, 4).add(7, 8);
    for (int i = 0; i < 12; i++) {
      for (int j = i - i % 4; j < i; j++) {
        edges.add(j, i);
      }
    }

    assertThat(Communities.of(12, edges.build(), 3))
        .containsExactly(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2);
  }

  @Test
  void thereAreAsManyPartsAsAskedAndEachIsConnected() {
    Edges edges = Graphs.random(60, 3, 1).edges();
    for (int count : new int[] {1, 2, 7, 33, 60}) {
      int[] part = Communities.of(60, edges, count);
      Edges inner = edges.filter(e -> part[edges.from(e)] == part[edges.to(e)]);

      assertThat(Arrays.stream(part).distinct()).hasSize(count);
      assertThat(Connectivity.components(60, inner)).hasSize(count);
    }
  }
}
