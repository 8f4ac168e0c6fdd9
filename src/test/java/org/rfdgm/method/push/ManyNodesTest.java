package org.rfdgm.method.push;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.bowl;
import static org.rfdgm.run.Instances.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Result;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;

/** Above 52 nodes, several of them share a group of the vote. */
class ManyNodesTest {
  @ParameterizedTest
  @ValueSource(ints = {53, 130})
  void theNodesFindTheMeanOverLossyOneWayLinks(int n) {
    List<LocalProblem> nodes =
        IntStream.range(0, n)
            .mapToObj(i -> new LocalProblem("n" + i, 2, List.of(bowl(i, i * i)), List.of()))
            .toList();
    Schedule schedule =
        Schedules.withTransmission(
            Schedules.fixed(Digraphs.random(n, 3, 1)),
            Transmission.seeded(1).withLoss(0.3).withDelay(3));
    Result result =
        solve(RunSpec.of(new Problem(nodes), schedule, new Push(), new Stop(5_000, 1e-9, null)));
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    double[] mean = {(n - 1) / 2.0, (n - 1) * (2 * n - 1) / 6.0};
    for (int i = 0; i < n; i++) {
      assertThat(result.estimate(i)).containsExactly(mean, within(1e-7 * mean[1]));
    }
  }

  /** A vote that never filled would leave γ as it began, and still converge on an easy problem. */
  @ParameterizedTest
  @ValueSource(ints = {52, 53, 130, 100_000})
  void aVoteIsFullOnlyOnceEveryGroupIsHeard(int n) {
    Vote listener = new Vote(0, n);
    double[] message = new double[Vote.NUMBERS];
    Epoch epoch = new Epoch(1);
    listener.open(epoch, 0, 1, 1, 1);
    for (int i = 0; i < n; i++) {
      Vote vote = new Vote(i, n);
      vote.open(epoch, 0, 1, 1 + i, 1);
      vote.post(message);
      listener.hear(message);
      assertThat(listener.isFull()).as("after node %s", i).isEqualTo(52L * i >= 51L * n);
    }
    assertThat(listener.largest(Figure.GAMMA)).isEqualTo(n);
  }
}
