package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.cli.Cli;

/** What the cluster's options refuse, and what ends before any node is placed. */
@Timeout(300)
class CommandLineTest {
  @TempDir Path folder;

  private Cli run(String options) {
    Stream<Object> fixed = Stream.of("run", "conf/paper.conf", "--out", folder.resolve("out"));
    return Cli.run(Stream.concat(fixed, Stream.of(options.split(" "))).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--workers 1 --port 0 --bind 0.0.0.0 | needs mutual TLS",
        "--workers 1 --port 0 --host 0.0.0.0 --insecure | add --bind 0.0.0.0",
        "--workers 0 --port 0 | workers must lie between 1 and 1000",
        "--workers 1 --port 65536 | port must lie between",
        "--workers 1 --port 0 --wait 0 | must be above 0",
        "--workers 1 --port 0 --tls-ca ca.pem | both --tls-keystore and --tls-ca",
        "--port 0 | need --workers"
      })
  void badOptionsAreRefusedBeforeAFolderIsMade(String options, String words) {
    Cli cli = run(options);
    assertThat(cli.exit()).isEqualTo(2);
    assertThat(cli.err()).contains(words);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aWorkerRefusesABadAddressAndAnOpenPort() throws IOException {
    Cli noPort = Cli.run("worker", "--join", "localhost");
    assertThat(noPort.exit()).isEqualTo(2);
    assertThat(noPort.err()).contains("HOST:PORT");
    Cli open = Cli.run("worker", "--join", "127.0.0.1:" + Jvms.freePort(), "--bind", "0.0.0.0");
    assertThat(open.exit()).isEqualTo(2);
    assertThat(open.err()).contains("needs mutual TLS");
  }

  @Test
  void aTakenPortFailsACoordinatorAndAWorker() throws IOException {
    try (ServerSocket taken = Jvms.takePort()) {
      int port = taken.getLocalPort();
      Cli coordinator = run("--workers 1 --port " + port);
      Cli worker = Cli.run("worker", "--join", "127.0.0.1:" + port, "--port", port);
      for (Cli cli : new Cli[] {coordinator, worker}) {
        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.err()).contains("error: cannot listen on 127.0.0.1:" + port, "--port");
      }
    }
  }

  @Test
  void aCoordinatorWithoutWorkersGivesUp() {
    Cli cli = run("--workers 2 --port 0 --wait 1");
    assertThat(cli.exit()).isEqualTo(1);
    assertThat(cli.err()).contains("error: only 0 of 2 workers joined within 1 s");
    assertThat(folder.resolve("out/result.json")).content().contains("\"failed\"");
  }

  @Test
  void aResumeThatFailsBeforeItsFirstRoundLeavesTheEarlierOutputs() throws IOException {
    assertThat(run("--set stop.rounds=50").exit()).isZero();
    Path out = folder.resolve("out");
    String result = Files.readString(out.resolve("result.json"));
    Cli cli =
        Cli.run("resume", out, "--set", "stop.rounds=99", "--workers", 1, "--port", 0, "--wait", 1);
    assertThat(cli.exit()).isEqualTo(1);
    assertThat(cli.err()).contains("error: only 0 of 1");
    assertThat(out.resolve("result.json")).hasContent(result);
  }

  @Test
  void aWorkerWithoutACoordinatorGivesUp() throws IOException {
    Cli cli = Cli.run("worker", "--join", "127.0.0.1:" + Jvms.freePort(), "--wait", 1);
    assertThat(cli.exit()).isEqualTo(1);
    assertThat(cli.err()).contains("error: found no coordinator at 127.0.0.1:");
  }

  @Test
  void aWorkerWhoseCoordinatorStopsWhileStartingSaysSo() throws IOException {
    CompletableFuture<Cli> worker;
    try (ServerSocket starting = Jvms.takePort()) {
      String address = "127.0.0.1:" + starting.getLocalPort();
      worker =
          CompletableFuture.supplyAsync(() -> Cli.run("worker", "--join", address, "--wait", 1));
      starting.accept().close();
    }
    assertThat(worker.join().exit()).isEqualTo(1);
    assertThat(worker.join().err()).contains("stopped before this worker").doesNotContain("TLS");
  }

  @Test
  void aRunInOneJvmLoadsNoClusterClass() {
    try (Jvms jvms = new Jvms(folder)) {
      Object[] args = {"run", "conf/paper.conf", "--set", "stop.rounds=5", "--out", folder};
      String loaded = jvms.start(Jvms.launcher("-verbose:class"), Map.of(), args).exits(0);
      assertThat(loaded.lines().filter(line -> line.contains(" org.rfdgm.actor."))).isNotEmpty();
      assertThat(
              loaded
                  .lines()
                  .filter(line -> line.matches(".* (org.rfdgm|akka).(cluster|remote)\\..*")))
          .isEmpty();
    }
  }
}
