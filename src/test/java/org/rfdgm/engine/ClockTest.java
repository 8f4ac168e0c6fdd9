package org.rfdgm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.Edges;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;

/** The clock of nodes that wait, nodes that are off, and the limit on simulated time. */
class ClockTest {
  private static Result run(RunSpec spec) {
    return new SequentialEngine().run(Run.prepare(spec));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachNodesClockFollowsTheRecurrenceAndTheIteratesStay(boolean directed) {
    RunSpec plain = Recording.onFaultyLinks(directed, 230);
    Schedule schedule = plain.schedule();
    Result timed = run(Clocked.on(plain, Schedules.withClock(schedule, Clocked.UNEVEN)));
    Result untimed = run(Recording.onFaultyLinks(directed, 230));

    // QSGD sends 64 + 3 · 5 bits, which are 10 bytes, whether or not they are lost.
    double transit = 0.004 + 80.0 / 32_000;
    double[] time = new double[9];
    for (int round = 0; round < 230; round++) {
      double[] next = time.clone();
      Edges edges = schedule.edges(round);
      for (int e = 0; e < edges.size(); e++) {
        next[edges.to(e)] = Math.max(next[edges.to(e)], time[edges.from(e)] + transit);
        if (!directed) {
          next[edges.from(e)] = Math.max(next[edges.from(e)], time[edges.to(e)] + transit);
        }
      }
      for (int i = 0; i < 9; i++) {
        time[i] = next[i] + Clocked.UNEVEN.stepTime(i, round) / 1e9;
      }
    }
    for (int i = 0; i < 9; i++) {
      assertThat(timed.readings().of(i).simulatedSeconds())
          .isCloseTo(time[i], withinPercentage(1e-10));
      assertThat(timed.estimate(i)).containsExactly(untimed.estimate(i));
    }
    assertThat(timed.last().bytes()).isEqualTo(untimed.last().bytes());
  }

  @Test
  void theLogarithmsOfStepTimesAreNormalAroundThatOfCompute() {
    double[] logs =
        IntStream.range(0, 40_000)
            .mapToDouble(k -> Math.log(Clocked.UNEVEN.stepTime(1, k) / 1e7) / 0.7)
            .sorted()
            .toArray();
    // The standard normal's quantiles at 2.5%, 50% and 84.1%.
    assertThat(new double[] {logs[1000], logs[20_000], logs[33_654]})
        .containsExactly(new double[] {-1.96, 0, 1}, within(0.04));
  }

  @Test
  void aNodeThatIsOffIsNotCalledAndNobodySendsToIt() {
    RunSpec spec = Clocked.withEveryFault(false, 300, Clocked.UNEVEN);
    Result result = run(spec);
    Recording recording = (Recording) spec.method();
    for (int i = 0; i < 9; i++) {
      int node = i;
      List<Integer> on =
          IntStream.range(0, 300)
              .filter(round -> !spec.schedule().isOff(node, round))
              .boxed()
              .toList();
      assertThat(recording.calls(i).stream().map(ClockTest::round).distinct())
          .containsExactlyElementsOf(on);
      assertThat(result.readings().of(i).steps()).isEqualTo(on.size());
      for (String call : recording.calls(i)) {
        if (call.contains("send to")) {
          assertThat(spec.schedule().isOff(call.charAt(call.length() - 1) - '0', round(call)))
              .isFalse();
        }
      }
    }
    assertThat(result.readings().of(1).steps()).isLessThan(220);
  }

  private static int round(String call) {
    return Integer.parseInt(call.substring(0, call.indexOf(':')));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rfdgm-push", "rfdgm-recentered", "admm"})
  void methodsThatAreMadeForItReachTheOptimumWhileNodesGoOff(String method) {
    RunSpec spec = Runs.small(Methods.named(method), 50_000, 1e-8, 3);
    double[] shares = new double[spec.problem().size()];
    Arrays.setAll(shares, i -> i == 0 ? 0.7 : 0.2);
    Result result = run(Clocked.on(spec, Schedules.withNodesOff(spec.schedule(), shares, 25, 3)));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.last().distance()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunStopsWithTheRoundThatReachesItsSimulatedTimeAndResumesFromThere(boolean waits) {
    NetworkClock clock = waits ? Clocked.UNEVEN : Clocked.UNEVEN.withoutWaiting();
    Duration first = Duration.ofMillis(waits ? 7777 : 777);
    Run run = Run.prepare(Clocked.withEveryFault(false, 100_000, clock));
    Stop stop = run.spec().stop();
    List<Checkpoint> kept = new ArrayList<>();
    Result cut =
        new SequentialEngine()
            .run(
                run.with(stop.withSimulatedTime(first)),
                new Hooks(sample -> {}, () -> false, kept::add),
                null);
    assertThat(cut.status()).isEqualTo(Status.COMPLETED);
    Result before = new SequentialEngine().run(run.with(stop.withRounds(cut.rounds() - 1)));
    assertThat(first.toMillis() / 1e3)
        .isGreaterThan(before.readings().simulatedSeconds())
        .isLessThanOrEqualTo(cut.readings().simulatedSeconds());

    Run later = run.with(stop.withSimulatedTime(first.multipliedBy(5).dividedBy(4)));
    Runs.assertSameBits(
        new SequentialEngine().run(later, Hooks.NONE, kept.get(kept.size() - 1)),
        new SequentialEngine().run(later));
    Result missed =
        new SequentialEngine().run(run.with(stop.withTolerance(1e-6).withSimulatedTime(first)));
    assertThat(missed.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(missed.advice()).contains("stop.simulated-time");
  }
}
