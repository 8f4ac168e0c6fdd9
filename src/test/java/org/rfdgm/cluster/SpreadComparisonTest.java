package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;

/** {@code compare --workers} gives the tables of one JVM. */
@Timeout(300)
class SpreadComparisonTest {
  @TempDir Path folder;

  private Object[] compare(String out, int rounds, Object... options) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("compare.conf"),
            """
            problem { kind = table, file = rows.csv, target = y, l2 = 1 }
            network { kind = gossip, graph { kind = ring, nodes = 4 } }
            compare { methods = [rfdgm-recentered, { name = extra, tune = step }, admm], seeds = [1, 2, 3] }
            compare.vary { "problem.l2" = [1, 2] }
            stop.rounds = %s
            """
                .formatted(rounds));
    Files.writeString(
        folder.resolve("rows.csv"), "x,y\n1,2\n2,5\n3,5\n4,9\n5,9\n6,14\n7,13\n8,17\n");
    return Stream.concat(
            Stream.of("compare", file, "--out", folder.resolve(out)), Stream.of(options))
        .toArray();
  }

  private List<List<String>> timeless(String table) throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve(table)).stream()
            .map(line -> line.split(",", -1))
            .toList();
    int[] kept =
        IntStream.range(0, rows.get(0).length)
            .filter(k -> !rows.get(0)[k].contains("seconds"))
            .toArray();
    return rows.stream().map(row -> Arrays.stream(kept).mapToObj(k -> row[k]).toList()).toList();
  }

  private void assertSameTables(int rounds) throws IOException {
    assertThat(Cli.run(compare("alone", rounds)).exit()).isZero();
    assertThat(timeless("spread/summary.csv")).hasSize(7).isEqualTo(timeless("alone/summary.csv"));
    try (Stream<Path> traces = Files.list(folder.resolve("alone/traces"))) {
      assertThat(traces)
          .isNotEmpty()
          .allSatisfy(
              trace ->
                  assertThat(folder.resolve("spread/traces").resolve(trace.getFileName()))
                      .hasSameBinaryContentAs(trace));
    }
  }

  @Test
  void onAWorkerThatHasNoFiles() throws IOException {
    int port = Jvms.freePort();
    CompletableFuture<Cli> worker =
        CompletableFuture.supplyAsync(
            () -> Cli.run("worker", "--join", "127.0.0.1:" + port),
            work -> new Thread(work).start());

    Cli coordinator = Cli.run(compare("spread", 100, "--workers", 1, "--port", port));

    assertThat(coordinator.exit()).as(coordinator.err()).isZero();
    assertThat(Await.result(worker).exit()).isZero();
    assertSameTables(100);
  }

  @Test
  @Tag("slow")
  void whenOneOfTwoWorkersIsKilled() throws IOException {
    try (Jvms jvms = new Jvms(folder)) {
      Jvms.Jvm coordinator = jvms.rfdgm(compare("spread", 100_000, "--workers", 2, "--port", 0));
      Jvms.Jvm victim = jvms.worker(coordinator.await(Jvms.ADDRESS));
      Jvms.Jvm survivor = jvms.worker(coordinator.await(Jvms.ADDRESS));
      Path stored = folder.resolve("spread/checkpoint");
      Await.until(
          () -> Files.isDirectory(stored) && stored.toFile().list().length > 1,
          coordinator::output);
      victim.kill();

      assertThat(coordinator.exits(0)).contains("lost worker");
      survivor.exits(0);
    }
    assertSameTables(100_000);
  }
}
