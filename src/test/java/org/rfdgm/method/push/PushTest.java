package org.rfdgm.method.push;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.bowl;
import static org.rfdgm.run.Instances.node;
import static org.rfdgm.run.Instances.problem;
import static org.rfdgm.run.Instances.row;
import static org.rfdgm.run.Instances.solve;
import static org.rfdgm.run.Instances.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.Simulation;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.coupled.Examples;
import org.rfdgm.engine.LinkPlanner;
import org.rfdgm.engine.NodeRunner;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Links;
import org.rfdgm.method.Reading;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.Window;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;

class PushTest {
  private static final int NODES = 10;
  private static final Problem BOXED = Instances.boxed(NODES, 1, 1, 1);
  private static final Schedule TWO_WAY = Schedules.cyclic(Graphs.random(NODES, 4, 1), 3, 1);
  private static final Schedule ONE_WAY = Schedules.cyclic(Digraphs.random(NODES, 3, 1), 3, 1);

  private static Schedule faulty(Schedule schedule) {
    return Schedules.withTransmission(schedule, Transmission.seeded(1).withLoss(0.3).withDelay(3));
  }

  private static RunSpec spec(Problem problem, Schedule schedule, int rounds, double tolerance) {
    return RunSpec.of(problem, schedule, new Push(), new Stop(rounds, tolerance, null));
  }

  private static void assertOptimal(Result result, double error) {
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    assertAt(result, result.referenceSolution().orElseThrow(), error);
  }

  private static void assertAt(Result result, double[] point, double error) {
    for (int i = 0; i < result.run().nodes(); i++) {
      assertThat(result.estimate(i)).containsExactly(point, within(error));
    }
  }

  static Stream<Arguments> networks() {
    Transmission harsh = Transmission.seeded(2).withLoss(0.8).withDelay(20);
    return Stream.of(
        Arguments.of("clean", TWO_WAY, 2_000),
        Arguments.of("loss and delay", faulty(TWO_WAY), 4_000),
        Arguments.of("one way as well", faulty(ONE_WAY), 6_000),
        Arguments.of("most is lost", Schedules.withTransmission(ONE_WAY, harsh), 40_000),
        Arguments.of("one-way ring", faulty(Schedules.fixed(Digraphs.ring(NODES))), 20_000),
        Arguments.of("star in turn", Schedules.cyclic(Graphs.star(NODES), NODES - 1, 1), 20_000),
        Arguments.of("gossip", faulty(Schedules.gossip(Graphs.complete(NODES), 1)), 10_000));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("networks")
  void reachesTheOptimumToNineDigits(String name, Schedule schedule, int rounds) {
    assertOptimal(solve(spec(BOXED, schedule, rounds, 1e-9)), 1e-7);
  }

  @Test
  void solvesProblemsWithoutCurvature() {
    assertOptimal(
        solve(spec(Instances.linearProgram(NODES, 1), faulty(ONE_WAY), 60_000, 1e-7)), 1e-4);
    Problem fit = Instances.fit(Loss.absolute(), NODES, 41, 1, 1);
    assertOptimal(solve(spec(fit, faulty(ONE_WAY), 60_000, 1e-7)), 1e-4);
  }

  /** The nodes agree at once here and swing together, which must not drive γ toward 0. */
  @Test
  void findsTheCornerOfALinearProgramOnACompleteGraph() {
    Schedule complete = Schedules.fixed(Graphs.complete(8));
    assertOptimal(solve(spec(Instances.linearProgram(8, 1179), complete, 20_000, 1e-9)), 1e-5);
  }

  /** No set holds in the swings here, and the first steps are far too long for such a ring. */
  @Test
  void anUnconstrainedFitOnALongOneWayRingKeepsItsLastDigits() {
    Problem fit = Instances.fit(Loss.squared(), 24, 100, 1, 1);
    assertOptimal(
        solve(spec(fit, faulty(Schedules.fixed(Digraphs.ring(24))), 100_000, 1e-9)), 1e-7);
  }

  /** The error falls steeply within the first epoch, whose mean would be a step back. */
  @Test
  void aQuickDescentIsNotTakenForASwing() {
    Problem fit = Instances.fit(Loss.squared(), NODES, 100, 1, 1);
    Run run = Run.prepare(spec(fit, Schedules.fixed(Digraphs.exponential(NODES)), 64, 0));
    Result before = new SequentialEngine().run(run.with(new Stop(63, 0, null)), Hooks.NONE, null);
    Result after = new SequentialEngine().run(run, Hooks.NONE, null);
    assertThat(after.last().distance()).isLessThan(2 * before.last().distance());
  }

  @Test
  void findsThePriceOfACoupledProblem() {
    Schedule ring = faulty(Schedules.fixed(Digraphs.ring(4)));
    Result result = solve(spec(Examples.plants(90), ring, 5_000, 1e-8));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertAt(result, new double[] {14}, 1e-5);
    assertThat(result.allocation(0)).containsExactly(new double[] {40}, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void takesAboutTheSameRoundsInOtherUnits(double unit) {
    Result plain = solve(spec(BOXED, faulty(ONE_WAY), 6_000, 1e-6));
    Problem scaled = Instances.boxed(NODES, 1, 1 / unit, unit);
    Result other = solve(spec(scaled, faulty(ONE_WAY), 6_000, 1e-6));
    assertAt(other, times(unit, plain.solution()), 1e-4 * unit);
    assertThat(other.rounds()).isCloseTo(plain.rounds(), within(plain.rounds() / 4));
  }

  @Test
  void findsTheMedianOfClocksFarFromTheOrigin() {
    double[] clocks = {31, 2, 17, 5, 23, 11, 29};
    Problem problem =
        new Problem(
            IntStream.range(0, clocks.length)
                .mapToObj(i -> node(i, Terms.distance(1, new double[] {1.7e9 + clocks[i]})))
                .toList());
    Schedule ring = faulty(Schedules.fixed(Digraphs.ring(clocks.length)));
    Result result = solve(spec(problem, ring, 20_000, 1e-6));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertAt(result, new double[] {1.7e9 + 17}, 1e-3);

    Result fromZero = solve(spec(problem.withStart(new double[1]), ring, 200_000, 1e-6));
    assertAt(fromZero, new double[] {1.7e9 + 17}, 1e-3);
  }

  @Test
  void aFarStartCostsNoDigits() {
    Problem fit = Instances.fit(Loss.squared(), NODES, 100, 1, 1);
    Problem far = fit.withStart(new double[] {1e9, -1e9, 1e9, 1e9});
    assertOptimal(solve(spec(far, faulty(ONE_WAY), 6_000, 1e-10)), 1e-8);
  }

  @Test
  void staysAtTheOptimumLongAfterReachingIt() {
    Result result = solve(spec(BOXED, faulty(ONE_WAY), 30_000, 0));
    assertAt(result, result.referenceSolution().orElseThrow(), 1e-9);
  }

  @Test
  void aSingleNodeFindsItsOwnOptimum() {
    Schedule none = Schedules.repeating(1, List.of(Edges.of()));
    Result result = solve(spec(problem(node(0, bowl(3, -4))), none, 1_000, 1e-9));
    assertAt(result, new double[] {3, -4}, 1e-7);
  }

  @Test
  void setsThatDoNotMeetAreNeverTakenForConvergence() {
    Problem apart =
        problem(
            node(0, bowl(0, 0), row(-Instances.INF, 0, 1, 1)),
            node(1, bowl(0, 0), row(1, Instances.INF, 1, 1)));
    Schedule pair = faulty(Schedules.fixed(Graphs.path(2)));
    assertThat(solve(spec(apart, pair, 20_000, 1e-6).withReference(false)).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void isTheDefaultWhereLinksGoOneWayLoseOrDelay() {
    Schedule noisy = Schedules.withTransmission(TWO_WAY, Transmission.seeded(1).withNoise(1));
    assertThat(Stream.of(ONE_WAY, faulty(TWO_WAY), TWO_WAY, noisy))
        .map(schedule -> Simulation.of(BOXED, schedule).rounds(0).sequential().run())
        .map(result -> result.run().spec().method().name())
        .containsExactly("rfdgm-push", "rfdgm-push", "rfdgm-recentered", "rfdgm-recentered");
  }

  /** Several epochs pass, and on the ring they change both steps and return to the mean. */
  private static Run tunedRun() {
    return Run.prepare(spec(BOXED, faulty(Schedules.cyclic(Digraphs.ring(NODES), 2, 1)), 2_000, 0));
  }

  @Test
  void theIteratesAreTheSameWithoutAMonitor() {
    Run run = tunedRun();
    NodeRunner[] nodes = new NodeRunner[NODES];
    double[][] last = new double[NODES][];
    NodeRunner.Outbox wires =
        new NodeRunner.Outbox() {
          @Override
          public void share(int from, int to, int round, double[] values) {
            nodes[to].hear(from, round, values);
          }

          @Override
          public void report(Reading reading, byte[] state) {
            last[reading.node()] = reading.x();
          }
        };
    Window whole = Window.of(0, run.spec().stop().rounds());
    Links[] links = new LinkPlanner(run.spec().schedule(), run.plan()).plan(whole);
    for (int i = 0; i < NODES; i++) {
      nodes[i] = new NodeRunner(new Push(), run.site(i), null, wires);
      nodes[i].open(whole, links[i]);
    }
    for (int round = 0; round < whole.to(); round++) {
      int now = round;
      List<NodeRunner> active = Stream.of(nodes).filter(node -> node.nextRound() == now).toList();
      active.forEach(NodeRunner::send);
      active.forEach(NodeRunner::receive);
    }
    Arrays.stream(nodes).forEach(NodeRunner::close);

    Result watched = new SequentialEngine().run(run, Hooks.NONE, null);
    for (int i = 0; i < NODES; i++) {
      assertThat(last[i]).isEqualTo(watched.estimate(i));
    }
  }

  /** The rounds lie before a vote, within one, and at an epoch's end. */
  @ParameterizedTest
  @ValueSource(ints = {701, 837, 864})
  void aResumedRunKeepsItsBits(int round) {
    Run run = tunedRun();
    List<Checkpoint> kept = new ArrayList<>();
    Hooks keep = new Hooks(sample -> {}, () -> false, kept::add);
    new SequentialEngine().run(run.with(new Stop(round, 0, null)), keep, null);
    Result resumed = new SequentialEngine().run(run, Hooks.NONE, kept.get(kept.size() - 1));
    Runs.assertSameBits(resumed, new SequentialEngine().run(run, Hooks.NONE, null));
  }

  @Test
  void actorsGiveTheBitsOfThePlainLoop() {
    Run run = tunedRun();
    EngineSpec threads = new EngineSpec(EngineSpec.Kind.ACTORS, 2, EngineSpec.DEFAULT.stall());
    Runs.assertSameBits(
        ActorEngine.of(threads, true).run(run, Hooks.NONE, null),
        new SequentialEngine().run(run, Hooks.NONE, null));
  }
}
