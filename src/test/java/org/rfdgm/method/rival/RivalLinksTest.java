package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.method.rival.RivalProblems.NODES;
import static org.rfdgm.method.rival.RivalProblems.finish;
import static org.rfdgm.method.rival.RivalProblems.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;

/** The rivals on links that go one way, lose, delay and compress. */
class RivalLinksTest {
  private static final Problem SMOOTH = RivalProblems.separable(false, 1, 1);
  private static final Schedule CYCLIC = Schedules.cyclic(Graphs.random(NODES, 3, 1), 3, 1);
  private static final Schedule FIXED = Schedules.fixed(Graphs.random(NODES, 3, 1));
  private static final Schedule ARCS = Schedules.fixed(Digraphs.random(NODES, 2, 1));
  private static final Transmission LOSSY = Transmission.seeded(5).withLoss(0.3).withDelay(3);

  static List<String> rivals() {
    return RivalProblems.rivals();
  }

  private static double error(Run run) {
    Result result = finish(run);
    return IntStream.range(0, NODES)
        .mapToDouble(i -> Vectors.distance(result.estimate(i), RivalProblems.optimum(false)))
        .max()
        .orElseThrow();
  }

  private static Schedule compressed(Compression compression) {
    return Schedules.withTransmission(FIXED, Transmission.seeded(2).withCompression(compression));
  }

  @ParameterizedTest
  @CsvSource({
    "subgradient-push, 0.05",
    "push-diging, 1e-9",
    "push-pull, 1e-9",
    "dagp, 1e-9",
    "asy-sonata, 1e-9"
  })
  void aDirectedMethodReachesTheOptimumOverOneWayLinks(String method, double most) {
    assertThat(error(prepare(SMOOTH, ARCS, method, Map.of(), 4000))).isLessThan(most);
  }

  @Test
  void runningSumsSurviveTheLossThatMisleadsPushPull() {
    Schedule lossy = Schedules.withTransmission(ARCS, LOSSY);

    assertThat(error(prepare(SMOOTH, lossy, "asy-sonata", Map.of(), 4000))).isLessThan(1e-9);
    assertThat(error(prepare(SMOOTH, lossy, "push-pull", Map.of(), 4000))).isGreaterThan(0.01);
  }

  @Test
  void dagpShortensItsStepOnALongOneWayRing() {
    Problem problem =
        new Problem(IntStream.range(0, 24).mapToObj(i -> Runs.parabola("n" + i, i)).toList());
    Schedule ring = Schedules.fixed(Digraphs.ring(24));

    assertThat(finish(prepare(problem, ring, "dagp", Map.of(), 8000)).estimate(0)[0])
        .isCloseTo(11.5, within(1e-4));
  }

  @Test
  void leadIsExactUnderUnbiasedCompressionAndWarnsOfAnyOther() {
    for (Compression unbiased : List.of(Compression.randK(1), Compression.qsgd(1))) {
      Run run = prepare(SMOOTH, compressed(unbiased), "lead", Map.of(), 3000);
      assertThat(RivalProblems.warnings(run)).isEmpty();
      assertThat(error(run)).isLessThan(1e-9);
    }
    Run biased = prepare(SMOOTH, compressed(Compression.topK(1)), "lead", Map.of(), 0);
    assertThat(RivalProblems.warnings(biased))
        .singleElement()
        .asString()
        .contains("top-k is biased");
  }

  @Test
  void chocoKeepsConvergingUnderEveryCompression() {
    for (Compression each :
        List.of(Compression.topK(1), Compression.randK(1), Compression.qsgd(1))) {
      assertThat(error(prepare(SMOOTH, compressed(each), "choco", Map.of(), 5000)))
          .isLessThan(0.01);
    }
  }

  /** A late message can come in a round without links, or beside another from the same sender. */
  @ParameterizedTest
  @MethodSource("rivals")
  void underLossAndDelayAMethodRunsAndResumesOrIsRefused(String method) {
    Schedule lossy = Schedules.withTransmission(CYCLIC, LOSSY);
    if (Set.of("choco", "lead").contains(method)) {
      assertThatThrownBy(() -> prepare(SMOOTH, lossy, method, Map.of(), 0))
          .hasMessageContaining("same copy");
      return;
    }
    Run run = prepare(SMOOTH, lossy, method, Map.of(), 30);
    List<Checkpoint> kept = new ArrayList<>();
    new SequentialEngine()
        .run(
            run.with(new Stop(11, 0, null)), new Hooks(sample -> {}, () -> false, kept::add), null);
    Result whole = finish(run);

    assertThat(whole.status()).as(whole.reason()).isNotEqualTo(Status.FAILED);
    Runs.assertSameBits(
        new SequentialEngine().run(run, Hooks.NONE, kept.get(kept.size() - 1)), whole);
    assertThat(String.join("", RivalProblems.warnings(run)).contains("is not made for"))
        .isEqualTo(!Set.of("asy-sonata", "halpern-admm").contains(method));
  }

  @Test
  void averagingLateMessagesNeverLeavesTheRangeOfTheValues() {
    Problem problem =
        new Problem(IntStream.range(0, 8).mapToObj(i -> Runs.parabola("n" + i, i % 2)).toList());
    Schedule late =
        Schedules.withTransmission(
            Schedules.cyclic(Graphs.star(8), 7, 1), Transmission.seeded(1).withDelay(20));
    for (int rounds = 10; rounds < 200; rounds += 7) {
      Result result =
          finish(prepare(problem, late, "proximal-minimization", Map.of("step", 0.3), rounds));
      assertThat(result.estimate(0)[0]).isBetween(0.0, 1.0);
    }
  }
}
