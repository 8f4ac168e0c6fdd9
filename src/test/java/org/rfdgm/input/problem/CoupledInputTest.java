package org.rfdgm.input.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.input.Folder.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Folder;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The kinds coupled and dispatch, on synthetic input. */
class CoupledInputTest {
  private static final String COUPLED =
      """
      problem {
        kind = coupled, rows = [heat, smoke], lower = [1, "-inf"], upper = [1, 50]
        nodes = [
          { id = a, dimension = 1, objective = [{ kind = quadratic, A = [[1]] }], coupling = [[1], [1]] }
          { id = b, dimension = 1, objective = [{ kind = quadratic, A = [[2]] }], coupling = [[1], [1e-17]] }
          { id = town, load = [2, 0] }
        ]
      }
      network.graph.kind = path
      """;

  /** The first generator's cost is left open, and the second sells any amount at 12. */
  private static final String CASE =
      """
      function mpc = two
      mpc.bus = [30 3 0 0 0; 7 1 100 0 0; 9 4 55 0 0];
      mpc.gen = [
        30 0 0 0 0 1 100 1 50 10;
        30 0 0 0 0 1 100 1 Inf 0;
        7 0 0 0 0 1 100 0 999 0;
      ];
      mpc.branch = [30 7 0 0 0 0 0 0 0 0 1; 7 9 0 0 0 0 0 0 0 0 1];
      mpc.gencost = [
        %s;
        2 0 0 2 12 0;
        2 0 0 3 -1 0 0;
      ];
      """;

  @TempDir Path path;

  private Configuration dispatch(String cost) {
    new Folder(path).write("two.m", CASE.formatted(cost));
    return new Folder(path)
        .load(
            "problem { kind = dispatch, file = two.m }\nnetwork.graph { kind = file, file = two.m }");
  }

  private static Result solve(Configuration configuration) {
    Result result = new SequentialEngine().run(Run.prepare(configuration.spec()));
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    return result;
  }

  @Test
  void aLoadRaisesTheLimitsOfItsRow() {
    Configuration configuration = new Folder(path).load(COUPLED);
    Result result = solve(configuration);

    assertThat(result.variables()).containsExactly("heat", "smoke");
    assertThat(result.solution()).containsExactly(new double[] {4, 0}, within(1e-5));
    assertThat(result.allocation(0)[0]).isCloseTo(2, within(1e-5));
    assertThat(configuration.notes()).anyMatch(note -> note.contains("taken for 0: 1 number"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          , lower = [1, "-inf"], upper = [1, 50] | ''                | need limits
          [1, 50]                | [0, 50]           | lower ~ upper
          [1, 50]                | [1, 50, 3]        | upper ~ 3 ~ 2
          [heat, smoke]          | [heat, heat]      | rows ~ different names
          [[1], [1]]             | [[1]]             | line 4 ~ has 1 row, but needs 2
          [[1], [1]]             | [[1, 2], [1, 2]]  | line 4 ~ coupling
          , coupling = [[1], [1]] | ''               | coupling
          id = a, dimension = 1, | id = a,           | dimension
          [2, 0]                 | [2, 0, 0]         | line 6 ~ load
          load                   | lode              | lode ~ load
          """)
  void aCoupledProblemThatDoesNotFitTogetherIsRefused(String part, String other, String says) {
    assertRefused(() -> new Folder(path).load(COUPLED.replace(part, other)).spec(), says);
  }

  /** The first generator runs up to where its marginal cost reaches 12. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 900 0 3 0.1 6 40           | 30 | 310
          2 0 0 4 0 0.1 6 40           | 30 | 310
          2 0 0 0                      | 50 | 0
          2 0 0 1 7                    | 50 | 7
          2 0 0 4 0.01 0 0 0           | 20 | 80
          2 0 0 4 0.01 -0.15 6 0       | 20 | 140
          2 0 0 5 0.000375 0 0 0 5     | 20 | 65
          1 0 0 3 0 0 25 200 40 500    | 25 | 200
          1 0 0 2 20 100 30 200        | 50 | 400
          1 0 0 3 0 0 10 130 30 390    | 10 | 130
          """)
  void aGeneratorRunsAsItsCostSays(String cost, double power, double itsCost) {
    Configuration configuration = dispatch(cost);
    Result result = solve(configuration);

    assertThat(result.solution()[0]).isCloseTo(12, within(1e-4));
    assertThat(result.allocation(1))
        .containsExactly(new double[] {power, 100 - power}, within(1e-3));
    assertThat(result.referenceObjective().orElseThrow())
        .isCloseTo(itsCost + 12 * (100 - power), within(1e-6));
    assertThat(String.join("\n", configuration.notes()))
        .contains(
            "line limits and losses are left out",
            "1 generator out of service",
            "1 bus out of service, with a load of 55 MW");
  }

  @ParameterizedTest
  @CsvSource({
    "2 0 0 3 -0.1 20 0",
    "2 0 0 4 -0.01 1 0 0",
    "2 0 0 5 1 -120 5394 0 0",
    "1 0 0 3 0 0 25 300 50 400"
  })
  void aCostThatIsNotConvexIsRefusedWithItsLine(String cost) {
    assertRefused(() -> dispatch(cost).spec(), "two.m ~ line 10 ~ generator 1 is not convex");
  }

  @ParameterizedTest
  @CsvSource({"1 0 0 4 0 0 30 300 30 300 50 500, 500", "1 0 0 3 0 0 33.3 333.4 50 500, 500"})
  void repeatedPointsAndDentsFromRoundingLeaveTheLineThroughThem(String cost, double atFifty) {
    assertThat(solve(dispatch(cost)).referenceObjective().orElseThrow())
        .isCloseTo(atFifty + 12 * 50, within(1e-6));
  }

  @Test
  void eachIslandHasItsOwnBalance() {
    String grid =
        """
      function mpc = apart
      mpc.bus = [1 3 0 0 0; 2 1 10 0 0; 3 3 4 0 0; 4 1 0 0 0];
      mpc.gen = [1 0 0 0 0 1 100 1 50 0; 3 0 0 0 0 1 100 1 50 0];
      mpc.branch = [1 2 0 0 0 0 0 0 0 0 1; 2 3 0 0 0 0 0 0 0 0 0];
      mpc.gencost = [2 0 0 3 1 0 0; 2 0 0 3 1 0 0];
      """;
    Folder folder = new Folder(path);
    String ring = "problem { kind = dispatch, file = apart.m }\nnetwork.graph.kind = ring";
    folder.write("apart.m", grid);
    assertThat(solve(folder.load(ring)).solution())
        .containsExactly(new double[] {20, 8}, within(1e-3));
    assertThat(solve(folder.load(ring, "former-reading=true")).solution())
        .containsExactly(new double[] {14}, within(1e-3));
    folder.write("apart.m", grid.replace("4 1 0", "4 1 2"));
    assertRefused(() -> folder.load(ring).spec(), "island of bus 4 ~ no generator");
    folder.write("apart.m", grid + "mpc.dcline = [2 3 1];");
    assertRefused(() -> folder.load(ring).spec(), "line 6 ~ only a direct-current line");
    assertRefused(
        () ->
            folder
                .load(ring, "network.graph={kind=file,file=\"" + path.resolve("apart.m") + "\"}")
                .spec(),
        "direct-current");
  }

  /** At the price 11, only the cubic unit gains: 11 p − 0.01 p³ at p² = 11 / 0.03. */
  @Test
  void aBusWithACubicCostReachesAWorker() {
    Encoder out = new Encoder();
    dispatch("2 0 0 4 0.01 0 0 0").spec().problem().nodes().get(1).write(out);
    LocalProblem read = LocalProblem.read(new Decoder(out.toBytes()));

    assertThat(read.value(new double[] {11}))
        .isCloseTo(22.0 / 3 * Math.sqrt(11 / 0.03), within(1e-6));
  }
}
