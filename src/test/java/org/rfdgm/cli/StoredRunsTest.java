package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.Simulation;
import org.rfdgm.input.Configuration;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;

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
    Path copy = scratch.resolve("copy");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.filter(file -> !file.endsWith("nodes.csv")).toList()) {
        Files.copy(file, copy.resolve(stored.relativize(file)));
      }
    }
    Cli opened = Cli.run("resume", copy);
    assertThat(opened.err()).startsWith("Resuming at round");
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
    for (String file : List.of("nodes.csv", "trace.csv")) {
      List<double[]> resumed = numbers(copy.resolve(file));
      List<double[]> unbroken = numbers(whole.resolve(file));
      // The rows of a trace of format 1 end before the distance.
      for (int row = 0; file.equals("trace.csv") && row < unbroken.size(); row++) {
        int width = Math.max(resumed.get(row).length, unbroken.get(row).length - 1);
        unbroken.set(row, Arrays.copyOf(unbroken.get(row), width));
      }
      assertClose(resumed, unbroken, 1e-12);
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

  /** Returns the cells of a CSV file below its header and after its first column. */
  private static List<double[]> numbers(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray())
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
