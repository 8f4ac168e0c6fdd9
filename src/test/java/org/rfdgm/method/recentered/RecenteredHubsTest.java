package org.rfdgm.method.recentered;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;

class RecenteredHubsTest {
  @Test
  void aHubThatMeetsItsNeighborsInTurnCountsForAllOfThem() {
    double[] inertia = RecenteredHubs.inertia(Schedules.cyclic(Graphs.star(30), 29, 1));
    assertThat(inertia[0]).isEqualTo(29);
    assertThat(Arrays.copyOfRange(inertia, 1, 30)).containsOnly(1);
  }

  @Test
  void nodesThatAreAboutEquallyBusyAreNoHubs() {
    assertThat(RecenteredHubs.inertia(Schedules.fixed(Graphs.star(30)))).containsOnly(1);
    assertThat(RecenteredHubs.inertia(Schedules.cyclic(Graphs.random(50, 6, 1), 20, 1)))
        .containsOnly(1);
  }
}
