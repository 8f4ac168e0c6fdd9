package org.rfdgm.method.recentered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.boxed;
import static org.rfdgm.run.Instances.fit;
import static org.rfdgm.run.Instances.solve;
import static org.rfdgm.run.Instances.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.L1Quadratic;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;

/** The default method reaches the centralized optimum within a ceiling of rounds. */
class RecenteredConvergenceTest {
  private static Result assertSolves(Problem problem, Schedule schedule, int ceiling) {
    Result result = solve(spec(problem, schedule, ceiling, 1e-7));
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    double optimum = result.referenceObjective().orElseThrow();
    assertThat(result.last().objective()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum)));
    return result;
  }

  private static Schedule cyclic(int nodes, long seed) {
    return Schedules.cyclic(Graphs.random(nodes, 6, seed), 5, seed);
  }

  @Test
  void takesAMedianOfAtMost3000RoundsOnThePapersProblemWithTightBoxes() {
    int[] rounds =
        LongStream.rangeClosed(1, 7)
            .mapToInt(
                seed -> {
                  Problem problem = L1Quadratic.generate(Instances.ids(50), 5, 3, 0, true, seed);
                  return assertSolves(problem, cyclic(50, seed), 10_000).rounds();
                })
            .sorted()
            .toArray();
    assertThat(rounds[3]).isLessThanOrEqualTo(3000);
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 1", "1e9, 1", "1, 1e-8", "1, 1e8", "1e12, 1e-5"})
  void takesTheSameRoundsInAnyUnits(double fUnit, double xUnit) {
    Result plain = assertSolves(boxed(12, 3, 1, 1), cyclic(12, 3), 5000);
    Result scaled = assertSolves(boxed(12, 3, fUnit, xUnit), cyclic(12, 3), 5000);
    assertThat(scaled.rounds()).isCloseTo(plain.rounds(), within(plain.rounds() / 10));
    assertThat(Instances.times(1 / xUnit, scaled.solution()))
        .containsExactly(plain.solution(), within(1e-5));
  }

  static Stream<Arguments> slowNetworks() {
    return Stream.of(
        Arguments.of("long path", Schedules.fixed(Graphs.path(100)), 10_000),
        Arguments.of("gossip on a ring", Schedules.gossip(Graphs.ring(40), 1), 15_000),
        Arguments.of("mostly empty rounds", Schedules.cyclic(Graphs.path(8), 50, 1), 40_000),
        Arguments.of("heavy loss", Schedules.withFaults(cyclic(20, 1), 0.7, 5, 0.1, 1), 10_000),
        Arguments.of("mobile nodes", Schedules.mobile(20, 0.15, 0.01, 1), 10_000),
        // At full pace the iterates blow up here.
        Arguments.of("hub meeting a few in turn", Schedules.cyclic(Graphs.star(8), 7, 1), 30_000),
        Arguments.of("hub meeting all in turn", Schedules.cyclic(Graphs.star(12), 11, 1), 30_000));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("slowNetworks")
  void convergesOnNetworksThatMixSlowly(String name, Schedule schedule, int ceiling) {
    assertSolves(boxed(schedule.nodes(), name.length(), 1, 1), schedule, ceiling);
  }

  static Stream<Arguments> losses() {
    return Stream.of(
            Loss.squared(),
            Loss.absolute(),
            Loss.quantile(0.9),
            Loss.huber(0.3),
            Loss.hinge(),
            Loss.logistic())
        .flatMap(loss -> Stream.of(Arguments.of(loss, 1), Arguments.of(loss, 2)));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void fitsEveryLoss(Loss loss, int seed) {
    assertSolves(fit(loss, 8, 80, 2, seed), Schedules.gossip(Graphs.ring(8), seed), 20_000);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void solvesLinearProgramsWithEqualities(long seed) {
    assertSolves(Instances.linearProgram(10, seed), cyclic(10, seed), 20_000);
  }

  @Test
  void fitsAPiecewiseLinearLossAroundAHubThatMeetsDozensInTurn() {
    Schedule star = Schedules.cyclic(Graphs.star(30), 29, 3);
    assertSolves(fit(Loss.absolute(), 30, 120, 1, 3), star, 40_000);
  }

  @Test
  void convergesWhenMostNodesHoldNothing() {
    assertSolves(fit(Loss.absolute(), 24, 9, 1, 1), cyclic(24, 1), 20_000);
  }

  @Test
  void solvesTheProblemOfOneNodeAlone() {
    assertSolves(fit(Loss.absolute(), 1, 30, 1, 1), Schedules.fixed(Graphs.path(1)), 1000);
    assertSolves(fit(Loss.squared(), 1, 30, 1, 1), Schedules.fixed(Graphs.path(1)), 1000);
  }

  @Test
  void staysAtTheOptimumLongAfterReachingIt() {
    Result result = solve(spec(boxed(6, 1, 1, 1), Schedules.fixed(Graphs.ring(6)), 100_000, 0));
    assertThat(result.status()).isEqualTo(Status.COMPLETED);
    assertThat(result.last().optimalityError()).isLessThan(1e-10);
    assertThat(result.lowerBound().orElseThrow())
        .isCloseTo(result.referenceObjective().orElseThrow(), within(1e-8));
  }

  /** The first epochs end at rounds 40, 80 and 130; on this network the pace changes too. */
  @ParameterizedTest
  @ValueSource(ints = {30, 37, 40, 50, 130, 333, 900})
  void resumesToTheSameBitsAnywhereInAnEpoch(int round) {
    RunSpec whole = spec(boxed(8, 1, 1, 1), Schedules.cyclic(Graphs.star(8), 7, 1), 1500, 1e-9);
    List<Checkpoint> kept = new ArrayList<>();
    Run run = Run.prepare(whole);
    Hooks keep = new Hooks(sample -> {}, () -> false, kept::add);
    new SequentialEngine().run(run.with(new Stop(round, 1e-9, null)), keep, null);

    Result resumed = new SequentialEngine().run(run, Hooks.NONE, kept.get(kept.size() - 1));

    assertThat(resumed.solution()).isEqualTo(solve(whole).solution());
  }
}
