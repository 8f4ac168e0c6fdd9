package org.rfdgm.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.compare.ComparisonRow.Spread;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Version;

class ComparisonTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private static DoubleFunction<Method> stepped(String name) {
    return step -> Methods.named(name, Map.of("step", step));
  }

  private static Contender contender(String name) {
    return Contender.of(name, Methods.named(name));
  }

  private static ComparisonRow row(String label, Ranking ranking, ComparisonRun... runs) {
    return new ComparisonRow(
        "", Contender.of(label, Methods.named("diging")), List.of(runs), ranking);
  }

  private static List<ComparisonRow> run(ComparisonPlan plan, BooleanSupplier cancelled) {
    Map<Job, ComparisonRun> ended = new HashMap<>();
    new LocalPool(new JobRunner(plan), 1).run(plan.jobs(), ended::put, cancelled);
    return plan.table(ended, Ranking.DEFAULT).rows();
  }

  private static ComparisonPlan onPair(Contender... contenders) {
    return new ComparisonPlan(
        List.of(new ComparisonPlan.Variant("", seed -> pair().spec(), List.of(contenders))),
        List.of(1L));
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
      trace.add(new Sample(5 * k, 0, errors[k], errors[k + 1], 50L * k, 100 * seed * k, 0, 0));
    }
    return new ComparisonRun(
        seed, status, "its reason", 1, false, trace, new Scale(100, 10), List.of(), 0);
  }

  @Test
  void aLevelIsReachedOnlyOnceBothErrorsStayAtOrBelowIt() {
    ComparisonRun run =
        traced(1, Status.COMPLETED, 1, 1, 1e-9, 1e-9, 0.5, 1e-3, 1e-3, 0.5, 1e-2, 1e-3, 1e-5, 1e-3);
    assertThat(run.reached(1e-2, Ranking.DEFAULT).round()).isEqualTo(40);
    assertThat(run.reached(1e-4, Ranking.DEFAULT)).isNull();
  }

  @Test
  void aRunWhoseTimeRanOutHasNoRegretToShow() {
    List<Sample> trace = List.of(new Sample(9, 0, 0, 0, 0, 0, 0, 0).with(Measure.REGRET, 2));
    List<ComparisonRun> runs =
        Stream.of(Status.COMPLETED, Status.TIME_LIMIT)
            .map(
                status ->
                    new ComparisonRun(1, status, "", 1, false, trace, Scale.ONE, List.of(), 0))
            .toList();
    ComparisonRow row = new ComparisonRow("", contender("diging"), runs, Ranking.DEFAULT);

    assertThat(row.atEnd(Measure.REGRET).least()).isEqualTo(2);
    assertThat(row.atEnd(Measure.REGRET).most()).isInfinite();
  }

  @Test
  void onlyTheReleaseThatStoredARunReadsItsDigest() {
    byte[] stored =
        new ComparisonRun(1, Status.COMPLETED, "", 1, false, List.of(), Scale.ONE, List.of(), 77)
            .toBytes();
    byte[] earlier =
        new String(stored, ISO_8859_1)
            .replace(Version.current(), Version.current().replaceAll("[0-9]", "0"))
            .getBytes(ISO_8859_1);

    assertThat(ComparisonRun.fromBytes(stored).digest()).isEqualTo(77);
    assertThat(ComparisonRun.fromBytes(earlier).digest()).isZero();
  }

  @Test
  void aSeedThatMissesOrDivergesCountsAsInfinitelyBad() {
    List<ComparisonRun> runs =
        List.of(
            traced(1, Status.COMPLETED, 1, 1, 0, 0),
            traced(2, Status.DIVERGED, 0, 0),
            traced(3, Status.COMPLETED, 1, 1, 1, 1, 1e-3, 0),
            ComparisonRun.without(4, null, "no interior"));
    ComparisonRow row = new ComparisonRow("", contender("diging"), runs, Ranking.DEFAULT);
    assertThat(row.toReach(1e-2, Cost.ROUNDS)).isEqualTo(new Spread(20, 10, NEVER));
    assertThat(row.toReach(1e-4, Cost.MESSAGES)).isEqualTo(new Spread(NEVER, 100, NEVER));
    assertThat(row.atEnd(Measure.OPTIMALITY)).isEqualTo(new Spread(1e-3, 0, NEVER));
    assertThat(row.status()).isEqualTo("mixed");
    assertThat(row.remark())
        .isEqualTo("diverged on 1 seed (2): its reason. does not apply on 1 seed (4): no interior");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 0.1, 30})
  void theSearchSpendsItsBudgetAndEndsNearTheFastestStep(double first) {
    Run instance = pair();
    List<Double> tried = new ArrayList<>();
    StepSearch.Choice choice =
        StepSearch.search(
            first,
            StepSearch.scoring(Scale.of(instance), null),
            step -> {
              tried.add(step);
              return trial(instance, "diging", step);
            });
    assertThat(tried).hasSize(StepSearch.TRIALS).doesNotHaveDuplicates().contains(choice.step());
    // With t = 2·step, the mean's part of F − F* shrinks by (1 − t)² a round, and the nodes'
    // difference by the larger root of z² + tz − t. The two are equal at t = 0.225.
    // From a start that is far off, the last trials lie an eighth of a decade apart.
    assertThat(Math.log10(choice.step())).isCloseTo(Math.log10(0.225 / 2), within(0.125));
    assertThat(choice.atEdge()).isFalse();
  }

  @Test
  void aBestStepOutOfReachIsReportedAsAnEdge() {
    Run instance = pair();
    StepSearch.Choice choice =
        StepSearch.search(
            1e-9,
            StepSearch.scoring(Scale.of(instance), null),
            step -> trial(instance, "diging", step));
    assertThat(choice.atEdge()).isTrue();
    assertThat(choice.step()).isGreaterThan(1e-5);
  }

  @Test
  void aTinyStepEarnsNothingForItsConsensus() {
    Run instance = Run.prepare(Runs.small(Methods.named("subgradient"), 500, 0, 1));
    Result tiny = trial(instance, "subgradient", 1e-12);
    Result sound = trial(instance, "subgradient", 1);
    assertThat(tiny.last().consensusError()).isLessThan(1e-6 * sound.last().consensusError());
    Scale scale = Scale.of(instance);
    assertThat(StepSearch.score(tiny, scale))
        .isCloseTo(0, within(1e-6))
        .isGreaterThan(StepSearch.score(sound, scale));
  }

  @Test
  void cancellingKeepsWhatHasEndedAndDropsAnUnfinishedSearch() {
    AtomicInteger trials = new AtomicInteger();
    DoubleFunction<Method> counting =
        step -> {
          trials.incrementAndGet();
          return stepped("diging").apply(step);
        };
    Contender tuned = new Contender("tuned", Methods.named("diging"), counting, Double.NaN);
    List<ComparisonRow> rows =
        run(onPair(contender("admm"), tuned, contender("fdgm")), () -> trials.get() >= 3);
    assertThat(rows)
        .extracting(ComparisonRow::status)
        .containsExactly("completed", "interrupted", "interrupted");
    assertThat(trials).hasValue(3);
    assertThat(rows.get(1).ran()).isEmpty();
  }

  @Test
  @Timeout(60)
  void cancellingEndsAnInstanceThatIsStillBeingBuilt() {
    AtomicBoolean building = new AtomicBoolean();
    LongFunction<RunSpec> endless =
        seed -> {
          while (true) {
            building.set(true);
            Cancellation.check();
          }
        };
    ComparisonPlan plan =
        new ComparisonPlan(
            List.of(new ComparisonPlan.Variant("", endless, List.of(contender("admm")))),
            List.of(1L));
    assertThat(run(plan, building::get))
        .extracting(ComparisonRow::status)
        .containsExactly("interrupted");
  }

  @Test
  void eachInstanceIsBuiltOnceAndOnlyWhenItsTurnComes() {
    List<String> events = new ArrayList<>();
    LongFunction<RunSpec> instance =
        seed -> {
          events.add("build " + seed);
          return pair().spec();
        };
    ComparisonPlan plan =
        new ComparisonPlan(
            List.of(
                new ComparisonPlan.Variant(
                    "", instance, List.of(contender("admm"), contender("fdgm")))),
            List.of(5L, 6L));
    JobRunner runner = new JobRunner(plan);
    plan.jobs().forEach(job -> events.add("run " + runner.run(job, () -> false).seed()));
    assertThat(events).containsExactly("build 5", "run 5", "run 5", "build 6", "run 6", "run 6");
  }

  @Test
  void aStepThatTheMethodRefusesCostsOnlyItsTrial() {
    DoubleFunction<Method> capped =
        step -> {
          if (step > 0.05) {
            throw new BadInputException("too long");
          }
          return stepped("diging").apply(step);
        };
    ComparisonRow row =
        run(onPair(new Contender("capped", capped.apply(0.01), capped, 0.01)), () -> false).get(0);
    assertThat(row.status()).isEqualTo("completed");
    assertThat(row.step().median()).isBetween(0.04, 0.05);
  }

  @Test
  void theScaleIsTheDistanceFromTheStart() {
    // (x − 1)² + (x − 4)² is 17 at 0, and least at 2.5, where it is 4.5.
    Scale scale = Scale.of(pair());
    assertThat(scale.objective()).isCloseTo(12.5, within(1e-9));
    assertThat(scale.distance()).isCloseTo(2.5, within(1e-9));
  }

  @Test
  void relativeLevelsDivideEachErrorByItsOwnSize() {
    ComparisonRun run = traced(1, Status.COMPLETED, 100, 10, 0.9, 0.2, 0.9, 0.09, 0.009, 0.009);
    Ranking relative = new Ranking(List.of(1e-2), true, Cost.ROUNDS);
    assertThat(row("a", relative, run).toReach(1e-2, Cost.ROUNDS).median()).isEqualTo(20);
    assertThat(row("a", Ranking.DEFAULT, run).toReach(1e-2, Cost.ROUNDS).median()).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource({"ROUNDS, 5 4 3 2 1 0", "BYTES, 5 4 3 1 2 0", "SOLVES, 5 4 3 1 1 0"})
  void theStrictestLevelRanksFirstAndThenItsCost(Cost cost, String ranks) {
    Ranking ranking = new Ranking(List.of(1e-2, 1e-4), false, cost);
    List<ComparisonRow> rows =
        List.of(
            row("far", ranking, traced(1, Status.COMPLETED, 9, 9)),
            row("near", ranking, traced(1, Status.COMPLETED, 1, 1)),
            row("quick to the loose level", ranking, traced(1, Status.COMPLETED, 1e-3, 0)),
            row("slow and small", ranking, traced(1, Status.COMPLETED, 1, 1, 1, 1, 0, 0)),
            row("quick and large", ranking, traced(9, Status.COMPLETED, 1, 1, 0, 0)),
            row("diverged", ranking, traced(1, Status.DIVERGED, 0, 0)));
    assertThat(Arrays.toString(ComparisonTable.ranks(rows)))
        .isEqualTo("[" + ranks.replace(" ", ", ") + "]");
  }

  @Test
  void levelsAreNamedByTheirDigits() {
    assertThat(Stream.of(1e-2, 2.5e-3, 1.0, 20.0, 1e-10).map(Ranking::name))
        .containsExactly("1e-2", "2.5e-3", "1e0", "2e1", "1e-10");
  }
}
