package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.input.Description;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Stop;

/** What a run's page and its summary say was solved. */
class ReportDescriptionTest {
  /** (x − 1)²/2 + (x + 1)²/2, so F* = 1. Each node's own minimum is 0. */
  private static final String PAIR =
      """
      problem {
        kind = explicit, dimension = 1
        nodes = [
          { id = a, objective = [{ kind = squared, rows = [[1]], targets = [1] }] }
          { id = b, objective = [{ kind = squared, rows = [[1]], targets = [-1] }] }
        ]
      }
      network.graph.kind = path
      method { name = dgd, step = 0.5 }
      stop { rounds = 50, tolerance = 0 }
      engine.kind = sequential
      """;

  @TempDir private Path folder;

  private Cli run(String keys) throws IOException {
    Path file = Files.writeString(folder.resolve("run.conf"), keys);
    Cli cli = Cli.run("run", file, "--out", folder.resolve("out"));
    assertThat(cli.exit()).as(cli.err()).isZero();
    return cli;
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("out/report.html"))
        .replace("&quot;", "\"")
        .replace("\n", "");
  }

  @Test
  void thePageNamesTheProblemTheLossTheNetworkAndItsFaults() throws IOException {
    Files.writeString(folder.resolve("rows.csv"), "a,yield\n1,2\n2,5\n4,7\n5,12\n7,13\n9,21\n");
    run(
        """
        problem { kind = table, file = rows.csv, target = yield, loss = huber, delta = 2, start = 1 }
        network {
          kind = cyclic, period = 2, graph { kind = ring, nodes = 3 }
          faults { link-loss = 0.1, burst = 3, node-sleep = 0.05, noise = 1e-9 }
        }
        stop { rounds = 5, tolerance = 0 }
        engine.kind = sequential
        """);
    assertThat(page())
        .contains(
            "A linear model of \"yield\" from 1 feature, fitted to 6 rows under the huber loss,"
                + " delta = 2; from a given starting point<",
            "3 nodes, undirected; cyclic (period = 2); graph: ring; 3 edges in all<",
            "links are down in 10% of the rounds, in bursts of 3 rounds on average; nodes sleep in"
                + " 5% of the rounds; noise of standard deviation 1e-9<");
  }

  @Test
  void aScheduleThatAProgramBuiltNamesItsFaults() {
    Schedule lossy = Schedules.withFaults(Schedules.fixed(Graphs.ring(3)), 0.25, 1, 0, 1);
    Schedule off = Schedules.withNodesOff(lossy, new double[] {0, 0.1, 0.2}, 4, 1);
    Schedule late = Schedules.withTransmission(off, Transmission.seeded(1).withDelay(2));
    RunSpec spec =
        RunSpec.of(Problem.l1Quadratic(3, 2, 1), late, Methods.named("dgd"), Stop.DEFAULT);
    assertThat(Description.of(spec))
        .containsEntry(
            "Faults",
            "links are down in 25% of the rounds; nodes are off in up to 20% of the rounds, in outages of 4 rounds on average; messages are up to 2 rounds late");
  }

  /** DGD ends at x = ±1/3, where the sum of the nodes' own objectives is 4/9. */
  @Test
  void anObjectiveBelowTheOptimumIsExplainedOrNotShown() throws IOException {
    assertThat(run(PAIR).out()).containsPattern("objective +0.4444444444 .*below F\\*, since");
    assertThat(page())
        .contains(
            "terms: least squares; constraints: none",
            "<dt>Objective at the solution</dt><dd>1</dd><dd>a central solver gives F* = 1</dd>",
            "<dt>Optimality error</dt><dd>0.556</dd>")
        .doesNotContain("<dd>0.444");
  }
}
