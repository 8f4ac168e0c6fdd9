package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.run.Methods;

/**
 * Run folders of format 1, on synthetic problems, as the first release wrote them. Users have such
 * folders, so never write these again: a failure here calls for a reader of the old format.
 */
class StoredRunsTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path scratch;

  static List<String> names() throws IOException {
    try (Stream<Path> folders = Files.list(STORED)) {
      return folders.map(folder -> folder.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void everyMethodHasAStoredRun() throws IOException {
    assertThat(names()).containsAll(Methods.names());
  }

  @ParameterizedTest
  @MethodSource("names")
  void aStoredRunOpensWholeAndContinuesLikeAnUnbrokenOne(String name) throws IOException {
    Path stored = STORED.resolve(name);
    Path copy = scratch.resolve("copy");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.filter(file -> !file.endsWith("nodes.csv")).toList()) {
        Files.copy(file, copy.resolve(stored.relativize(file)));
      }
    }

    Cli opened = Cli.run("resume", copy);
    assertThat(opened.err()).startsWith("Resuming at round");
    assertThat(copy.resolve("nodes.csv")).hasSameBinaryContentAs(stored.resolve("nodes.csv"));

    Path whole = scratch.resolve("whole");
    assertThat(Cli.run("resume", copy, "--set", "stop.rounds=150").exit()).isZero();
    Cli.run("run", stored.resolve("config.conf"), "--set", "stop.rounds=150", "--out", whole);
    Cli.assertSameOutputs(copy, whole);
  }
}
