package org.rfdgm.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.Recording;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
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
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

@Timeout(120)
class ActorEngineTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final Engine ACTORS = ActorEngine.in(KIT.system());
  private static final Engine SEQUENTIAL = new SequentialEngine();

  @AfterAll
  static void shutDown() {
    KIT.shutdownTestKit();
  }

  private static RunSpec on(int threads, RunSpec spec) {
    return spec.with(new EngineSpec(EngineSpec.Kind.ACTORS, threads, Duration.ofMinutes(1)));
  }

  @ParameterizedTest
  @CsvSource({
    "rfdgm, 1, 0", "rfdgm, 2, 0", "rfdgm, 7, 0",
    "rfdgm-recentered, 1, 1e-6", "rfdgm-recentered, 2, 1e-6", "rfdgm-recentered, 7, 1e-6"
  })
  void actorsGiveTheSequentialEnginesBitsAtAnyThreadCount(String name, int threads, double tol) {
    Run run = Run.prepare(on(threads, Runs.small(Methods.named(name), 1234, tol, threads)));
    Runs.assertSameBits(ACTORS.run(run), SEQUENTIAL.run(run));
  }

  @Test
  void sumsOverGroupsOfNodesGiveTheSameBitsOnBothEngines() {
    Schedule schedule = Schedules.cyclic(Graphs.random(2500, 6, 1), 2, 1);
    RunSpec spec = Runs.small(Methods.named("rfdgm-recentered"), 60, 1e-6, 1);
    Run run =
        Run.check(
            on(
                2,
                RunSpec.of(Problem.l1Quadratic(2500, 2, 1), schedule, spec.method(), spec.stop())));

    Result result = ACTORS.run(run);

    assertThat(run.groups().count()).isGreaterThan(1);
    Runs.assertSameBits(result, SEQUENTIAL.run(run));
    double mean = IntStream.range(0, 2500).mapToDouble(i -> result.estimate(i)[0]).sum() / 2500;
    assertThat(result.solution()[0]).isCloseTo(mean, within(1e-13));
  }

  @Test
  void emptyRoundsLoneNodesAndChangingSchedulesAreNormal() {
    List<Schedule> schedules =
        List.of(
            Schedules.repeating(1, List.of(Edges.of())),
            Schedules.repeating(
                3, List.of(Edges.of(), Edges.of(new int[] {0, 1}), Edges.of(new int[] {2, 1}))),
            Schedules.gossip(Graphs.ring(7), 1));
    for (Schedule schedule : schedules) {
      Problem problem = Problem.l1Quadratic(schedule.nodes(), 2, 5);
      Method method = Methods.named("rfdgm-recentered");
      Run run = Run.prepare(on(2, RunSpec.of(problem, schedule, method, Stop.DEFAULT)));
      Result result = ACTORS.run(run);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.last().optimalityError()).isLessThan(1e-4);
      Runs.assertSameBits(result, SEQUENTIAL.run(run));
    }
  }

  @Test
  void eitherEngineContinuesTheOthersCheckpoints() {
    RunSpec spec = Runs.small(Methods.named("rfdgm-recentered"), 75, 0, 3);
    Run run = Run.prepare(on(3, spec).withCheckpointEvery(Duration.ZERO));
    Result whole = SEQUENTIAL.run(run);
    for (Engine writer : List.of(ACTORS, SEQUENTIAL)) {
      List<Checkpoint> kept = new ArrayList<>();
      Runs.assertSameBits(writer.run(run, new Hooks(s -> {}, () -> false, kept::add), null), whole);
      assertThat(kept).hasSizeGreaterThan(2);
      for (Checkpoint checkpoint : kept) {
        Engine reader = writer == ACTORS ? SEQUENTIAL : ACTORS;
        Runs.assertSameBits(reader.run(run, Hooks.NONE, checkpoint), whole);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void faultyLinksGiveTheSameBitsOnBothEnginesAndAfterAResume(boolean directed) {
    RunSpec spec = on(3, Recording.onFaultyLinks(directed, 230));
    Run run = Run.prepare(spec.withCheckpointEvery(Duration.ofHours(1)));
    Result whole = SEQUENTIAL.run(run);
    assertThat(whole.status()).isEqualTo(Status.COMPLETED);
    Runs.assertSameBits(ACTORS.run(run), whole);
    for (int round : new int[] {1, 37, 100, 229}) {
      List<Checkpoint> kept = new ArrayList<>();
      ACTORS.run(
          run.with(new Stop(round, 0, null)), new Hooks(s -> {}, () -> false, kept::add), null);
      Result resumed = SEQUENTIAL.run(run, Hooks.NONE, kept.get(kept.size() - 1));
      assertThat(resumed.last().bytes()).isEqualTo(whole.last().bytes());
      for (int i = 0; i < run.nodes(); i++) {
        assertThat(resumed.estimate(i)).isEqualTo(whole.estimate(i));
      }
    }
  }

  @Test
  void aSystemWhoseDefaultMailboxIsBoundedLosesNoMessage() {
    ActorTestKit bounded =
        ActorTestKit.create(
            ConfigFactory.parseString(
                """
                akka.actor.typed.default-mailbox {
                  mailbox-type = akka.dispatch.NonBlockingBoundedMailbox
                  mailbox-capacity = 5
                }
                """));
    try {
      EngineSpec engine = new EngineSpec(EngineSpec.Kind.ACTORS, 1, Duration.ofSeconds(20));
      Run run = Run.prepare(Runs.small(Methods.named("rfdgm"), 100, 0, 1).with(engine));
      Runs.assertSameBits(ActorEngine.in(bounded.system()).run(run), SEQUENTIAL.run(run));
    } finally {
      bounded.shutdownTestKit();
    }
  }

  /** The two runs overlap, since each waits some seconds for its rounds. */
  @Test
  void aRunThatIsToldToEndDoesSoInTheMiddleOfAnEndlessSolve() {
    Function<Engine, Status> cancelledInASolve =
        engine -> {
          AtomicBoolean solving = new AtomicBoolean();
          Runnable endless =
              () -> {
                solving.set(true);
                while (true) {
                  Cancellation.check();
                  LockSupport.parkNanos(1_000_000);
                }
              };
          Hooks hooks = new Hooks(s -> {}, solving::get, null);
          Result result = engine.run(Run.prepare(troubled(endless)), hooks, null);
          assertThat(Thread.currentThread().isInterrupted()).isFalse();
          return result.status();
        };
    CompletableFuture<Status> actors =
        CompletableFuture.supplyAsync(() -> cancelledInASolve.apply(ACTORS));
    assertThat(cancelledInASolve.apply(SEQUENTIAL)).isEqualTo(Status.INTERRUPTED);
    assertThat(actors.join()).isEqualTo(Status.INTERRUPTED);
  }

  @Test
  void anExceptionInANodeEndsTheRunWithItsId() {
    Run run =
        Run.prepare(
            on(
                2,
                troubled(
                    () -> {
                      throw new StackOverflowError("too deep");
                    })));
    for (Engine engine : List.of(ACTORS, SEQUENTIAL)) {
      Result result = engine.run(run);
      assertThat(result.status()).isEqualTo(Status.FAILED);
      assertThat(result.reason()).contains("node " + run.name(5), "round 32", "too deep");
    }
  }

  @Test
  void aNodeThatHangsEndsTheRunWithItsId() {
    Semaphore never = new Semaphore(0);
    EngineSpec impatient = new EngineSpec(EngineSpec.Kind.ACTORS, 1, Duration.ofSeconds(2));
    Run run = Run.prepare(troubled(never::acquireUninterruptibly).with(impatient));
    try {
      Result result = ACTORS.run(run);
      assertThat(result.status()).isEqualTo(Status.FAILED);
      assertThat(result.reason()).contains("stalled at node " + run.name(5), "round 32");
    } finally {
      never.release();
    }
  }

  /** A run whose node 5 gets into trouble in round 32. */
  private static RunSpec troubled(Runnable trouble) {
    Method method =
        new Method() {
          @Override
          public String name() {
            return "troubled";
          }

          @Override
          public NodeState start(Site site) {
            return new Troubled(site.index() == 5 ? trouble : () -> {});
          }
        };
    return RunSpec.of(
        Problem.l1Quadratic(8, 1, 1),
        Schedules.fixed(Graphs.ring(8)),
        method,
        new Stop(100, 0, null));
  }

  private record Troubled(Runnable trouble) implements NodeState {
    @Override
    public double[] x() {
      return new double[1];
    }

    @Override
    public double[] send(Neighbors neighbors, int k) {
      return x();
    }

    @Override
    public void receive(Neighbors neighbors) {
      if (neighbors.round() == 32) {
        trouble.run();
      }
    }

    @Override
    public void save(Encoder out) {}

    @Override
    public void restore(Decoder in) {}
  }
}
