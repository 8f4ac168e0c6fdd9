package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;
import org.rfdgm.cluster.Jvms.Jvm;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;

/** Faults of real processes. Each run ends in the unbroken run's bytes, or in a clear error. */
@DisabledOnOs(OS.WINDOWS)
class ProcessFaultsTest {
  @TempDir Path folder;

  private Jvms jvms;
  private Path out;

  @BeforeEach
  void open() {
    jvms = new Jvms(folder);
    out = folder.resolve("out");
  }

  @AfterEach
  void close() {
    jvms.close();
  }

  /** A run that never ends by itself, so that a fault always comes in the middle of it. */
  private Jvm endless(List<String> launcher, int workers) {
    String line =
        "run conf/paper.conf --set stop.rounds=2000000000"
            + " --set checkpoint.every=200ms --port 0 --wait 200 --workers "
            + workers;
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of(line.split(" ")));
    return jvms.start(command, Map.of(), "--out", out);
  }

  private String log() {
    return new Jvm(null, out.resolve("run.log")).output();
  }

  private int awaitCheckpoint(Jvm coordinator, String after) {
    String regex = "(?s)" + after + ".*Wrote the checkpoint of round (\\d+)\\R";
    return Integer.parseInt(Await.match(regex, this::log, () -> !coordinator.process().isAlive()));
  }

  /** Returns a --set that ends the run a little after its last checkpoint. */
  private String soonAfterTheLastCheckpoint(Jvm coordinator) {
    return "stop.rounds=" + (awaitCheckpoint(coordinator, "") + 3000);
  }

  private void assertUnbroken(String rounds) {
    Path alone = folder.resolve("alone");
    assertThat(Cli.run("run", "conf/paper.conf", "--set", rounds, "--out", alone).exit()).isZero();
    Cli.assertSameOutputs(out, alone);
  }

  private void assertResumesAlone(Jvm coordinator) {
    String rounds = soonAfterTheLastCheckpoint(coordinator);
    Cli resumed = Cli.run("resume", out, "--set", rounds);
    assertThat(resumed.exit()).isZero();
    assertThat(resumed.err()).containsPattern("Resuming at round [1-9]");
    assertUnbroken(rounds);
  }

  @Test
  void aRunOutlivesAKilledWorkerAndEndsWithACheckpointOnASignal() {
    Jvm coordinator = endless(Jvms.launcher(), 2);
    String address = coordinator.await(Jvms.ADDRESS);
    Jvm victim = jvms.worker(address);
    Jvm survivor = jvms.worker(address);
    awaitCheckpoint(coordinator, "");
    victim.kill();
    int back = Integer.parseInt(coordinator.await("going back to round (\\d+) with 1 worker"));
    assertThat(awaitCheckpoint(coordinator, "going back")).isGreaterThan(back);
    assertThat(back).isPositive();
    coordinator.signal("TERM");
    assertThat(coordinator.exits(143)).contains("warning: lost worker", "interrupted");
    survivor.exits(0);
    assertResumesAlone(coordinator);
  }

  @Test
  @Tag("slow")
  void aWorkerThatDiedBeforeTheStartFreesItsPlace() {
    Run run = Run.prepare(Runs.small(Methods.named("rfdgm"), 50, 0, 1));
    try (Loopback cluster = new Loopback(2, run)) {
      Jvm victim = jvms.worker(cluster.address());
      cluster.await("Joined");
      victim.kill();
      Await.pause(Duration.ofSeconds(2));
      assertThat(cluster.workers(2)).allMatch(w -> Await.result(w).equals(Loopback.SERVED));
      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      assertThat(cluster.news()).containsOnlyOnce("Placing").contains("on 2 workers");
    }
  }

  @Test
  @Tag("slow")
  void theOnlyWorkerIsKilledAndStartedAgainOnItsPort() throws IOException {
    Run run = Run.prepare(Runs.small(Methods.named("rfdgm-recentered"), 600, 0, 1));
    Gate gate = new Gate(100);
    try (Loopback cluster = new Loopback(1, run, gate.hooks())) {
      Object[] args = {"worker", "--join", cluster.address(), "--port", Jvms.freePort()};
      Jvm victim = jvms.rfdgm(args);
      gate.awaitArrival();
      victim.kill();
      Jvm again = jvms.rfdgm(args);
      gate.open();
      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      assertThat(cluster.news()).containsOnlyOnce("lost worker");
      again.exits(0);
    }
  }

  @Test
  void aWorkerOfAnotherVersionIsRefusedAndTheRunWaitsForAGoodOne() throws IOException {
    Path other = Files.createDirectories(folder.resolve("other/org/rfdgm/support"));
    Files.writeString(other.resolve("version.txt"), "0.0.1");
    Run run = Run.prepare(Runs.small(Methods.named("rfdgm"), 50, 0, 1));
    try (Loopback cluster = new Loopback(1, run)) {
      String classPath = folder.resolve("other") + File.pathSeparator + Jvms.CLASS_PATH;
      assertThat(jvms.worker(cluster.address(), "-cp", classPath).exits(1))
          .contains("error: the coordinator refused this worker", "version \"0.0.1\"");
      cluster.workers(1);
      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      assertThat(cluster.news()).contains("refused worker").containsOnlyOnce("Joined");
    }
  }

  @Test
  @Tag("slow")
  @EnabledOnOs(OS.LINUX)
  void ctrlCForAllProcessesAtOnceStillGivesACheckpoint() {
    // A build that runs in the background hands on an ignored SIGINT.
    List<String> launcher = new ArrayList<>(List.of("env", "--default-signal=INT"));
    launcher.addAll(Jvms.launcher());
    Jvm coordinator = endless(launcher, 1);
    Jvm worker =
        jvms.start(launcher, Map.of(), "worker", "--join", coordinator.await(Jvms.ADDRESS));
    awaitCheckpoint(coordinator, "");
    coordinator.signal("INT");
    worker.signal("INT");
    assertThat(coordinator.exits(130)).contains("interrupted").doesNotContain("lost worker");
    worker.exits(130);
    assertResumesAlone(coordinator);
  }

  @Test
  @Tag("slow")
  void whenTheCoordinatorIsKilledTheWorkersExit() {
    Jvm coordinator = endless(Jvms.launcher(), 1);
    Jvm worker = jvms.worker(coordinator.await(Jvms.ADDRESS));
    awaitCheckpoint(coordinator, "");
    coordinator.kill();
    assertThat(worker.exits(1)).contains("error: lost the coordinator");
    assertResumesAlone(coordinator);
  }

  @Test
  @Tag("slow")
  void aKilledCoordinatorResumesAtOnceOnItsPortWhileItsOldWorkersStillCall() {
    Jvm coordinator = endless(Jvms.launcher(), 2);
    String address = coordinator.await(Jvms.ADDRESS);
    List<Jvm> old = List.of(jvms.worker(address), jvms.worker(address));
    awaitCheckpoint(coordinator, "");
    coordinator.kill();
    String rounds = soonAfterTheLastCheckpoint(coordinator);
    String port = address.substring(address.indexOf(':') + 1);
    Jvm again = jvms.rfdgm("resume", out, "--set", rounds, "--workers", 3, "--port", port);
    List<Jvm> fresh = List.of(jvms.worker(address), jvms.worker(address), jvms.worker(address));
    assertThat(again.exits(0)).contains("Resuming at round").doesNotContain("lost worker");
    fresh.forEach(worker -> worker.exits(0));
    old.forEach(worker -> assertThat(worker.exits(1)).contains("error:"));
    assertUnbroken(rounds);
  }

  @Test
  @Tag("slow")
  void tooFewWorkersEndWithTheCoordinator() throws IOException {
    int port = Jvms.freePort();
    Jvm worker = jvms.worker("127.0.0.1:" + port);
    worker.await("Looking for");
    Jvm coordinator =
        jvms.rfdgm(
            "run", "conf/paper.conf", "--out", out, "--workers", 2, "--port", port, "--wait", 10);
    assertThat(coordinator.exits(1)).contains("error: only 1 of 2 workers joined within 10 s");
    assertThat(worker.exits(1)).contains("only 1 of 2 workers");
  }

  @Test
  @Tag("slow")
  void aWorkerKilledWhileItSavesIsReplacedWithinThirtySeconds() {
    Run run = withFrequentCheckpoints();
    Gate gate = new Gate(2000);
    try (Loopback cluster = new Loopback(2, run, gate.hooks())) {
      String hangs = "-D" + OwnClasses.HangingInSave.PROPERTY + "=true";
      Jvm victim = jvms.worker(cluster.address(), hangs);
      Jvm survivor = jvms.worker(cluster.address());
      victim.await("saving");
      victim.kill();
      long killed = System.nanoTime();
      gate.awaitArrival();
      assertThat(Duration.ofNanos(System.nanoTime() - killed)).isLessThan(Duration.ofSeconds(30));
      gate.open();
      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      assertThat(cluster.news()).containsPattern("going back to round [1-9]");
      survivor.exits(0);
    }
  }

  @Test
  @Tag("slow")
  void aCheckpointThatIsBeingWrittenWhenAWorkerIsKilledIsTheOneToGoBackTo() {
    Run run = withFrequentCheckpoints();
    List<Integer> kept = new CopyOnWriteArrayList<>();
    AtomicBoolean written = new AtomicBoolean();
    Consumer<Checkpoint> slowDisk =
        checkpoint -> {
          kept.add(checkpoint.round());
          Await.until(written::get, () -> "the write never ended");
        };
    try (Loopback cluster = new Loopback(2, run, new Hooks(sample -> {}, () -> false, slowDisk))) {
      Jvm victim = jvms.worker(cluster.address());
      jvms.worker(cluster.address());
      Await.until(() -> !kept.isEmpty(), cluster::news);
      victim.kill();
      cluster.await("lost worker");
      written.set(true);
      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      assertThat(cluster.news()).containsPattern("going back to round [1-9]");
      assertThat(kept).isSorted().doesNotHaveDuplicates();
    }
  }

  @Test
  @Tag("slow")
  void aShortFreezeCostsNothingAndAWorkerBackFromALongOneChangesNothing() {
    Run run = Run.prepare(Runs.small(Methods.named("rfdgm-recentered"), 5000, 0, 1));
    Gate gate = new Gate(100);
    try (Loopback cluster = new Loopback(3, run, gate.hooks())) {
      Jvm frozen = jvms.worker(cluster.address());
      List<Jvm> others = List.of(jvms.worker(cluster.address()), jvms.worker(cluster.address()));
      gate.awaitArrival();
      frozen.signal("STOP");
      gate.moveTo(500);
      Await.pause(Duration.ofSeconds(4));
      frozen.signal("CONT");
      gate.awaitArrival();
      assertThat(jvms.worker(cluster.address()).exits(1)).contains("the run has begun");
      assertThat(cluster.news()).doesNotContain("lost worker");
      frozen.signal("STOP");
      gate.moveTo(1000);
      gate.awaitArrival();
      frozen.signal("CONT");
      gate.moveTo(4000);
      assertThat(frozen.exits(1)).contains("error:");
      gate.open();
      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      assertThat(cluster.news()).containsOnlyOnce("lost worker");
      others.forEach(worker -> worker.exits(0));
    }
  }

  @Test
  @Tag("slow")
  void aNodeThatThrowsEndsEveryWorkerWithAnError() {
    try (Loopback cluster = new Loopback(2, OwnClasses.run(new OwnClasses.Throwing(), 50))) {
      for (Jvm worker : List.of(jvms.worker(cluster.address()), jvms.worker(cluster.address()))) {
        assertThat(worker.exits(1))
            .contains("error: the run failed: node \"n4\" failed in round 7");
      }
    }
  }

  private static Run withFrequentCheckpoints() {
    return Run.prepare(
        OwnClasses.ring(new OwnClasses.HangingInSave(), 3000)
            .withCheckpointEvery(Duration.ofMillis(1)));
  }
}
