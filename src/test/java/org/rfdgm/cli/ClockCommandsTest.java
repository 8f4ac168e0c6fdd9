package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockCommandsTest {
  private static final String RING =
      """
      problem { kind = l1-quadratic, dimension = 2 }
      network { kind = static, graph { kind = ring, nodes = 3 } }
      engine.kind = sequential
      """;

  @TempDir Path folder;

  private Cli run(String command, String text) throws IOException {
    return Cli.run(
        command, Files.writeString(folder.resolve("a.conf"), text), "--out", folder.resolve("out"));
  }

  private String output(String name) throws IOException {
    return Files.readString(folder.resolve("out").resolve(name));
  }

  @Test
  void everyOutputHasTheSimulatedTime() throws IOException {
    // A round is the slow step alone once that node is behind: 2 s of latency and bits, then 5 s.
    Cli ran =
        run(
            "run",
            RING
                + """
                network.clock { compute = 1s, nodes.2 = 5s, latency = 1s, bandwidth = 128 }
                method.name = rfdgm
                stop { rounds = 4, tolerance = 0 }
                """);
    assertThat(ran.out()).contains("22 simulated seconds");
    assertThat(output("result.json")).contains("\"simulated_seconds\": 22");
    assertThat(output("trace.csv")).contains("simulated_seconds");
    assertThat(output("work.csv"))
        .contains("id,steps,messages,bytes,solves,simulated_seconds", "2,4,8,128,5,22");
    assertThat(output("report.html"))
        .contains("Simulated time", "Work of the nodes", "nodes wait; a step takes 1 s to 5 s");
  }

  @Test
  void aContactTracePlaysInItsOwnTimeWithItsSilences() throws IOException {
    Files.writeString(folder.resolve("contacts.txt"), "100 a b\n160 b c\n");
    run(
        "run",
        """
        problem { kind = l1-quadratic, dimension = 2 }
        network { kind = contacts, file = contacts.txt, window = 20s }
        network.clock { mode = asynchronous, compute = 1s }
        stop { simulated-time = 70s, tolerance = 0 }
        engine.kind = sequential
        """);
    // The first contact lasts 20 steps, and the second begins after 60 s.
    assertThat(output("work.csv")).contains("\na,70,20,", "\nb,70,30,", "\nc,70,10,");
    assertThat(output("result.json")).contains("\"rfdgm-push\"");
  }

  @Test
  void aResumeRefusesAnotherClockOrOtherOutages() throws IOException {
    run(
        "run",
        RING + "network { clock.compute = 10ms, faults.node-off.share = 0.25 }\nstop.rounds = 20");
    String stored = output("config.conf");
    for (String changed :
        new String[] {stored.replace("10ms", "11ms"), stored.replace("0.25", "0.2501")}) {
      Files.writeString(folder.resolve("out/config.conf"), changed);
      assertThat(Cli.run("resume", folder.resolve("out")).err())
          .contains("the network has changed");
    }
  }

  @Test
  void aComparisonRanksBySimulatedSecondsAndAMethodMayHaveItsOwnStepTime() throws IOException {
    Cli compared =
        run(
            "compare",
            RING
                + """
                network.clock.compute = 1s
                stop.simulated-time = 300s
                compare {
                  methods = [{ name = admm, label = slow, compute = 3s }, { name = admm, label = quick }]
                  rank = simulated-seconds
                }
                """);
    assertThat(compared.exit()).as(compared.err()).isZero();
    assertThat(compared.out()).containsSubsequence("quick", "slow");
    assertThat(output("traces/1-admm-seed1.csv")).contains("\n100,").doesNotContain("\n110,");
    assertThat(output("traces/2-admm-seed1.csv")).contains("\n300,").doesNotContain("\n310,");
    assertThat(Cli.run("resume", folder.resolve("out")).err()).contains("2 of 2 runs done");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network.clock.compute = 10 | network.clock.compute: expected 0 or a duration with its unit",
        "network.clock.latency = -1ms | network.clock.latency: expected 0 or a duration",
        "network.clock.bandwidth = 0 | network.clock.bandwidth: expected a number above 0",
        "network.clock.spread = 9 | network.clock.spread: expected a number from 0 to 3",
        "network.clock.mode = asyncronous | did you mean \"asynchronous\"",
        "network.clock.latancy = 1ms | did you mean \"latency\"",
        "network.clock.nodes.7 = 1s | network.clock.nodes.7: the run has no node with this id",
        "network.clock.mode = asynchronous | need a step time above 0",
        "network.clock { mode = asynchronous, compute = 1s, nodes.1 = 1us } | more than 10,000 times",
        "network.faults.node-off = 0.1 | node-off { share = 0.1, length = 20 }",
        "network.faults.node-off.nodes.1 = 1 | network.faults.node-off.nodes.1: expected a share",
        "stop.simulated-time = 1s | stop.simulated-time needs a clock"
      })
  void badInputIsRefusedWithItsPlace(String keys, String error) throws IOException {
    Cli refused = run("run", RING + keys);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(error);
  }
}
