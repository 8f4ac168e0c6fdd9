package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;
import org.rfdgm.cluster.Jvms.Jvm;

/** Cut cables between hosts in network namespaces. */
@Tag("slow")
class NetworkFaultsTest {
  private static final String COORDINATOR = Hosts.address(0) + ":25520";

  @TempDir Path folder;

  private static Jvm start(Jvms jvms, Hosts hosts, int host, String line, Object... more) {
    List<String> command = hosts.on(host, Jvms.launcher());
    command.addAll(List.of(line.split(" ")));
    return jvms.start(command, Map.of(), more);
  }

  @Test
  void aRunOutlivesAShortCutALongOneAndTwoWorkersThatLoseEachOther() {
    Path out = folder.resolve("out");
    try (Hosts hosts = new Hosts();
        Jvms jvms = new Jvms(folder)) {
      hosts.add(5);
      String run =
          "run conf/paper.conf --set stop.rounds=2000000000 --set checkpoint.every=1s"
              + " --workers 4 --insecure --wait 200 --host ";
      Jvm coordinator = start(jvms, hosts, 0, run + Hosts.address(0), "--out", out);
      List<Jvm> workers = new ArrayList<>();
      for (int host = 1; host <= 4; host++) {
        workers.add(start(jvms, hosts, host, "worker --insecure --wait 200 --join " + COORDINATOR));
      }
      Await.until(() -> Files.exists(out.resolve("checkpoint/latest")), coordinator::output);
      hosts.plug(1, false);
      Await.pause(Duration.ofSeconds(3));
      hosts.plug(1, true);
      Await.pause(Duration.ofSeconds(12));
      assertThat(coordinator.output()).doesNotContain("lost worker");

      hosts.plug(1, false);
      coordinator.await("lost worker 10.77.0.2:\\d+: it stopped answering");
      hosts.plug(1, true);
      assertThat(workers.get(0).exits(1)).contains("error:");

      hosts.separate(2, 3);
      coordinator.await("lost worker 10.77.0.[34]:\\d+: other workers cannot reach it");
      Await.pause(Duration.ofSeconds(15));
      coordinator.signal("TERM");
      assertThat(coordinator.exits(143))
          .containsPattern("going back to round \\d+ with 2 workers")
          .doesNotContain("with 1 worker");
      workers.get(3).exits(0);

      String rounds = coordinator.await("interrupted after ([\\d,]+) rounds").replace(",", "");
      String longer = "stop.rounds=" + (Integer.parseInt(rounds) + 1000);
      Path alone = folder.resolve("alone");
      assertThat(Cli.run("resume", out, "--set", longer).exit()).isZero();
      assertThat(Cli.run("run", "conf/paper.conf", "--set", longer, "--out", alone).exit())
          .isZero();
      Cli.assertSameOutputs(out, alone);
    }
  }

  @Test
  void neitherSideUsesAnotherHostWithoutTlsOrInsecure() {
    try (Hosts hosts = new Hosts();
        Jvms jvms = new Jvms(folder)) {
      hosts.add(2);
      String run = "run conf/paper.conf --workers 1 --host " + Hosts.address(0);
      assertThat(start(jvms, hosts, 0, run, "--out", folder).exits(2)).contains("needs mutual TLS");
      assertThat(start(jvms, hosts, 1, "worker --join " + COORDINATOR).exits(2))
          .contains("needs mutual TLS");
    }
  }
}
