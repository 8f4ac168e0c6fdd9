package org.rfdgm.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.Simulation;
import org.rfdgm.cli.Cli;
import org.rfdgm.run.Result;

/** Coupled problems with other methods, networks, engines and commands. */
class CoupledCommandsTest {
  private static final Path CHARGING = Path.of("conf", "charging.conf");

  @TempDir Path folder;

  /** ExamplesTest derives these numbers. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.kind=gossip",
        "network.faults.link-loss=0.3 network.faults.node-sleep=0.2",
        "network.faults.message-loss=0.3 network.faults.delay=3",
        "network.directed=true",
        "network.kind=static method.name=admm",
        "network.kind=static method.name=tracking-admm",
        "problem.start=[-1,0,-1,0,-1,0]"
      })
  void theVehiclesFindTheSameAnswer(String settings) {
    Result result =
        Examples.converged(
            Simulation.load(CHARGING, settings.split(" ", -1)).sequential().rounds(50_000));

    assertThat(result.solutionObjective()).isCloseTo(17.226, within(1e-4));
    assertThat(result.solution())
        .containsExactly(new double[] {0, 0, -0.08, -0.12, -0.1, 0}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rfdgm-recentered",
        "rfdgm-push",
        "rfdgm",
        "proximal-minimization",
        "admm",
        "tracking-admm"
      })
  void aRunResumedOnActorsGivesTheBytesOfAWholeOneWithout(String method) {
    Path whole = run("whole", method, 90);
    Path parts = run("parts", method, 37);
    Cli resumed =
        Cli.run("resume", parts, "--set", "stop.rounds=90", "--set", "engine.kind=actors");

    assertThat(resumed.exit()).as(resumed.err()).isZero();
    Cli.assertSameOutputs(parts, whole);
    assertThat(parts.resolve("allocation.csv"))
        .hasSameBinaryContentAs(whole.resolve("allocation.csv"));
  }

  private Path run(String name, String method, int rounds) {
    List<Object> words = new ArrayList<>(List.of("run", CHARGING, "--out", folder.resolve(name)));
    for (String setting :
        List.of(
            "method.name=" + method,
            "network.kind=static",
            "stop.rounds=" + rounds,
            "stop.tolerance=0",
            "engine.kind=sequential")) {
      words.add("--set=" + setting);
    }
    Cli run = Cli.run(words.toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return folder.resolve(name);
  }

  @Test
  void theOutputsHoldTheAllocationAndKeepNamesAsText() throws IOException {
    Path conf =
        Files.writeString(
            folder.resolve("run.conf"),
            """
            problem {
              kind = coupled, rows = ["<b>water"], upper = 4
              nodes = [
                { id = "=farm", dimension = 2, variables = ["a,b", c], coupling = [[1, 1]]
                  objective = [{ kind = linear, b = [-3, -2] }]
                  constraints = [{ kind = box, lower = 0, upper = 3 }] }
                { id = weir }
              ]
            }
            network.graph.kind = path
            engine.kind = sequential
            """);
    Cli run = Cli.run("run", conf, "--out", folder.resolve("out"));

    assertThat(run.out()).containsPattern("<b>water +-2\\b");
    List<String> lines = Files.readAllLines(folder.resolve("out/allocation.csv"));
    assertThat(lines).hasSize(3).startsWith("id,variable,value", "'=farm,\"a,b\",3.0");
    assertThat(Double.parseDouble(lines.get(2).replace("'=farm,c,", "")))
        .isCloseTo(1, within(1e-5));
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("&lt;b&gt;water", "100.0%", "at the limit")
        .doesNotContain("<b>water");
  }

  @Test
  void checkFindsTheOptimumOrTheRowAtFault() {
    assertThat(Cli.run("check", CHARGING).out()).contains("F* = 17.226", "theta = 0 in the prices");
    assertThat(Cli.run("check", CHARGING, "--set", "problem.upper=[25,25,0,0,25,25]").out())
        .containsIgnoringWhitespaces("the nodes cannot keep row");
  }

  @Test
  void aComparisonRunsTheMethodsThatApply() throws IOException {
    Cli run =
        Cli.run(
            "compare",
            Path.of("conf", "grid.conf"),
            "--out",
            folder.resolve("out"),
            "--set=stop.rounds=1000",
            "--set=network.kind=static",
            "--set=compare.methods=[rfdgm-recentered, tracking-admm, nids]");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).containsIgnoringWhitespaces("only an argmax");
    List<Path> traces;
    try (var files = Files.list(folder.resolve("out/traces"))) {
      traces = files.toList();
    }
    assertThat(traces).hasSize(2);
    for (Path trace : traces) {
      List<String> lines = Files.readAllLines(trace);
      assertThat(Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[1]))
          .isCloseTo(10_553.871, within(0.05));
    }
  }
}
