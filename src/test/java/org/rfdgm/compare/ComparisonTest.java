package org.rfdgm.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.compare.Comparison.Contender;
import org.rfdgm.compare.ComparisonRow.Spread;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.Stop;

class ComparisonTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private static DoubleFunction<Method> stepped(String name) {
    return step -> Methods.named(name, Map.of("step", step));
  }

  private static Contender contender(String name, boolean tuned) {
    return new Contender(name, Methods.named(name), tuned, stepped(name));
  }

  /** Two parabolas, on which DIGing is stable for steps below 1/4. */
  private static Run pair() {
    return Run.prepare(
        RunSpec.of(
            new Problem(List.of(Runs.parabola("a", 1), Runs.parabola("b", 4))),
            Schedules.fixed(Graphs.complete(2)),
            Methods.named("diging"),
            new Stop(300, 0, null)));
  }

  private static Result trial(Run instance, String name, double step) {
    return new SequentialEngine().run(instance.with(stepped(name).apply(step)));
  }

  /** A run with a sample every ten rounds, given as pairs of optimality and consensus errors. */
  private static ComparisonRun traced(long seed, Status status, double... errors) {
    List<Sample> trace = new ArrayList<>();
    for (int k = 0; k < errors.length; k += 2) {
      trace.add(new Sample(5 * k, 0, errors[k], errors[k + 1], 50L * k, 0, 0, 0));
    }
    return new ComparisonRun(seed, status, "its reason", 1, false, trace);
  }

  @Test
  void aLevelIsReachedOnlyOnceBothErrorsStayAtOrBelowIt() {
    ComparisonRun run =
        traced(1, Status.COMPLETED, 1, 1, 1e-9, 1e-9, 0.5, 1e-3, 1e-3, 0.5, 1e-2, 1e-3, 1e-5, 1e-3);
    assertThat(run.reached(1e-2).round()).isEqualTo(40);
    assertThat(run.reached(1e-4)).isNull();
  }

  @Test
  void aSeedThatMissesOrDivergesCountsAsInfinitelyBad() {
    List<ComparisonRun> runs =
        List.of(
            traced(1, Status.COMPLETED, 1, 1, 0, 0),
            traced(2, Status.DIVERGED, 0, 0),
            traced(3, Status.COMPLETED, 1, 1, 1, 1, 1e-3, 0),
            new ComparisonRun(4, null, "no interior", Double.NaN, false, List.of()));
    ComparisonRow row = new ComparisonRow("", contender("diging", false), runs);
    assertThat(row.toReach(1e-2, Sample::round)).isEqualTo(new Spread(20, 10, NEVER));
    assertThat(row.toReach(1e-4, Sample::messages)).isEqualTo(new Spread(NEVER, 100, NEVER));
    assertThat(row.atEnd(Sample::optimalityError)).isEqualTo(new Spread(1e-3, 0, NEVER));
    assertThat(row.status()).isEqualTo("mixed");
    assertThat(row.remark())
        .isEqualTo("diverged on 1 seed (2): its reason. does not apply on 1 seed (4): no interior");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 0.1, 30})
  void theSearchSpendsItsBudgetAndEndsNearTheFastestStep(double first) {
    Run instance = pair();
    List<Double> tried = new ArrayList<>();
    Tuning.Choice choice =
        Tuning.search(
            first,
            step -> {
              tried.add(step);
              return trial(instance, "diging", step);
            });
    assertThat(tried).hasSize(Tuning.TRIALS).doesNotHaveDuplicates().contains(choice.step());
    // With t = 2·step, the mean's part of F − F* shrinks by (1 − t)² a round, and the nodes'
    // difference by the larger root of z² + tz − t. The two are equal at t = 0.225.
    // From a start that is far off, the last trials lie an eighth of a decade apart.
    assertThat(Math.log10(choice.step())).isCloseTo(Math.log10(0.225 / 2), within(0.125));
    assertThat(choice.atEdge()).isFalse();
  }

  @Test
  void aBestStepOutOfReachIsReportedAsAnEdge() {
    Run instance = pair();
    Tuning.Choice choice = Tuning.search(1e-9, step -> trial(instance, "diging", step));
    assertThat(choice.atEdge()).isTrue();
    assertThat(choice.step()).isGreaterThan(1e-5);
  }

  @Test
  void aTinyStepEarnsNothingForItsConsensus() {
    Run instance = Run.prepare(Runs.small(Methods.named("subgradient"), 500, 0, 1));
    Result tiny = trial(instance, "subgradient", 1e-12);
    Result sound = trial(instance, "subgradient", 1);
    assertThat(tiny.last().consensusError()).isLessThan(1e-6 * sound.last().consensusError());
    assertThat(Tuning.score(tiny)).isCloseTo(0, within(1e-6)).isGreaterThan(Tuning.score(sound));
  }

  @Test
  void cancellingKeepsWhatHasEndedAndDropsAnUnfinishedSearch() {
    AtomicInteger trials = new AtomicInteger();
    Contender counting =
        new Contender(
            "tuned",
            Methods.named("diging"),
            true,
            step -> {
              trials.incrementAndGet();
              return stepped("diging").apply(step);
            });
    List<Contender> contenders =
        List.of(contender("admm", false), counting, contender("fdgm", false));
    List<ComparisonRow> rows =
        new Comparison(List.of(new Comparison.Variant("", List.of(pair()), contenders)))
            .run(1, () -> trials.get() >= 3, () -> {})
            .get(0);
    assertThat(rows)
        .extracting(ComparisonRow::status)
        .containsExactly("completed", "interrupted", "interrupted");
    assertThat(trials).hasValue(3);
    assertThat(rows.get(1).ran()).isEmpty();
  }
}
