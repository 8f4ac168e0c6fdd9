package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;

class MonitorLoopTest {
  private static final Engine ENGINE = new SequentialEngine();
  private static final Method RECENTERED = Methods.named("rfdgm-recentered");

  private final List<Checkpoint> kept = new ArrayList<>();
  private final Hooks keeping = new Hooks(sample -> {}, () -> false, kept::add);

  private static Run prepare(Method method, int rounds, double tolerance) {
    return Run.prepare(Runs.small(method, rounds, tolerance, 2));
  }

  private Checkpoint last() {
    return kept.get(kept.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({"rfdgm, 0", "rfdgm, 137", "rfdgm-recentered, 60", "rfdgm-recentered, 63"})
  void aFinishedRunExtendsToTheBitsOfAnUnbrokenOne(String name, int rounds) {
    ENGINE.run(prepare(Methods.named(name), rounds, 1e-13), keeping, null);
    assertThat(last().round()).isEqualTo(rounds);
    Run longer = prepare(Methods.named(name), 251, 1e-13);
    Runs.assertSameBits(ENGINE.run(longer, Hooks.NONE, last()), ENGINE.run(longer));
  }

  @Test
  void theResultIsTheStateAtTheRoundThatPassedTheTest() {
    Result converged = ENGINE.run(prepare(RECENTERED, 100_000, 1e-4), keeping, null);
    assertThat(converged.status()).isEqualTo(Status.CONVERGED);
    Result unmeasured = ENGINE.run(prepare(RECENTERED, converged.rounds(), 0));
    assertThat(converged.estimate(3)).isEqualTo(unmeasured.estimate(3));
  }

  @Test
  void aConvergedRunStaysSoUnlessTheToleranceChanges() {
    Run run = prepare(RECENTERED, 100_000, 1e-3);
    Result converged = ENGINE.run(run, keeping, null);
    Runs.assertSameBits(ENGINE.run(run, Hooks.NONE, last()), converged);
    Result tighter = ENGINE.run(prepare(RECENTERED, 100_000, 1e-8), Hooks.NONE, last());
    assertThat(tighter.status()).isEqualTo(Status.CONVERGED);
    assertThat(tighter.last().consensusError()).isLessThan(1e-7);
  }

  @Test
  void aCancelledRunLeavesACheckpointAtItsLastRound() {
    List<Sample> seen = new ArrayList<>();
    Run run = prepare(RECENTERED, 500, 0);
    Result cut = ENGINE.run(run, new Hooks(seen::add, () -> seen.size() > 25, kept::add), null);
    assertThat(cut.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(cut.rounds()).isBetween(1, 499).isEqualTo(last().round());
    Runs.assertSameBits(ENGINE.run(run, Hooks.NONE, last()), ENGINE.run(run));
  }

  @Test
  void aRunOutOfTimeSaysSo() {
    Run run = prepare(RECENTERED, 1, 0).with(new Stop(1_000_000_000, 0, Duration.ofMillis(1)));
    Result result = ENGINE.run(run);
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.status().advice()).contains("stop.time");
  }

  @Test
  void theTraceIsDenseEarlyAndThinsOut() {
    List<Sample> trace = ENGINE.run(prepare(Methods.named("rfdgm"), 30_001, 0)).trace();
    assertThat(trace)
        .extracting(Sample::round)
        .startsWith(0, 1, 2, 3)
        .endsWith(29_000, 30_000, 30_001)
        .isSorted()
        .hasSizeLessThan(500);
  }

  @Test
  void aCheckpointOfAnotherRunIsRefused() {
    RunSpec spec = Runs.small(Methods.named("rfdgm"), 20, 0, 2);
    ENGINE.run(Run.prepare(spec), keeping, null);
    Map.of(
            "the problem has changed",
            RunSpec.of(Problem.l1Quadratic(12, 3, 9), spec.schedule(), spec.method(), spec.stop()),
            "the network has changed",
            RunSpec.of(
                spec.problem(), Schedules.fixed(Graphs.ring(12)), spec.method(), spec.stop()),
            "the method has changed",
            spec.with(Methods.named("rfdgm", Map.of("kappa", 1e-3))),
            "already at round 20",
            spec.with(new Stop(19, 0, null)))
        .forEach(
            (message, other) ->
                assertThatThrownBy(() -> ENGINE.run(Run.prepare(other), Hooks.NONE, last()))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
  }
}
