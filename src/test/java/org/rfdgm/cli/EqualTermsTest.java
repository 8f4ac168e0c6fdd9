package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.run.Regressions;

/** What a researcher asks of a comparison and a trace, from the configuration to the files. */
class EqualTermsTest {
  private static final String BASE =
      """
      problem { kind = table, file = "rows.csv", target = y, intercept = false, rescale = false }
      network { kind = static, graph { kind = ring, nodes = 3 } }
      stop { rounds = 30, tolerance = 0 }
      """;

  private static final double[][] ROWS = Regressions.rows(0, Regressions.UNMIXED);
  private static final double[][] TEST_ROWS = Regressions.rows(1, Regressions.UNMIXED);

  @TempDir private Path folder;

  private Cli run(String command, String keys) throws IOException {
    write("rows.csv", ROWS);
    write("test.csv", TEST_ROWS);
    Path file = Files.writeString(folder.resolve("study.conf"), BASE + keys);
    return Cli.run(command, file, "--out", folder.resolve("out"), "--force");
  }

  private void write(String name, double[][] rows) throws IOException {
    List<String> lines = new ArrayList<>(List.of("a,b,c,y"));
    Stream.of(rows).forEach(row -> lines.add(Arrays.toString(row).replaceAll("[\\[\\] ]", "")));
    Files.write(folder.resolve(name), lines);
  }

  private List<Map<String, String>> rows(String file) throws IOException {
    try (CsvReader<NamedCsvRecord> in =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve("out").resolve(file))) {
      return in.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static double loss(double[][] rows, double[] x) {
    double sum = 0;
    for (double[] row : rows) {
      sum += Math.pow(Vectors.dot(x, Arrays.copyOf(row, 3)) - row[3], 2) / 2;
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMeasuresAreThoseOfTheMeanOfTheIteratesInTheUsersUnits(boolean rescale)
      throws IOException {
    Cli cli =
        run(
            "run",
            """
            problem { test-file = "test.csv", rescale = %s, node-starts { "2" = [3, 0, -6] } }
            method { name = dgd, step = 0.01 }
            trace { measures = [mean-objective, mean-optimality, gradient-norm, test-loss], iterates = true }
            """
                .formatted(rescale));
    assertThat(cli.exit()).as(cli.err()).isZero();
    List<Map<String, String>> iterates = rows("iterates.csv");
    assertThat(number(iterates.get(1), "c")).isCloseTo(-6, within(1e-12));
    List<Map<String, String>> trace = rows("trace.csv");
    assertThat(iterates).hasSize(3 * trace.size());
    for (int k = 0; k < trace.size(); k++) {
      double[] mean = new double[3];
      for (Map<String, String> node : iterates.subList(3 * k, 3 * k + 3)) {
        Vectors.add(
            1.0 / 3,
            Stream.of("a", "b", "c").mapToDouble(name -> number(node, name)).toArray(),
            mean);
      }
      Map<String, String> row = trace.get(k);
      assertThat(number(row, "mean_objective")).isCloseTo(loss(ROWS, mean), within(1e-9));
      assertThat(number(row, "test_loss")).isCloseTo(loss(TEST_ROWS, mean) / 12, within(1e-9));
      assertThat(number(row, "gradient_norm"))
          .isCloseTo(Vectors.norm(Regressions.gradient(0, mean)), within(1e-9));
      assertThat(number(row, "gradients")).isEqualTo(12 * number(row, "round"));
    }
    assertThat(folder.resolve("out/report.html")).content().contains("Gradient norm");
  }

  @Test
  void withoutRescalingAGivenStepActsOnTheRowsAsTheyStand() throws IOException {
    run(
        "run",
        "method { name = dgd, step = 0.01 }, stop.rounds = 1, network.graph { kind = path, nodes = 1 }");
    double[] step = Dense.scaled(-0.01, Regressions.gradient(0, new double[3]));

    assertThat(number(rows("nodes.csv").get(0), "b")).isCloseTo(step[1], within(1e-14));
  }

  @Test
  void rescalingLeavesThePenalizedSolutionAsItIs() throws IOException {
    String keys =
        "stop { rounds = 100000, tolerance = 1e-9 }, problem { l1 = 3, l2 = 2, intercept = true, rescale = %s }";
    run("run", keys.formatted(true));
    double scaled = number(rows("nodes.csv").get(0), "c");
    run("run", keys.formatted(false));

    assertThat(number(rows("nodes.csv").get(0), "c")).isCloseTo(scaled, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trace.measures = [test-loss] | needs a table with test rows",
        "trace.measures = [test-accuracy], problem.test-file = test.csv | predicts classes",
        "precondition = some | precondition",
        "problem.node-starts { \"9\" = [1, 2, 3] } | there is no node",
        "problem.node-starts = [[1, 2, 3]] | a point for each of the 3 nodes",
        "problem.start-spread = 1, method.name = fdgm | start",
        "method { name = dgd, variance-reduction = saga } | without batch",
        "method { name = nids, weights = given } | the network has no weights"
      })
  void whatCannotBeDoneIsRefusedWithTheReason(String keys, String reason) throws IOException {
    Cli cli = run("run", keys);

    assertThat(cli.exit()).isEqualTo(2);
    assertThat(cli.err()).contains(reason);
  }

  @Test
  void everyOutputSaysWhoGotWhatHelp() throws IOException {
    String keys =
        "network { kind = cyclic, period = 3 }, compare.methods = [rfdgm-recentered, rfdgm-push, admm, nids]";
    Cli cli = run("compare", keys);
    assertThat(rows("summary.csv"))
        .map(row -> row.get("help"))
        .containsExactly("steered", "", "foresight", "");
    assertThat(cli.out()).contains("precondition = none", "rfdgm-recentered†", "admm‡");
    for (String file : List.of("report.html", "summary.tex", "figure.svg", "config.conf")) {
      assertThat(Files.readString(folder.resolve("out").resolve(file)))
          .containsPattern("precondition = \"?none");
    }
    assertThat(Files.readString(folder.resolve("out/figure.svg"))).contains("admm‡", "† steered");
    assertThat(folder.resolve("out/summary.tex")).content().contains("admm$^\\ddagger$");

    assertThat(run("compare", keys + ", precondition = own").out()).contains("rfdgm-push*");
    assertThat(run("compare", keys + ", precondition = all, network.period = 1").out())
        .contains("precondition = all")
        .doesNotContain("push*", "‡");
  }

  @Test
  void aStoredComparisonResumesAsItBegan() throws IOException {
    run("compare", "precondition = own, compare.methods = [rfdgm-push]");
    Path stored = folder.resolve("out/config.conf");
    Files.writeString(stored, Files.readString(stored).replaceFirst("precondition = .*", ""));

    assertThat(Cli.run("resume", stored.getParent(), "--set", "compare.seeds=[1,2]").out())
        .contains("precondition = own");
    Cli more =
        Cli.run("resume", stored.getParent(), "--set", "compare.figure.measures=[gradient-norm]");
    assertThat(more.err()).contains("2 runs must be repeated");
    assertThat(rows("traces/1-rfdgm-push-seed2.csv").get(0)).containsKey("gradient_norm");
  }

  @Test
  void epochsRankThoseWhoseWorkTheyCount() throws IOException {
    Cli cli =
        run(
            "compare",
            """
            stop.rounds = 2000
            compare { methods = [admm, diging, { name = diging, batch = 1, variance-reduction = saga, label = saga }], rank = epochs }
            """);
    List<Map<String, String>> rows = rows("summary.csv");

    assertThat(rows).map(row -> row.get("rank")).containsExactly("", "2", "1");
    assertThat(number(rows.get(1), "epochs_1e-6_median"))
        .isEqualTo(number(rows.get(1), "rounds_1e-6_median") + 1);
    assertThat(number(rows.get(2), "gradients_1e-6_median"))
        .isEqualTo(3 * (number(rows.get(2), "rounds_1e-6_median") + 1));
    assertThat(cli.out()).contains("admm: is not ranked");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .containsPattern(
            "leaves out admm.?, whose work is not counted in epochs. Of the rest: saga");
    assertThat(Files.readString(folder.resolve("out/figure.svg")))
        .contains("saga")
        .doesNotContain("admm");
  }

  @Test
  void aWinnerBySolvesThatMakesNoneIsSaidToUseGradients() throws IOException {
    run("compare", "stop.rounds = 2000, compare { methods = [admm, extra], rank = solves }");

    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("extra wins: it reaches 1e-6 with gradients alone, which a ranking by local");
  }

  @Test
  void aRankingThatCountsNobodysWorkDoesNotDenyTheirResults() throws IOException {
    run("compare", "stop.rounds = 50, compare { methods = [admm], rank = epochs }");

    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("The ranking leaves out admm")
        .doesNotContain("No method has a result");
  }

  @Test
  void aRankingByTrackingErrorTunesForIt() throws IOException {
    List<Double> errors = new ArrayList<>();
    for (String rank : List.of("rounds", "tracking-error")) {
      Path out = folder.resolve("out");
      Cli.run(
          "compare",
          "conf/drift.conf",
          "--out",
          out,
          "--force",
          "--set",
          "stop.rounds=400",
          "--set",
          "problem.drift.stages=40",
          "--set",
          "compare.methods=[{name=dgd,tune=step}]",
          "--set",
          "compare.rank=" + rank);
      List<Map<String, String>> trace = rows("traces/1-dgd-seed1.csv");
      errors.add(number(trace.get(trace.size() - 1), "tracking_error"));
    }
    assertThat(errors.get(1)).isLessThan(errors.get(0));
  }

  @Test
  void aMeasuresLastValueCanRank() throws IOException {
    run(
        "compare",
        "problem.test-file = test.csv, compare { methods = [{ name = dgd, step = 1e-5 }, nids], rank = test-loss }");
    List<Map<String, String>> rows = rows("summary.csv");

    assertThat(rows).map(row -> row.get("rank")).containsExactly("2", "1");
    assertThat(number(rows.get(0), "test_loss_median"))
        .isCloseTo(loss(TEST_ROWS, new double[3]) / 12, withinPercentage(2));
  }

  @Test
  void twoTunedKeysDoBetterThanOneAndTheTableShowsThem() throws IOException {
    run(
        "compare",
        """
        problem.split = random
        compare {
          methods = [{ name = admm, relaxation = 0.05, tune = step }, { name = admm, relaxation = 0.05, tune = [step, relaxation] }]
          seeds = [1, 2]
          table { ranges = true, steps = true }
        }
        """);
    List<Map<String, String>> rows = rows("summary.csv");

    assertThat(number(rows.get(1), "optimality_error_max"))
        .isLessThan(number(rows.get(0), "optimality_error_min") / 1000);
    assertThat(rows("runs.csv").get(2).get("tuned")).matches("step = .*; relaxation = 0\\.[3-9].*");
    assertThat(folder.resolve("out/summary.tex"))
        .content()
        .contains("& Step & relaxation", "{\\scriptsize$[");
  }

  @ParameterizedTest
  @CsvSource({
    "'', '\"preconditioned\", \"steered\"'",
    "'precondition = all, method.name = nids', '\"preconditioned\"'"
  })
  void aRunsResultNamesTheHelpThatItsMethodGot(String keys, String help) throws IOException {
    run("run", keys);

    assertThat(folder.resolve("out/result.json")).content().contains("\"help\": [ " + help);
  }
}
