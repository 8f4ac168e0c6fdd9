package org.rfdgm.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.cli.Cli;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Folder;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.StageResult;
import org.rfdgm.run.Status;

class ChangeInputTest {
  private static final String THREE =
      """
      problem { kind = explicit, dimension = 1, nodes = [
        { id = a, objective = { kind = quadratic, A = [[1]], b = -2 }, constraints = { kind = box, upper = 3 } }
        { id = b, objective = { kind = quadratic, A = [[1]], b = -4 } }
        { id = c, objective = { kind = quadratic, A = [[1]], b = -6 } } ] }
      network.graph.kind = ring
      """;

  /** One plant with the cost p², at a bus that the other's load of 10 MW is far from. */
  private static final String GRID =
      """
      mpc.baseMVA = 100;
      mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 10 0 0 0 1 1 0 230 1 1.1 0.9];
      mpc.gen = [1 0 0 0 0 1 100 1 50 0];
      mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 -360 360];
      mpc.gencost = [2 0 0 3 1 0 0];
      """;

  @TempDir Path path;

  private Folder folder() {
    return new Folder(path);
  }

  private static Result run(Configuration configuration) {
    return new SequentialEngine().run(Run.prepare(configuration.spec()));
  }

  private static double[] optima(Result result) {
    return result.stages().stream().mapToDouble(StageResult::referenceObjective).toArray();
  }

  @Test
  void theFitLeavesOutANodeThatHasLeftButItsWorkCounts() throws IOException {
    // Without c the best line is y = x + 1, which misses each row by 1.
    folder().write("t.csv", "who,x,y\na,0,0\na,1,3\nb,0,2\nb,1,1\nc,0,50\nc,1,-70\n");
    Path file =
        folder()
            .write(
                "t.conf",
                """
                problem { kind = table, file = t.csv, target = y, node-column = who }
                network.graph.kind = ring
                changes = [{ round = 20, leave = c }]
                """);
    Cli run = Cli.run("run", file, "--out", path.resolve("o"));

    assertThat(run.out()).contains("rmse 1, r2 0.2, loss 0.5");
    assertThat(Files.readAllLines(path.resolve("o/work.csv")))
        .hasSize(4)
        .last()
        .asString()
        .startsWith("c,20,40,");
  }

  @Test
  void aFitIsRefusedIfOnlyANodeThatLeavesGivesItAnOptimum() {
    folder().write("t.csv", "who,x,y\na,-1,0\na,1,1\nb,-2,0\nb,2,1\nc,-1,1\nc,1,0\n");
    String fit =
        """
        problem { kind = table, file = t.csv, target = y, node-column = who, loss = logistic }
        network.graph.kind = ring
        changes = [{ round = 20, leave = c }]
        """;
    String box = " = { kind = box, lower = -1, upper = 1 }";

    for (String lacking : List.of(fit, fit + "problem.constraints.c" + box)) {
      assertThatThrownBy(() -> folder().load(lacking).spec())
          .hasMessageContainingAll("present from round 20 on", "separated by the feature \"x\"");
    }
    assertThat(run(folder().load(fit + "problem.constraints.a" + box)).solution())
        .containsExactly(new double[] {1, 0}, within(1e-5));

    Path file = folder().write("t.conf", fit + "changes += { round = 40, join = c }");
    assertThat(Cli.run("run", file, "--out", path.resolve("o")).out())
        .contains("as a mean over 2 stages", "summed over 2 stages");
  }

  @Test
  void aChangeKeepsWhatItDoesNotNameAndTheResolvedFileRepeatsIt() {
    Configuration given =
        folder()
            .load(
                THREE
                    + """
            changes = [
              { round = 100, nodes = [{ id = a, objective = { kind = quadratic, A = [[1]], b = -20 } }] }
              { round = 300, nodes = [{ id = a, constraints = [] }] }
              { round = 500, leave = b } ]
            """);
    assertThat(given.spec().method().name()).isEqualTo("rfdgm-push");
    for (Configuration each : List.of(given, folder().load(given.resolved()))) {
      Result result = run(each);
      assertThat(optima(result))
          .containsExactly(new double[] {-12, 27 - 90, -75, -84.5}, within(1e-8));
      assertThat(result.solution()[0]).isCloseTo(6.5, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      changes = [{ round = 5, leave = [d] }]                       | no node "d"
      changes = [{ round = 5 }]                                    | nothing changes
      changes = [{ round = 5, quit = [a] }]                        | quit
      changes = [{ round = 5, leave = a }, { round = 2, join = a }] | order of their rounds
      changes = [{ round = 5, join = a }, { round = 9, join = a }] | changes ~ present from round 5
      changes = [{ round = 5, nodes = [{ id = a, load = 1 }] }]    | load
      churn { leave = 0.1, join = 0.1 }                            | until
      churn { leave = 2, join = 0.1, until = 5 }                   | churn.leave
      """)
  void aWrongChangeIsRefused(String keys, String words) {
    Folder.assertRefused(() -> folder().load(THREE + keys).spec(), words);
  }

  /** With only an intercept, F* is half the scatter of y, which is t² in row t of 7. */
  private Configuration stream(IntFunction<String> time, String keys) {
    StringBuilder text = new StringBuilder("when;y\n");
    IntStream.of(3, 0, 6, 1, 5, 2, 4)
        .forEach(t -> text.append(time.apply(t)).append(';').append(t * t).append('\n'));
    folder().write("t.csv", text.toString());
    return folder()
        .table("file = t.csv, target = y, stream { column = when, rounds = 20, " + keys + " }");
  }

  private static void assertWindowsOfThreeByTwo(Configuration configuration) {
    Result result = run(configuration);
    assertThat(result.variables()).containsExactly("intercept");
    assertThat(optima(result))
        .containsExactly(new double[] {13.0 / 3, 109.0 / 3, 301.0 / 3}, within(1e-8));
    assertThat(result.solution()[0]).isCloseTo(77.0 / 3, within(1e-4));
    assertThat(result.stages()).extracting(StageResult::round).containsExactly(0, 20, 40);
  }

  @Test
  void aWindowSlidesOverNumbersAndDates() {
    assertWindowsOfThreeByTwo(stream(t -> "" + (t - 2), "width = 3, stride = 2"));
    assertWindowsOfThreeByTwo(stream(t -> "0," + (t + 1), "width = 0.3, stride = 0.2"));
    List<String> days =
        List.of(
            "2024-02-26",
            "2024-02-27",
            "2024-02-28",
            "2024-02-29",
            "2024-03-01",
            "2024-03-02",
            "2024-03-03");
    assertWindowsOfThreeByTwo(stream(days::get, "width = 3d, stride = 48h"));
    assertWindowsOfThreeByTwo(stream(days::get, "width = 3, stride = 2"));
    assertWindowsOfThreeByTwo(stream(t -> days.get(t).replace("-", ""), "width = 3d, stride = 2d"));
    assertWindowsOfThreeByTwo(
        stream(t -> String.valueOf(108 + t).substring(1) + "/05/2024", "width = 3d, stride = 2d"));
    assertWindowsOfThreeByTwo(
        stream(t -> "2024-05-17T0" + t + ":00:00", "width = 3h, stride = 2h"));
  }

  @Test
  void aWrongStreamIsRefused() {
    Folder.assertRefused(
        () -> stream(t -> "2024-05-17T0" + t + ":00:00", "width = 3").spec(), "width ~ unit");
    Folder.assertRefused(
        () -> stream(t -> t == 6 ? "soon" : "" + t, "width = 3").spec(), "t.csv ~ 4 ~ soon");
    Folder.assertRefused(() -> stream(t -> t == 6 ? "" : "" + t, "width = 3").spec(), "missing");
    Folder.assertRefused(
        () -> stream(t -> "" + t, "width = 3d, stride = 1").spec(), "stride ~ unit");
    Folder.assertRefused(
        () -> stream(t -> "" + t, "width = 1, stride = 1e-9").spec(), "longer stride");
  }

  private Configuration grid(String kind, String profile) {
    folder().write("g.m", GRID);
    folder().write("day.csv", "hour,share\n00:00,0.5\n08:00,2\n16:00,1.5\n");
    return folder()
        .load(
            "problem { %s, file = g.m, profile { rounds = 100, %s } }\nnetwork.graph { kind = file, file = g.m }"
                .formatted(kind, profile));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kind = dispatch", "kind = dc-opf, areas = buses"})
  void aProfileScalesTheLoads(String kind) {
    for (String profile : List.of("factors = [0.5, 2, 1.5]", "file = day.csv, column = share")) {
      Result result = run(grid(kind, profile));
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(optima(result)).containsExactly(new double[] {25, 400, 225}, within(1e-5));
      assertThat(result.solutionObjective()).isCloseTo(225, within(1e-2));
    }
    Result beyond = run(grid(kind, "factors = [1, 6, 1]"));
    assertThat(beyond.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(beyond.reason()).contains("from round 100 on");
    Folder.assertRefused(
        () -> grid(kind, "file = day.csv, column = load").spec(), "profile.column ~ no column");
  }

  @Test
  void aDriftBeginsAtTheDrawnProblemAndReturnsAfterItsPeriod() {
    String drawn = "problem { kind = l1-quadratic, nodes = 4 }\nnetwork.graph.kind = ring\n";
    double first = Run.prepare(folder().load(drawn).spec()).optimum();
    double[] optima =
        optima(run(folder().load(drawn + "problem.drift { period = 4, stages = 5, rounds = 3 }")));
    assertThat(new double[] {optima[0], optima[4]})
        .containsExactly(new double[] {first, first}, within(1e-8));
    assertThat(Math.abs(optima[2] - first)).isGreaterThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"changes", "churn", "stream", "profile"})
  void anExampleEndsAtItsLastStagesOptimum(String name) {
    Result result = run(Configuration.load(Path.of("conf", name + ".conf"), List.of()));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.stages()).hasSizeGreaterThan(3);
    assertThat(result.solution())
        .containsExactly(result.referenceSolution().orElseThrow(), within(1e-3));
  }

  @Test
  void anAreaOfAPowerFlowTakesNoOtherProblem() throws IOException {
    Files.writeString(path.resolve("grid.m"), GRID);
    String keys =
        """
        problem { kind = dc-opf, file = grid.m }
        changes = [{ round = 50, nodes = [{ id = 1, constraints = [] }] }]
        """;

    assertThatThrownBy(() -> folder().load(keys).spec())
        .hasMessageContaining("let the loads change with problem.profile");
  }

  @Test
  void aRankingByRegretIsRefusedIfSlowMethodsWouldSeeFewerStages() throws IOException {
    Path file =
        Files.writeString(
            path.resolve("slow.conf"),
            THREE
                + """
        changes = [{ round = 200, leave = b }]
        network.clock.compute = 10ms
        compare { seeds = 1, rank = regret, methods = [admm] }
        stop.rounds = 300
        """);

    Cli simulated =
        Cli.run("compare", file, "--out", path.resolve("a"), "--set", "stop.simulated-time=1s");
    assertThat(simulated.err()).contains("set stop.rounds in place of stop.simulated-time");
  }
}
