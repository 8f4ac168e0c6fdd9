package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class OutagesTest {
  private static final int ROUNDS = 200_000;

  private static void assertDown(IntPredicate down, double share, double length) {
    double rounds = 0;
    double outages = 0;
    for (int round = 1; round <= ROUNDS; round++) {
      rounds += down.test(round) ? 1 : 0;
      outages += down.test(round) && !down.test(round - 1) ? 1 : 0;
    }
    assertThat(rounds / ROUNDS).isCloseTo(share, withinPercentage(7));
    assertThat(rounds / outages).isCloseTo(length, withinPercentage(7));
  }

  @Test
  void eachNodeIsOffForItsShareInOutagesOfTheGivenLength() {
    Schedule ring =
        Schedules.withNodesOff(Schedules.fixed(Graphs.ring(3)), new double[] {0.1, 0.6, 0}, 12, 1);
    assertDown(round -> ring.isOff(0, round), 0.1, 12);
    assertDown(round -> ring.isOff(1, round), 0.6, 12);
    for (int round = 0; round < 500; round++) {
      int off = (ring.isOff(0, round) ? 1 : 0) + (ring.isOff(1, round) ? 1 : 0);
      assertThat(ring.edges(round).size()).isEqualTo(new int[] {3, 1, 0}[off]);
    }
  }

  @Test
  void messagesAreLostInBurstsAtTheSameShare() {
    Transmission links = Transmission.seeded(1).withLoss(0.2);
    assertDown(round -> links.lateness(0, 1, round) == Transmission.LOST, 0.2, 1.25);
    Transmission bursty = links.withBursts(9);
    assertDown(round -> bursty.lateness(0, 1, round) == Transmission.LOST, 0.2, 9);
  }
}
