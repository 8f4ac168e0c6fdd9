package org.rfdgm.method.push;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TotalsTest {
  private record Message(int to, int sentIn, double[] total) {}

  private static final double[] ZERO = {0};

  @Test
  void oneMessageEachWayMakesUpForAnyLossDelayAndRepetition() {
    Random random = new Random(1);
    Totals[] ends = {new Totals(1), new Totals(1)};
    double[][] w = new double[2][1];
    List<Message> sent = new ArrayList<>();
    for (int round = 0; round < 500; round++) {
      int from = random.nextInt(2);
      ends[from].give(0.3, new double[] {random.nextGaussian()}, ZERO, w[from]);
      sent.add(post(ends, from, round));
      Message heard = sent.get(Math.max(0, round - random.nextInt(8)));
      int to = heard.to();
      if (ends[to].take(heard.total(), 0, heard.sentIn(), w[to])) {
        ends[to].evenOut(0.4, new double[] {random.nextGaussian()}, ZERO, round, w[to]);
      }
    }
    assertThat(Math.abs(w[0][0] + w[1][0])).as("under way").isGreaterThan(1e-3);

    for (int from = 0; from < 2; from++) {
      ends[1 - from].take(post(ends, from, 500).total(), 0, 500, w[1 - from]);
    }
    assertThat(Math.abs(w[0][0])).isGreaterThan(0.1);
    assertThat(w[0][0] + w[1][0]).isCloseTo(0, within(1e-13));
  }

  @Test
  void anOvertakenMessageChangesNothing() {
    Totals link = new Totals(1);
    double[] w = {0};
    assertThat(link.take(new double[] {5}, 0, 7, w)).isTrue();
    assertThat(link.take(new double[] {2}, 0, 6, w)).isFalse();
    assertThat(w).containsExactly(5);
  }

  @Test
  void massTooSmallForALargeTotalStaysWithItsOwner() {
    Totals link = new Totals(1);
    link.give(1, new double[] {1e17}, ZERO, new double[1]);
    double[] w = {3};
    link.give(1, new double[] {1}, ZERO, w);
    assertThat(w).containsExactly(3);
  }

  private static Message post(Totals[] ends, int from, int round) {
    double[] total = new double[1];
    ends[from].post(total, 0);
    return new Message(1 - from, round, total);
  }
}
