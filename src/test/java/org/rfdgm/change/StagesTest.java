package org.rfdgm.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.Simulation;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.PartitionedProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.StageResult;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;

class StagesTest {
  private static Result run(Changes changes, Schedule links) {
    return simulation(changes, links).run();
  }

  private static Simulation simulation(Changes changes, Schedule links) {
    return Simulation.of(Levels.with(changes), links).sequential().rounds(50_000);
  }

  private static void assertConvergedAt(Result result, double optimum) {
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution()[0]).isCloseTo(optimum, within(1e-4));
  }

  static Stream<Schedule> networks() {
    return Stream.of(
        Levels.ring(),
        Levels.lossy(Levels.ring()),
        Schedules.gossip(Graphs.complete(Levels.NODES), 1),
        Schedules.cyclic(Graphs.ring(Levels.NODES), 5, 1),
        Levels.lossy(Schedules.fixed(Digraphs.exponential(Levels.NODES))));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void thoseWhoRemainReachTheirOwnOptimum(Schedule links) {
    Result result = run(Changes.none().leave(200, "n7", "n6"), links);
    assertConvergedAt(result, 55.0 / 6);
    assertThat(result.estimate(5)[0]).isCloseTo(55.0 / 6, within(1e-3));
    assertThat(result.estimate(7)).containsExactly(Double.NaN);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("networks")
  void aNodeThatReturnsOrComesLateCountsAgain(Schedule links) {
    Changes changes =
        Changes.none().leave(60, "n7").join(500, "n7", "n6").replace(300, Runs.parabola("n7", 9));
    assertConvergedAt(run(changes, links), 100.0 / 8);
  }

  @Test
  void eachStageHasItsOwnOptimumAndNoRunConvergesBeforeTheLast() {
    Result result = run(Changes.none().leave(2000, "n0").join(4000, "n0"), Levels.ring());
    assertConvergedAt(result, 17.5);
    // Σ i⁴ is 4676, and F* is that less n times the squared mean.
    assertThat(result.stages().stream().mapToDouble(StageResult::referenceObjective).toArray())
        .containsExactly(new double[] {4676 - 2450, 4676 - 2800, 4676 - 2450}, within(1e-8));
    assertThat(result.stages()).extracting(StageResult::round).containsExactly(0, 2000, 4000);
    assertThat(result.stages()).extracting(StageResult::nodes).containsExactly(8, 7, 8);
    assertThat(result.stages()).allMatch(stage -> stage.distance() < 1e-3);
    assertThat(result.trace().stream().mapToLong(sample -> sample.messages()).toArray()).isSorted();
  }

  @Test
  void trackingErrorAndRegretMeasureEachStagesEnd() {
    Changes moving = Changes.none().stream(3, 4, stage -> Levels.shifted(10 * stage));
    double distances = 0;
    double regret = 0;
    Result result = null;
    for (int stage = 0; stage < 3; stage++) {
      Result cut = simulation(moving, Levels.ring()).tolerance(0).rounds(4 * stage + 4).run();
      double optimum = 17.5 + 10 * stage;
      distances +=
          IntStream.range(0, 8)
              .mapToDouble(i -> Math.abs(cut.estimate(i)[0] - optimum))
              .max()
              .orElseThrow();
      regret += 8 * (cut.solution()[0] - optimum) * (cut.solution()[0] - optimum);
      assertThat(cut.warnings())
          .hasSize(stage < 2 ? 1 : 0)
          .allMatch(line -> line.contains("round 8"));
      result = cut;
    }
    assertThat(regret).isGreaterThan(1);
    assertThat(result.trackingError().orElseThrow()).isCloseTo(distances / 3, within(1e-8));
    assertThat(result.regret().orElseThrow()).isCloseTo(regret, within(1e-7));
  }

  @Test
  void aNodeThatWasOnlyCutOffCountsAgain() {
    Schedule ring = Levels.ring();
    Schedule cut =
        new Schedule() {
          @Override
          public int nodes() {
            return Levels.NODES;
          }

          @Override
          public Edges edges(int round) {
            Edges all = ring.edges(round);
            return round < 100 || round >= 900 ? all : all.filter(e -> all.to(e) != 7);
          }
        };
    Changes late = Changes.none().replace(1000, Runs.parabola("n0", 0));
    Result during = simulation(late, cut).tolerance(0).rounds(890).run();
    assertThat(during.estimate(3)[0]).as("the false alarm").isCloseTo(13, within(1e-6));
    assertConvergedAt(run(late, cut), 17.5);
  }

  @Test
  void theLastNodeFindsItsOwnOptimum() {
    Changes changes = Changes.none().leave(50, "n0", "n1", "n2", "n3", "n4", "n6", "n7");
    assertConvergedAt(run(changes, Levels.ring()), 25);
  }

  @Test
  void aChangeCostsTheSameHoweverLateItComes() {
    int cold =
        Simulation.of(Levels.shifted(0), Levels.ring())
            .method(Methods.named("rfdgm-push"))
            .sequential()
            .run()
            .rounds();
    for (int round : new int[] {1000, 30_000}) {
      Result result = run(Changes.none().replace(round, Runs.parabola("n0", 8)), Levels.ring());
      assertConvergedAt(result, 18.5);
      assertThat(result.rounds() - round).isLessThanOrEqualTo(cold);
      assertThat(result.trace()).anyMatch(sample -> sample.round() == round + 10);
    }
  }

  @Test
  void aStreamOfSmallChangesDoesNotKeepTheStepsFromBeingTuned() {
    // The first steps are too long for a one-way ring, and would swing for ever.
    Problem first = Problem.l1Quadratic(16, 2, 1);
    Problem moving =
        first.withChanges(
            Changes.none().stream(300, 10, new MovingOptimum(first, 0.01, 200, 1)::at));
    Result result =
        Simulation.of(moving, Schedules.fixed(Digraphs.ring(16)))
            .sequential()
            .tolerance(0)
            .rounds(3000)
            .run();
    assertThat(result.stages().subList(0, 50)).anyMatch(stage -> stage.distance() > 5);
    assertThat(result.stages().subList(250, 300)).allMatch(stage -> stage.distance() < 0.2);
  }

  @Test
  void aVoteFromBeforeAChangeDoesNoHarm() {
    // In round 3,001 the vote of a long epoch is open, and late messages carry it into the next.
    for (int seed = 1; seed <= 3; seed++) {
      Problem problem = Problem.l1Quadratic(20, 2, seed);
      Changes changes =
          Changes.none().replace(3001, Problem.l1Quadratic(20, 2, -seed).nodes().get(1));
      Simulation late =
          Simulation.of(
              problem.withChanges(changes),
              Levels.lossy(Schedules.fixed(Graphs.random(20, 6, seed))));
      assertThat(late.sequential().rounds(4500).run().status()).isEqualTo(Status.CONVERGED);
    }
  }

  @Test
  void gradientTrackingKeepsADeadNodesShareAndDoesNotPass() {
    Result result =
        simulation(Changes.none().leave(3000, "n7"), Levels.ring())
            .method(Methods.named("diging"))
            .rounds(6000)
            .run();
    assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
    assertThat(result.solution()[0]).isCloseTo(17.5, within(1e-3));
    assertThat(result.warnings())
        .anyMatch(line -> line.contains("not made for nodes or problems that change"));
  }

  @Test
  void aSplitIsNamedWithItsRound() {
    Changes split = Changes.none().leave(120, "n1", "n5");
    Result forGood = run(split, Levels.ring());
    assertThat(forGood.status().succeeded()).isFalse();
    assertThat(forGood.reason()).contains("from round 120 on", "2 parts");
    Result mended = run(split.join(400, "n1"), Levels.ring());
    assertConvergedAt(mended, 115.0 / 7);
    assertThat(mended.warnings()).singleElement().asString().contains("from round 120");
  }

  private static LocalProblem between(String id, double lower, double upper) {
    return new LocalProblem(
        id, 1, List.of(), List.of(Sets.box(new double[] {lower}, new double[] {upper})));
  }

  @Test
  void anInfeasibleStageEndsTheRunWithItsRound() {
    Changes changes =
        Changes.none()
            .replace(40, between("n1", 0, 1))
            .replace(75, between("n2", 2, 3))
            .leave(500, "n2");
    for (boolean reference : new boolean[] {true, false}) {
      Result result = simulation(changes, Levels.ring()).reference(reference).run();
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(result.reason()).contains("from round 75 on", "n1", "n2");
    }
  }

  @Test
  void setsThatAreNeverPresentTogetherNeedNotMeet() {
    Problem problem =
        new Problem(List.of(between("low", 0, 1), Runs.parabola("p", 9), between("high", 2, 3)));
    Problem changing = problem.withChanges(Changes.none().leave(100, "low").join(100, "high"));
    assertConvergedAt(
        Simulation.of(changing, Schedules.fixed(Graphs.path(3))).sequential().run(), 3);
  }

  @Test
  void plantsThatRemainMeetTheWholeDemand() {
    List<CoupledNode> plants =
        IntStream.rangeClosed(1, 4)
            .mapToObj(
                i ->
                    new CoupledNode(
                        new LocalProblem(
                            "p" + i, 1, List.of(Terms.l2(new double[] {1.0 / i})), List.of()),
                        new double[][] {{1}}))
            .toList();
    Problem problem = CoupledProblem.of(plants, new double[] {60}, new double[] {60});
    Result result =
        Simulation.of(
                problem.withChanges(Changes.none().leave(300, "p1")),
                Schedules.fixed(Graphs.ring(4)))
            .sequential()
            .run();
    // Plant i makes i times the price.
    assertConvergedAt(result, 60.0 / 9);
    assertThat(result.allocation(0)).isEmpty();
    assertThat(result.allocation(3)[0]).isCloseTo(4 * 60.0 / 9, within(1e-3));
    assertThat(result.stages().get(0).referenceObjective()).isCloseTo(180, within(1e-6));
  }

  @Test
  void churnFollowsItsRatesAndLeavesSomebody() {
    Timeline timeline = Timeline.of(Levels.with(Changes.none().churn(0.01, 0.03, 200_000, 1)));
    double present =
        IntStream.range(0, 200_000).filter(round -> timeline.isPresent(3, round)).count()
            / 200_000.0;
    assertThat(present).isCloseTo(0.75, within(0.03));
    assertThat(timeline.start(timeline.stages() - 1)).isBetween(199_000, 200_000);
    Timeline dying = Timeline.of(Levels.with(Changes.none().churn(0.5, 0, 1000, 1)));
    assertThat(dying.stage(dying.stages() - 1).members()).hasSize(1);
  }

  @Test
  void aStreamHoldsOnlyAFewStages() {
    List<WeakReference<LocalProblem>> made = new ArrayList<>();
    Changes stream =
        Changes.none().stream(
            500,
            1,
            stage -> {
              Problem problem = Levels.shifted(stage);
              made.add(new WeakReference<>(problem.nodes().get(0)));
              return problem;
            });
    Result result = run(stream, Levels.ring());
    System.gc();
    assertThat(made.stream().filter(node -> node.get() != null).count()).isLessThan(8);
    assertConvergedAt(result, 17.5 + 499);
  }

  @Test
  void changesThatDoNotFitAreRefused() {
    assertRefused(Changes.none().leave(5, "x"), "no node of the problem");
    assertRefused(Changes.none().leave(5, "n1").leave(9, "n1"), "absent from round 5");
    assertRefused(Changes.none().leave(5, "n1").join(5, "n1"), "named twice");
    assertRefused(
        Changes.none()
            .leave(5, IntStream.range(0, 8).mapToObj(i -> "n" + i).toArray(String[]::new)),
        "no node is present in round 5");
    assertRefused(
        Changes.none().replace(5, new LocalProblem("n1", 2, List.of(), List.of())),
        "must keep its 1 variable");
    assertRefused(
        Changes.none().stream(2, 5, stage -> Problem.l1Quadratic(8, 1, 1)),
        "the nodes and the variables");
  }

  private static void assertRefused(Changes changes, String words) {
    assertThatThrownBy(() -> run(changes, Levels.ring()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aMethodIsRefusedForWhatOnlyALaterStageHolds() {
    Simulation later = simulation(Changes.none().replace(70, between("n1", 0, 1)), Levels.ring());
    assertThatThrownBy(later.method(Methods.named("diging"))::run)
        .hasMessageContaining("from round 70 on");
  }

  @Test
  void aGradientMethodTakesUpAConstraintThatComesLater() {
    Problem problem = Levels.with(Changes.none().replace(70, between("n1", 0, 1)));
    Run run =
        Run.prepare(
            RunSpec.of(problem, Levels.ring(), Methods.named("extra"), new Stop(3000, 0, null))
                .withCheckpointEvery(Duration.ofHours(1)));
    List<Checkpoint> saved = new ArrayList<>();
    new SequentialEngine()
        .run(
            run.with(new Stop(90, 0, null)),
            new Hooks(sample -> {}, () -> false, saved::add),
            null);
    Result resumed = new SequentialEngine().run(run, Hooks.NONE, saved.get(0));
    assertThat(resumed.solution()[0]).isCloseTo(1, within(1e-6));
    Runs.assertSameBits(resumed, new SequentialEngine().run(run));
  }

  static Stream<String> methods() {
    return Methods.names().stream().filter(name -> !name.equals("tracking-admm"));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodResumesToTheSameBits(String method) {
    RunSpec spec = Levels.eventful(method).withCheckpointEvery(Duration.ofHours(1));
    Run run = Run.prepare(spec);
    Result whole = new SequentialEngine().run(run);
    assertThat(whole.status()).as(whole.reason()).isNotEqualTo(Status.FAILED);
    for (int round : new int[] {17, 45, 70, 101}) {
      List<Checkpoint> saved = new ArrayList<>();
      new SequentialEngine()
          .run(
              run.with(new Stop(round, 0, null)),
              new Hooks(sample -> {}, () -> false, saved::add),
              null);
      // Another problem, so that no optimum is shared.
      Run again = Run.prepare(Levels.eventful(method));
      Result resumed = new SequentialEngine().run(again, Hooks.NONE, saved.get(saved.size() - 1));
      Runs.assertSameBits(resumed, whole);
      assertThat(resumed.stages()).isEqualTo(whole.stages());
    }
  }

  /** The method solves as it starts, and not again while it waits for the node that is away. */
  @Test
  void aNodeThatHasNotSolvedItsNewProblemResumesToTheSameBits() {
    Changes changes = Changes.none().leave(10, "n1").replace(20, counts("n0", 7)).join(40, "n1");
    Problem problem =
        new Problem(List.of(counts("n0", 1), counts("n1", 2), counts("n2", 4)))
            .withChanges(changes);
    Run run =
        Run.prepare(
            RunSpec.of(
                    problem,
                    Schedules.fixed(Graphs.ring(3)),
                    Methods.named("halpern-admm"),
                    new Stop(60, 0, null))
                .withCheckpointEvery(Duration.ofHours(1)));
    List<Checkpoint> saved = new ArrayList<>();
    new SequentialEngine()
        .run(
            run.with(new Stop(30, 0, null)),
            new Hooks(sample -> {}, () -> false, saved::add),
            null);

    Runs.assertSameBits(
        new SequentialEngine().run(run, Hooks.NONE, saved.get(0)), new SequentialEngine().run(run));
  }

  private static LocalProblem counts(String id, double count) {
    double[][] rows = {{1, 0.3}, {1, -0.7}, {1, 1.1}};
    return new LocalProblem(
        id,
        2,
        List.of(Terms.loss(Loss.poisson(), 2, rows, new double[] {count, 3, 2 * count})),
        List.of());
  }

  @Test
  void aStreamThatListsANodesVariablesInAnotherOrderIsRefused() {
    List<LocalProblem> nodes = List.of(counts("a", 1), counts("b", 2));
    Problem first = PartitionedProblem.of(nodes, List.of(List.of("u", "v"), List.of("v", "w")));
    Problem swapped = PartitionedProblem.of(nodes, List.of(List.of("u", "v"), List.of("w", "v")));
    Problem changing =
        first.withChanges(Changes.none().stream(2, 10, stage -> stage == 0 ? first : swapped));

    assertThatThrownBy(Simulation.of(changing, Schedules.fixed(Graphs.path(2))).sequential()::run)
        .hasMessageContaining("the stream's problem 1 must have the nodes and the variables");
  }

  @Test
  void aResumeNoticesOtherChanges() {
    RunSpec spec = Levels.eventful("rfdgm-push").withCheckpointEvery(Duration.ofHours(1));
    List<Checkpoint> saved = new ArrayList<>();
    new SequentialEngine()
        .run(Run.prepare(spec), new Hooks(sample -> {}, () -> false, saved::add), null);
    Problem other = spec.problem().withChanges(spec.problem().changes().leave(95, "n1"));
    Run run = Run.prepare(RunSpec.of(other, spec.schedule(), spec.method(), spec.stop()));
    assertThatThrownBy(() -> saved.get(0).requireFits(run))
        .hasMessageContaining("problem has changed");
  }

  @Test
  void actorsGiveTheSameBitsAndTheFilesHoldTheStages(@TempDir Path folder) throws Exception {
    Run run = Run.prepare(Levels.eventful("rfdgm-push"));
    Result expected = new SequentialEngine().run(run);
    Result result =
        ActorEngine.of(new EngineSpec(EngineSpec.Kind.ACTORS, 3, Duration.ofMinutes(2)), true)
            .run(run);
    Runs.assertSameBits(result, expected);
    assertThat(result.stages()).isEqualTo(expected.stages());
    Simulation.write(result, folder);
    assertThat(Files.readAllLines(folder.resolve("stages.csv")))
        .hasSize(11)
        .element(2)
        .asString()
        .startsWith("1,17,8,");
    assertThat(Files.readAllLines(folder.resolve("nodes.csv")))
        .hasSize(8)
        .noneMatch(line -> line.contains("n0") || line.contains("NaN"));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("leaving: n7", "joining: n2", "new problem: n1");
  }
}
