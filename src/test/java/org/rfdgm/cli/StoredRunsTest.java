package org.rfdgm.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.Simulation;
import org.rfdgm.engine.CheckpointStore;
import org.rfdgm.input.Configuration;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Fingerprint;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.util.Version;

/**
 * Run folders on synthetic problems, as the releases wrote them. Users have such folders, so never
 * write these again: a failure here calls for a reader of the old format.
 */
class StoredRunsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  @TempDir Path scratch;

  static List<Path> stored() throws IOException {
    try (Stream<Path> files = Files.walk(RESOURCES)) {
      return files
          .filter(file -> file.endsWith("checkpoint/latest"))
          .map(file -> file.getParent().getParent())
          .filter(folder -> !folder.endsWith("sites"))
          .sorted()
          .toList();
    }
  }

  @Test
  void everyMethodHasAStoredRun() throws IOException {
    assertThat(stored())
        .map(folder -> folder.getFileName().toString())
        .containsAll(Methods.names());
  }

  @ParameterizedTest
  @MethodSource("stored")
  void aStoredRunOpensWholeAndGoesOn(Path stored) throws IOException {
    Path copy = withoutResults(stored);
    assertThat(Cli.run("resume", copy).err()).startsWith("Resuming at round");
    if (stored.endsWith("format-1/one-file-per-node")) {
      // The features' means are pooled file by file, which rounds the intercept differently.
      assertClose(numbers(copy.resolve("nodes.csv")), numbers(stored.resolve("nodes.csv")), 1e-15);
    } else {
      assertThat(copy.resolve("nodes.csv")).hasSameBinaryContentAs(stored.resolve("nodes.csv"));
    }

    String method =
        Configuration.load(copy.resolve("config.conf"), List.of()).spec().method().name();
    if (method.equals("rfdgm-recentered") || method.equals("rfdgm-push")) {
      assertReachesTheOptimum(copy);
    } else {
      assertKeepsItsIterates(stored, copy);
    }
  }

  @Test
  void theSealedStatesOfSitesOpenOnTheirWorker() throws IOException {
    Path stored = RESOURCES.resolve("format-2/sites");
    Path copy = withoutResults(stored);
    assertThat(resumeOnSites(copy, "stop.rounds=45").err()).contains("Resuming at round 45");
    assertThat(copy.resolve("nodes.csv")).hasSameBinaryContentAs(stored.resolve("nodes.csv"));
  }

  private static Cli resumeOnSites(Path folder, String setting) throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    List<String> worker = new ArrayList<>(List.of("worker", "--join", "127.0.0.1:" + port));
    for (String id : List.of("east", "north", "west")) {
      worker.addAll(List.of("--data", id + "=" + folder.resolve(id + ".csv")));
    }
    CompletableFuture<Cli> served = CompletableFuture.supplyAsync(() -> Cli.run(worker.toArray()));
    Cli resumed = Cli.run("resume", folder, "--set", setting, "--workers", 1, "--port", port);
    assertThat(served.join().exit()).isZero();
    return resumed;
  }

  /** Another hash of the method stands for default steps that a later release has improved. */
  @Test
  void onlyAnotherReleasesCheckpointGoesOnUnderOtherSteps() throws IOException {
    Path copy = withoutResults(RESOURCES.resolve("format-3/stages"));
    Cli.run("resume", copy, "--set", "stop.rounds=50");
    CheckpointStore store = new CheckpointStore(copy.resolve("checkpoint"));
    Checkpoint written = store.read(warning -> {});
    Fingerprint hashes = written.fingerprint();
    Fingerprint otherSteps = new Fingerprint(hashes.problem(), hashes.network(), 1);
    byte[] earlier =
        new String(written.monitor(), ISO_8859_1)
            .replace(Version.current(), Version.current().replaceAll("[0-9]", "0"))
            .getBytes(ISO_8859_1);

    store.write(new Checkpoint(50, otherSteps, written.monitor(), written.nodes()));
    assertThat(Cli.run("resume", copy).err()).contains("the method has changed");

    store.write(
        new Checkpoint(50, new Fingerprint(1, hashes.network(), 1), earlier, written.nodes()));
    assertThat(Cli.run("resume", copy).err()).contains("the problem has changed");

    store.write(new Checkpoint(50, otherSteps, earlier, written.nodes()));
    Cli resumed =
        Cli.run("resume", copy, "--set", "stop.rounds=3000", "--set", "stop.tolerance=1e-8");
    assertThat(resumed.err()).contains("Resuming at round 50", "an earlier release");
    assertThat(resumed.out()).contains("converged after", "Confirmed by");
  }

  @ParameterizedTest
  @CsvSource({"format-2, an earlier release", "format-3, runs done"})
  void aStoredComparisonKeepsItsRunsAndTakesMoreSeeds(String format, String notice)
      throws IOException {
    Path stored = RESOURCES.resolve(format).resolve("comparison");
    Path copy = withoutResults(stored);
    Cli resumed = Cli.run("resume", copy, "--set", "compare.seeds=[2, 3]");
    assertThat(resumed.err()).contains("Resuming with 3 of 6 runs done", notice);
    List<String> figures = List.of("label", "seed", "step", "optimality_error", "consensus_error");
    assertThat(columns(copy.resolve("runs.csv"), figures))
        .hasSize(6)
        .containsAll(columns(stored.resolve("runs.csv"), figures));
  }

  /** Returns the rows' cells in some columns, which stand before any quoted cell. */
  private static List<List<String>> columns(Path file, List<String> names) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<String> header = List.of(lines.get(0).split(","));
    return lines.stream()
        .skip(1)
        .map(line -> names.stream().map(name -> line.split(",", -1)[header.indexOf(name)]).toList())
        .toList();
  }

  private Path withoutResults(Path stored) throws IOException {
    Path copy = scratch.resolve("copy");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        if (!file.endsWith("nodes.csv") && !file.endsWith("runs.csv")) {
          Files.copy(file, copy.resolve(stored.relativize(file)));
        }
      }
    }
    return copy;
  }

  /** Our own methods may improve from release to release. */
  private void assertReachesTheOptimum(Path copy) throws IOException {
    Cli resumed =
        Cli.run("resume", copy, "--set", "stop.rounds=30000", "--set", "stop.tolerance=1e-8");
    assertThat(resumed.out()).contains("converged after");
    Path config = copy.resolve("config.conf");
    Result central = Simulation.load(config, "stop.rounds=0").sequential().run();
    double[] optimum = central.referenceSolution().orElseThrow();
    for (double[] node : numbers(copy.resolve("nodes.csv"))) {
      assertThat(Arrays.copyOf(node, optimum.length))
          .containsExactly(optimum, within(1e-5 * Vectors.norm(optimum)));
    }
  }

  private void assertKeepsItsIterates(Path stored, Path copy) throws IOException {
    Path whole = scratch.resolve("whole");
    assertThat(Cli.run("resume", copy, "--set", "stop.rounds=150").exit()).isZero();
    Cli.run("run", stored.resolve("config.conf"), "--set", "stop.rounds=150", "--out", whole);
    // An old warm start is discarded, so the two differ by the accuracy of a local solve.
    List<double[]> estimates = numbers(whole.resolve("nodes.csv"));
    assertClose(numbers(copy.resolve("nodes.csv")), estimates, 1e-10);
    List<String> names =
        new ArrayList<>(
            List.of(
                "round",
                "objective",
                "optimality_error",
                "consensus_error",
                "messages",
                "bytes",
                "solves"));
    if (!stored.getParent().endsWith("format-1")) {
      names.add("distance");
    }
    List<List<String>> resumed = columns(copy.resolve("trace.csv"), names);
    List<List<String>> unbroken = columns(whole.resolve("trace.csv"), names);
    assertThat(resumed).hasSameSizeAs(unbroken);
    for (int k = 0; k < names.size(); k++) {
      // The consensus error is a difference of estimates, and so has their rounding errors.
      double rounding =
          names.get(k).equals("consensus_error") ? 1e-14 * Vectors.norm(estimates.get(0)) : 0;
      for (int row = 0; row < resumed.size(); row++) {
        double value = Double.parseDouble(unbroken.get(row).get(k));
        assertThat(Double.parseDouble(resumed.get(row).get(k)))
            .isCloseTo(value, within(rounding + 1e-10 * (1 + Math.abs(value))));
      }
    }
  }

  private static void assertClose(List<double[]> actual, List<double[]> expected, double error) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int row = 0; row < actual.size(); row++) {
      assertThat(actual.get(row)).hasSameSizeAs(expected.get(row));
      for (int k = 0; k < actual.get(row).length; k++) {
        double value = expected.get(row)[k];
        assertThat(actual.get(row)[k]).isCloseTo(value, within(error * (1 + Math.abs(value))));
      }
    }
  }

  /** Returns the numbers of a CSV file below its header and after its first column. */
  private static List<double[]> numbers(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(
            line ->
                Stream.of(line.split(","))
                    .skip(1)
                    .filter(cell -> !cell.matches("[a-z]+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
