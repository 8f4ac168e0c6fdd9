package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.support.BadInputException;

class EdgesTest {
  @Test
  void areSortedWithDuplicatesMergedAndSelfLoopsDropped() {
    Edges edges = Edges.of(new int[] {3, 1}, new int[] {2, 2}, new int[] {1, 3}, new int[] {4, 0});
    assertThat(edges).hasToString("[0-4, 1-3]");
    assertThat(edges.weighted()).isFalse();
    assertThat(edges.weight(0)).isEqualTo(1);
  }

  @Test
  void duplicatesKeepTheLargestWeightAndAMissingWeightIsOne() {
    Edges edges = Edges.builder().add(5, 6).add(1, 0, 0.25).add(0, 1, 0.5).add(0, 1, 0.125).build();
    assertThat(edges).hasToString("[0-1:0.5, 5-6:1.0]");
  }

  @Test
  void weightsSurviveTheMergingOfManyDuplicates() {
    Edges.Builder builder = Edges.builder();
    for (int k = 0; k < 1_100_000; k++) {
      builder.add(k % 3, 3, k == 7 ? 9 : 2);
    }
    assertThat(builder.build()).hasToString("[0-3:2.0, 1-3:9.0, 2-3:2.0]");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void refuseAWeightThatIsNotPositiveAndFinite(double weight) {
    assertThatThrownBy(() -> Edges.builder().add(0, 1, weight))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("weight");
  }

  @Test
  void refuseEndsThatAreNotNodes() {
    assertThatThrownBy(() -> Edges.of(new int[] {-1, 2})).hasMessageContaining("numbered from 0");
    assertThatThrownBy(() -> Edges.of(new int[] {1, 2, 3})).hasMessageContaining("two ends");
    assertThatThrownBy(() -> new Graph(2, Edges.of(new int[] {1, 2})))
        .hasMessageContaining("0 to 1");
  }

  @Test
  void renumberingDropsNodesAndCarriesWeights() {
    Edges edges = Edges.builder().add(0, 1, 2).add(1, 2, 3).add(2, 3, 4).build();
    assertThat(edges.renumbered(new int[] {2, 1, 0, -1})).hasToString("[0-1:3.0, 1-2:2.0]");
  }
}
