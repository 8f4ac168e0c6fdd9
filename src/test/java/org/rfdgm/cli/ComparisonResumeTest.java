package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonResumeTest {
  private static final String STUDY =
      """
      problem { kind = table, file = rows.csv, target = y, l2 = 1, split = random }
      network { kind = gossip, graph { kind = ring, nodes = 3 } }
      stop.rounds = 60
      compare {
        methods = [{ name = nids, tune = step }, admm, tracking-admm]
        seeds = [1, 2]
        vary { "network.faults.link-loss" = [0, 0.2] }
      }
      """;

  @TempDir private Path folder;
  private Path study;
  private Path out;

  @BeforeEach
  void compare() throws IOException {
    Files.writeString(folder.resolve("rows.csv"), "a,y\n1,2\n2,5\n4,7\n5,12\n7,13\n9,21\n");
    study = Files.writeString(folder.resolve("study.conf"), STUDY);
    out = folder.resolve("out");
    Cli first = Cli.run("compare", study, "--out", out);
    assertThat(first.exit()).as(first.err()).isZero();
  }

  private void assertSameAs(Path whole) throws IOException {
    for (String name : new String[] {"runs.csv", "summary.tex", "figure.svg", "figure.pdf"}) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
    }
    try (Stream<Path> traces = Files.list(whole.resolve("traces"))) {
      assertThat(traces)
          .isNotEmpty()
          .allSatisfy(
              trace ->
                  assertThat(out.resolve(whole.relativize(trace))).hasSameBinaryContentAs(trace));
    }
  }

  @Test
  void onlyMissingAndDamagedRunsAreRepeated() throws IOException {
    Files.delete(out.resolve("checkpoint/variant-1-method-1-seed2"));
    Files.writeString(out.resolve("checkpoint/variant-2-method-2-seed1"), "cut short here");
    Files.delete(out.resolve("summary.csv"));
    Cli resumed = Cli.run("resume", out);
    assertThat(resumed.exit()).as(resumed.err()).isZero();
    assertThat(resumed.err()).contains("6 of 12 runs done", "method-2-seed1 is damaged");
    Cli.run("compare", study, "--out", folder.resolve("whole"));
    assertSameAs(folder.resolve("whole"));
  }

  @Test
  void moreSeedsAndAnotherFigureGiveWhatANewComparisonWould() throws IOException {
    String seeds = "--set=compare.seeds=[1,2,3]";
    String figure = "--set=compare.figure={ measures = distance, x = bytes, width = 7in }";
    Cli resumed = Cli.run("resume", out, seeds, figure);
    assertThat(resumed.err()).contains("8 of 18 runs done");
    assertThat(out.resolve("figure.svg")).content().contains("Distance to x*", "Bytes", "504pt");
    Cli.run("compare", study, "--out", folder.resolve("whole"), seeds, figure);
    assertSameAs(folder.resolve("whole"));
  }

  @Test
  void whatWouldChangeTheStoredRunsIsRefused() throws IOException {
    Cli longer = Cli.run("resume", out, "--set=stop.rounds=100");
    assertThat(longer.exit()).isEqualTo(2);
    assertThat(longer.err()).contains("would change the runs themselves");

    Files.writeString(folder.resolve("rows.csv"), "a,y\n1,2\n2,5\n4,7\n5,12\n7,13\n9,22\n");
    Cli changed = Cli.run("resume", out);
    assertThat(changed.exit()).isEqualTo(2);
    assertThat(changed.err()).contains("seed 1", "have changed since it ran");
  }
}
