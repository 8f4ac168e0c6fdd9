package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.input.Folder.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.ComparisonResult.Entry;
import org.rfdgm.cli.Cli;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;

class ComparisonApiTest {
  /** The optimum is at the mean of the centers, 4. */
  private static final Problem PARABOLAS =
      new Problem(List.of(Runs.parabola("a", 1), Runs.parabola("b", 3), Runs.parabola("c", 8)));

  private static final Comparison ON_A_TRIANGLE =
      Comparison.of(seed -> Simulation.of(PARABOLAS, Schedules.fixed(Graphs.ring(3))).rounds(200));

  @TempDir private Path folder;

  @Test
  void aProgramGetsTheFilesOfTheCommand() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.conf"),
            """
            problem { kind = l1-quadratic, dimension = 2 }
            network { kind = cyclic, period = 2, graph { kind = ring, nodes = 5 } }
            stop.rounds = 60
            compare {
              methods = [admm, { name = subgradient, step = 1, tune = step, label = tuned }]
              seeds = [3, 4], rank = messages, figure.width = 5
            }
            """);
    assertThat(Cli.run("compare", file, "--out", folder.resolve("command")).exit()).isZero();
    Comparison.load(file, "compare.methods=[admm]", "compare.seeds=1")
        .seeds(3, 4)
        .tuned("tuned", step -> Methods.named("subgradient", Map.of("step", step)), 1)
        .display(Map.of("rank", "messages", "figure.width", 5))
        .run()
        .write(folder.resolve("program"));
    for (String name : List.of("runs.csv", "summary.tex", "figure.pdf", "figure.svg")) {
      assertThat(folder.resolve("program").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("command").resolve(name));
    }
  }

  @Test
  void entriesHoldTheRankTheStatusAndTheDistanceToTheOptimum() {
    List<Entry> entries =
        ON_A_TRIANGLE
            .method("slow", Methods.named("dgd", Map.of("step", 0.25)))
            .method("exact", Methods.named("extra"))
            .method("absent", Methods.named("tracking-admm"))
            .run()
            .entries();
    assertThat(entries)
        .extracting(Entry::label, Entry::rank, Entry::status)
        .containsExactly(
            tuple("slow", 2, "completed"),
            tuple("exact", 1, "completed"),
            tuple("absent", 0, "not-applicable"));
    // DGD rests where x_i = 4 − (x_i − c_i)/2, which is furthest out at c = 8.
    List<Sample> trace = entries.get(0).trace();
    assertThat(trace.get(0).distance()).isCloseTo(4, within(1e-9));
    assertThat(trace.get(trace.size() - 1).distance()).isCloseTo(4.0 / 3, within(1e-9));
  }

  @Test
  void theSimulationsOwnMethodDoesNotDecideWhatCanBeCompared() {
    List<Entry> entries =
        Comparison.over(
                "links",
                List.of("one-way", "two-way"),
                (links, seed) ->
                    Simulation.of(
                            PARABOLAS,
                            Schedules.fixed(
                                links.equals("one-way") ? Digraphs.ring(3) : Graphs.ring(3)))
                        .method(Methods.named("tracking-admm"))
                        .rounds(20))
            .method("nids", Methods.named("nids"))
            .method("push-pull", Methods.named("push-pull"))
            .run()
            .entries();
    assertThat(entries)
        .extracting(Entry::variant, Entry::status)
        .containsExactly(
            tuple("links = one-way", "not-applicable"),
            tuple("links = one-way", "completed"),
            tuple("links = two-way", "completed"),
            tuple("links = two-way", "completed"));
  }

  @Test
  void aMethodThatCannotBeRepeatedIsPointedOut() {
    Comparison both =
        ON_A_TRIANGLE
            .method("sound", new MethodCheckTest.Averaging(MethodCheckTest.Slip.NONE))
            .method("unseeded", new MethodCheckTest.Averaging(MethodCheckTest.Slip.STATIC_COUNTER));
    assertThat(both.run().summary())
        .containsOnlyOnce("a second run gave other results")
        .contains("unseeded: warning");
  }

  @Test
  void rankingBySolvesSaysThatGradientsAreFree() {
    Comparison both =
        ON_A_TRIANGLE.method("nids", Methods.named("nids")).method("admm", Methods.named("admm"));
    assertThat(both.display(Map.of("rank", "solves")).run().summary())
        .containsOnlyOnce("makes no local solves")
        .contains("nids: makes no local solves");
  }

  @Test
  void badArgumentsAreNamed() {
    Comparison one = ON_A_TRIANGLE.method("a", Methods.named("admm"));
    assertRefused(ON_A_TRIANGLE::run, "has no method");
    assertRefused(() -> one.method("a", Methods.named("nids")), "a label of its own");
    assertRefused(() -> one.seeds(1, 1), "different seeds");
    assertRefused(() -> one.tuned("b", step -> Methods.named("nids"), 0), "must be above 0");
    assertRefused(() -> one.display(Map.of("figure.widht", 3)), "widht ~ width");
  }
}
