package org.rfdgm.method.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.SupervisedPlan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.theory.Line;
import org.rfdgm.theory.Trials;

class DistributedSelectionTest {
  private static final int NODES = 12;
  private static final Method DISTRIBUTED =
      Trials.rfdgm(Map.of("accuracy", 50, "selection", "distributed"));

  static Stream<Schedule> schedules() {
    return Stream.of(
        Schedules.fixed(Graphs.path(NODES)),
        Schedules.fixed(Graphs.star(NODES)),
        Schedules.cyclic(Graphs.random(NODES, 3, 1), 4, 1),
        Schedules.cyclic(Graphs.ring(NODES), 30, 2),
        Schedules.gossip(Graphs.grid(NODES), 3),
        Schedules.mobile(NODES, 0.2, 0.05, 4),
        Schedules.withFaults(Schedules.fixed(Graphs.ring(NODES)), 0.6, 8, 0.2, 5));
  }

  @ParameterizedTest
  @MethodSource("schedules")
  void theNodesBoundIsValidAndNearTheCentralOne(Schedule schedule) {
    Setting setting = Trials.setting(Problem.l1Quadratic(NODES, 3, 1), schedule);
    double central = Trials.rfdgm(Map.of("accuracy", 50)).plan(setting).settings().get("kappa");
    double found = DISTRIBUTED.plan(setting).settings().get("kappa");

    assertThat(Math.sqrt(central / found)).isBetween(1.0, DualBoundConsensus.TIGHTNESS);
  }

  /** The twin is told κ and α, and sees no edges while the others agree on a bound. */
  @ParameterizedTest
  @MethodSource("schedules")
  void allNodesGoOnWithExactlyTheAnnouncedConstants(Schedule schedule) {
    Problem problem = Line.random(NODES, 0.05, 1).problem();
    Method method =
        Trials.rfdgm(Map.of("accuracy", 50, "selection", "distributed", "weights", "laplacian"));
    Run run = Trials.prepare(Trials.setting(problem, schedule), method, 0);
    int opening = SupervisedPlan.openingRounds(run.plan());
    RfdgmPlan told = ((SelectedPlan) run.plan()).rfdgm();
    Run twin = Run.unchecked(run.spec(), run.union(), new Late(told, opening));
    Readings actual = Trials.after(opening + 60, run);
    Readings expected = Trials.after(opening + 60, twin);

    for (int i = 0; i < NODES; i++) {
      assertThat(actual.extra(i, 0)).isNotZero().isEqualTo(expected.extra(i, 0));
    }
  }

  @Test
  void theCensusIsCountedAndLeavesTheMultipliersAlone() {
    Setting setting =
        Trials.setting(Problem.l1Quadratic(NODES, 3, 2), Schedules.fixed(Graphs.ring(NODES)));
    Run run = Trials.prepare(setting, DISTRIBUTED, 0);
    int opening = SupervisedPlan.openingRounds(run.plan());
    Readings end = Trials.after(opening, run);

    assertThat(opening).isGreaterThanOrEqualTo(NODES / 2);
    assertThat(run.plan().notes()).anyMatch(note -> note.contains("first " + opening + " rounds"));
    assertThat(end.of(0).messages()).isEqualTo(2L * opening);
    assertThat(end.extra(0, 0)).isZero();
    assertThat(Trials.after(opening + 1, run).extra(0, 0)).isNotZero();
  }

  @Test
  void theStoppingTestWaitsForTheCensusEvenIfTheStartIsOptimal() {
    Problem agreed =
        new Problem(IntStream.range(0, 40).mapToObj(i -> Runs.parabola("n" + i, 1)).toList());
    Run run =
        Run.prepare(
            RunSpec.of(agreed, Schedules.fixed(Graphs.path(40)), DISTRIBUTED, Stop.DEFAULT));
    Result result = new SequentialEngine().run(run);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.rounds())
        .isGreaterThanOrEqualTo(SupervisedPlan.openingRounds(run.plan()))
        .isGreaterThan(39);
  }

  @Test
  void aCensusThatRunsOutOfPeriodsStillGivesATrueBound() {
    // The hub has so many neighbors that it takes little of one leaf's huge share in a period.
    int n = 1200;
    List<Line.Node> nodes = new ArrayList<>(Line.random(n, 0, 1).nodes());
    nodes.set(n - 1, new Line.Node(0, 1e6, 0, -1, 1));
    Setting setting = Trials.setting(new Line(nodes).problem(), Schedules.fixed(Graphs.star(n)));
    SelectedPlan plan = (SelectedPlan) DISTRIBUTED.plan(setting);
    double central = Trials.rfdgm(Map.of("accuracy", 50)).plan(setting).settings().get("kappa");

    assertThat(SupervisedPlan.openingRounds(plan))
        .isEqualTo(DualBoundConsensus.MOST_PERIODS * plan.opening().inputs().period());
    assertThat(plan.settings().get("kappa")).isPositive().isLessThan(central);
  }

  @Test
  void oneNodeSelectsAlone() {
    Setting setting =
        Trials.setting(Line.random(1, 1, 1).problem(), Schedules.repeating(1, List.of(Edges.of())));

    assertThat(Trials.after(5, Trials.prepare(setting, DISTRIBUTED, 5)).round()).isEqualTo(5);
  }

  @Test
  void bothEnginesGiveTheSameBits() {
    Run run = Run.prepare(Runs.small(DISTRIBUTED, 600, 0, 1));

    assertThat(SupervisedPlan.openingRounds(run.plan())).isLessThan(500);
    Runs.assertSameBits(
        ActorEngine.of(EngineSpec.DEFAULT, true).run(run), new SequentialEngine().run(run));
  }

  @ParameterizedTest
  @ValueSource(ints = {-15, -1, 0, 1, 25})
  void aRunResumesAroundTheEndOfTheCensusWithTheSameBits(int offset) {
    Run run =
        Run.prepare(Runs.small(DISTRIBUTED, 600, 0, 1).withCheckpointEvery(Duration.ofDays(1)));
    List<Checkpoint> kept = new ArrayList<>();
    Stop early = new Stop(SupervisedPlan.openingRounds(run.plan()) + offset, 0, null);
    new SequentialEngine()
        .run(run.with(early), new Hooks(sample -> {}, () -> false, kept::add), null);
    Result resumed = new SequentialEngine().run(run, Hooks.NONE, kept.get(kept.size() - 1));

    Runs.assertSameBits(resumed, new SequentialEngine().run(run));
  }

  @ParameterizedTest
  @ValueSource(strings = {"central", "distributed"})
  void aWorkersCopyOfTheMethodStartsTheSameNodes(String selection) {
    Method method = Trials.rfdgm(Map.of("accuracy", 50, "selection", selection));
    Run run = Run.prepare(Runs.small(method, 600, 0, 1));
    RunSpec remote = run.spec().with(Methods.locate(Methods.address(method)));

    Runs.assertSameBits(
        new SequentialEngine().run(run.asPlanned(remote)), new SequentialEngine().run(run));
  }

  private record Late(RfdgmPlan told, int opening) implements Plan {
    @Override
    public double[] parameters(int node) {
      return told.parameters(node);
    }

    @Override
    public double weight(int i, int degreeI, int j, int degreeJ, double given) {
      return told.weight(i, degreeI, j, degreeJ, given);
    }

    @Override
    public Schedule uses(Schedule available) {
      return new Schedule() {
        @Override
        public int nodes() {
          return available.nodes();
        }

        @Override
        public Edges edges(int round) {
          return round < opening ? Edges.of() : available.edges(round);
        }
      };
    }
  }
}
