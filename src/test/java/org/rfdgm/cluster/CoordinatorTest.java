package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.Simulation;
import org.rfdgm.cluster.job.RecoveryPoint;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.engine.SequentialEngine;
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
import org.rfdgm.support.BadInputException;

/** The engine as a library sees it. */
@Timeout(300)
class CoordinatorTest {
  private final Run endless =
      Run.prepare(Runs.small(Methods.named("rfdgm"), Integer.MAX_VALUE / 2, 0, 1));

  @Test
  void runsAUsersClassesOnAWorkerThatCameFirstAndLeavesNoThreads(@TempDir Path folder)
      throws IOException {
    RunSpec spec = OwnClasses.ring(new OwnClasses.Averaging(), 50);
    Simulation simulation =
        Simulation.of(spec.problem(), spec.schedule()).method(spec.method()).rounds(50);
    int port = Jvms.freePort();
    try (Jvms jvms = new Jvms(folder)) {
      Jvms.Jvm worker = jvms.worker("localhost:" + port);
      worker.await("Looking for the coordinator");
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      Result result = simulation.engine(Coordinator.of(1).port(port).waitFor(Await.LIMIT)).run();
      Runs.assertSameBits(result, simulation.sequential().run());
      worker.exits(0);
      Await.until(
          () ->
              Thread.getAllStackTraces().keySet().stream()
                  .allMatch(t -> before.contains(t) || !t.getName().startsWith("rfdgm")),
          () -> Thread.getAllStackTraces().keySet().toString());
    }
  }

  @Test
  void withoutAKeeperItRecoversFromAWorkerThatLeavesAndWatchesNoRoundTwice() {
    Run run = Run.prepare(Runs.small(Methods.named("rfdgm-recentered"), 600, 0, 1));
    Gate gate = new Gate(100);
    try (Loopback cluster = new Loopback(3, run, gate.hooks())) {
      AtomicBoolean stopped = new AtomicBoolean();
      Future<String> leaver = cluster.worker(Loopback.ANY_PORT, stopped::get);
      cluster.workers(2);
      gate.awaitArrival();
      Future<String> late = cluster.workers(1).get(0);
      assertThat(Await.result(late)).contains("refused", "the run has begun with its 3 workers");
      stopped.set(true);
      assertThat(Await.result(leaver)).contains("it was stopped");
      gate.open();
      Gate unbroken = new Gate(Integer.MAX_VALUE);
      Runs.assertSameBits(
          cluster.result(), new SequentialEngine().run(run, unbroken.hooks(), null));
      assertThat(gate.rounds).isEqualTo(unbroken.rounds);
      assertThat(cluster.news()).contains("going back to round 0 with 2 workers");
    }
  }

  @Test
  void aWorkerThatLeavesWithItsReadingsIsRecoveredFrom() {
    Run run = Run.prepare(SameBitsTest.many("rfdgm-recentered", new Stop(80, 0, null)));
    // The monitor is held between two of its questions about this round.
    Gate gate = new Gate(30);
    AtomicBoolean stopped = new AtomicBoolean();
    try (Loopback cluster = new Loopback(2, run, gate.hooks())) {
      Future<String> leaver = cluster.worker(Loopback.ANY_PORT, stopped::get);
      cluster.workers(1);
      gate.awaitArrival();
      stopped.set(true);
      assertThat(Await.result(leaver)).contains("it was stopped");
      gate.open();

      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      assertThat(cluster.news()).contains("going back to round 0 with 1 worker");
    }
  }

  @Test
  void aReplacementTakesNodesAtTheNextCheckpoint() {
    RunSpec spec = Runs.small(Methods.named("rfdgm-recentered"), Integer.MAX_VALUE / 2, 0, 1);
    Run run = Run.prepare(spec.withCheckpointEvery(Duration.ofMillis(100)));
    AtomicBoolean cancelled = new AtomicBoolean();
    AtomicInteger saved = new AtomicInteger();
    Hooks hooks = new Hooks(sample -> {}, cancelled::get, kept -> saved.set(kept.round()));
    try (Loopback cluster = new Loopback(2, run, hooks)) {
      Future<String> leaver = cluster.worker(Loopback.ANY_PORT, () -> saved.get() > 0);
      cluster.workers(1);
      assertThat(Await.result(leaver)).contains("it was stopped");
      cluster.await("on 1 worker");
      Future<String> replacement = cluster.workers(1).get(0);
      int from = Integer.parseInt(cluster.await("Going on from round (\\d+) with 2 workers"));
      Await.until(() -> saved.get() > from, cluster::news);
      cancelled.set(true);
      Result result = cluster.result();
      assertThat(Await.result(replacement)).isEqualTo(Loopback.SERVED);
      Result alone = new SequentialEngine().run(run.with(new Stop(result.rounds(), 0, null)));
      for (int i = 0; i < run.nodes(); i++) {
        assertThat(result.estimate(i)).isEqualTo(alone.estimate(i));
      }
      assertThat(result.last().messages()).isEqualTo(alone.last().messages());
    }
  }

  @Test
  @Tag("slow")
  void failsIfAllWorkersAreLostAndNoneJoins() {
    Endpoint brief = new Endpoint(null, 0, null, null, false, Duration.ofSeconds(15));
    try (Loopback cluster = new Loopback(1, brief, endless, Hooks.NONE, null)) {
      Future<String> only =
          cluster.worker(Loopback.ANY_PORT, () -> cluster.news().contains("Placing"));
      assertThat(Await.result(only)).contains("it was stopped");
      assertThat(cluster.result().status()).isEqualTo(Status.FAILED);
      assertThat(cluster.result().reason()).contains("all workers were lost");
    }
  }

  @Test
  void aNodeThatThrowsFailsTheRunAndEveryWorkerWithItsName() {
    try (Loopback cluster = new Loopback(2, OwnClasses.run(new OwnClasses.Throwing(), 50))) {
      String words = "node \"n4\" failed in round 7: java.lang.ArithmeticException: no such step";
      assertThat(cluster.workers(2)).allMatch(worker -> Await.result(worker).contains(words));
      assertThat(cluster.result().status()).isEqualTo(Status.FAILED);
      assertThat(cluster.result().reason()).contains(words, "on worker 127.0.0.1:");
      assertThat(cluster.result().failure()).hasMessageContaining("Throwing.beforeStep");
    }
  }

  @Test
  void aClassThatAWorkerCannotBuildFailsTheRunWithTheRemedy() {
    try (Loopback cluster = new Loopback(1, OwnClasses.run(new OwnClasses.Averaging() {}, 50))) {
      assertThat(Await.result(cluster.workers(1).get(0))).contains("must be a public class");
      assertThat(cluster.result().reason()).contains("worker 127.0.0.1:", "must be a public class");
    }
  }

  @Test
  @Tag("slow")
  void aNodeThatHangsIsNamed() {
    EngineSpec impatient = new EngineSpec(EngineSpec.Kind.ACTORS, 1, Duration.ofSeconds(1));
    RunSpec spec = OwnClasses.ring(new OwnClasses.Hanging(), 50).with(impatient);
    try (Loopback cluster = new Loopback(2, Run.prepare(spec))) {
      String words = "stalled at node \"n4\"";
      assertThat(cluster.workers(2)).allMatch(worker -> Await.result(worker).contains(words));
      assertThat(cluster.result().reason()).contains(words);
    } finally {
      OwnClasses.Hanging.RELEASED.set(true);
    }
  }

  @Test
  void cancelledWhileItWaitsItEndsWithACheckpointOfRoundZero() {
    List<Checkpoint> kept = new ArrayList<>();
    try (Loopback cluster = new Loopback(2, endless, new Hooks(s -> {}, () -> true, kept::add))) {
      assertThat(cluster.result().status()).isEqualTo(Status.INTERRUPTED);
      assertThat(kept).extracting(Checkpoint::round).containsExactly(0);
    }
  }

  @Test
  void aRecoveryDoesNotRenewTheTimeLimit() {
    Run run = endless.with(new Stop(Integer.MAX_VALUE / 2, 0, Duration.ofHours(1)));
    Result result =
        new RecoveryPoint(run, Hooks.NONE, null)
            .monitorLoop(Duration.ofMinutes(40))
            .failure("", null);
    assertThat(result.run().spec().stop().time()).isEqualTo(Duration.ofMinutes(20));
  }

  @Test
  void listensBeyondLoopbackOnlyIfToldHow() {
    assertThatThrownBy(() -> Coordinator.of(1).port(0).bind("0.0.0.0").run(endless))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs mutual TLS");
  }
}
