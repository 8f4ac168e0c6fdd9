package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.run.Methods;

class CompareCommandTest {
  private static final String BASE =
      """
      problem { kind = l1-quadratic, dimension = 2, ridge = 0.5 }
      network { kind = cyclic, period = 2, graph { nodes = 6, degree = 3 } }
      stop.rounds = 300
      """;

  @TempDir private Path folder;

  private Cli compare(String keys, String out) throws IOException {
    Path file = Files.writeString(folder.resolve("study.conf"), BASE + keys);
    return Cli.run("compare", file, "--out", folder.resolve(out));
  }

  private List<Map<String, String>> rows(String file) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    try (CsvReader<NamedCsvRecord> in =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve(file))) {
      in.forEach(row -> rows.add(new TreeMap<>(row.getFieldsAsMap())));
    }
    return rows;
  }

  private List<Map<String, String>> withoutSeconds(String file) throws IOException {
    List<Map<String, String>> rows = rows(file);
    rows.forEach(row -> row.keySet().removeIf(column -> column.startsWith("seconds")));
    return rows;
  }

  @Test
  void everyTraceIsThatOfTheSingleRunWithTheReportedStep() throws IOException {
    Cli cli =
        compare(
            """
            compare {
              methods = [{ name = admm, tune = step }, dykstra]
              seeds = [4, 7]
              vary { "network.period" = [1, 3] }
            }
            """,
            "out");
    assertThat(cli.exit()).as(cli.err()).isZero();
    assertThat(cli.out()).contains("network.period = 3", "1e-6", "2/2", "not used: network.period");
    assertThat(folder.resolve("out/report.html")).content().contains("dykstra");
    assertThat(folder.resolve("out/figure.svg")).content().contains("network.period = 3");
    List<Map<String, String>> runs = rows("out/runs.csv");
    assertThat(runs).hasSize(8);
    for (Map<String, String> run : runs) {
      String step = run.get("step").isEmpty() ? "null" : run.get("step");
      Cli single =
          Cli.run(
              "run",
              folder.resolve("study.conf"),
              "--out=" + folder.resolve("single"),
              "--force",
              "--set=" + run.get("variant"),
              "--set=seed=" + run.get("seed"),
              "--set=method.name=" + run.get("method"),
              "--set=method.step=" + step,
              "--set=stop.tolerance=0",
              "--set=engine.kind=sequential");
      assertThat(single.exit()).as(single.err()).isZero();
      assertThat(folder.resolve("out").resolve(run.get("trace")))
          .hasSameTextualContentAs(folder.resolve("single/trace.csv"));
    }
  }

  @Test
  void theSummaryAgreesWithTheTraces() throws IOException {
    compare("compare { methods = [admm], seeds = [1, 2, 3] }", "out");
    List<Double> rounds = new ArrayList<>();
    for (Map<String, String> run : rows("out/runs.csv")) {
      List<Map<String, String>> trace = rows("out/" + run.get("trace"));
      int lastAbove = 0;
      for (int k = 0; k < trace.size(); k++) {
        for (String error : List.of("optimality_error", "consensus_error")) {
          lastAbove = Double.parseDouble(trace.get(k).get(error)) > 1e-4 ? k : lastAbove;
        }
      }
      rounds.add(Double.valueOf(trace.get(lastAbove + 1).get("round")));
    }
    rounds.sort(null);
    Map<String, String> summary = rows("out/summary.csv").get(0);
    assertThat(List.of("min", "median", "max"))
        .map(part -> Double.valueOf(summary.get("rounds_1e-4_" + part)))
        .isEqualTo(rounds);
    assertThat(summary).containsEntry("reached_1e-4", "3").containsEntry("status", "completed");
  }

  @Test
  void theResolvedConfigurationRepeatsTheComparisonOnAnyThreadCount() throws IOException {
    Files.writeString(folder.resolve("path.txt"), "1 2\n2 3\n3 4\n");
    Files.writeString(folder.resolve("star.txt"), "1 2\n1 3\n1 4\n");
    Cli first =
        compare(
            """
            network.graph = null
            network.graph.kind = file
            compare {
              methods = [{ name = subgradient, tune = step }, fdgm]
              vary {
                network { kind = [static, cyclic], graph.file = [path.txt, star.txt] }
                method.step = [0.5]
              }
            }
            """,
            "out");
    assertThat(first.exit()).as(first.err()).isZero();
    Cli again =
        Cli.run(
            "compare",
            folder.resolve("out/config.conf"),
            "--set=engine.threads=1",
            "--out=" + folder.resolve("again"));
    assertThat(again.exit()).as(again.err()).isZero();
    List<Map<String, String>> expected = withoutSeconds("out/summary.csv");
    List<Map<String, String>> repeated = withoutSeconds("again/summary.csv");
    assertThat(expected).hasSize(8);
    assertThat(expected.get(1)).containsEntry("step_median", "0.5");
    // The labels now hold the files' whole paths.
    expected.forEach(row -> row.remove("variant"));
    repeated.forEach(row -> row.remove("variant"));
    assertThat(repeated).isEqualTo(expected);
  }

  @Test
  void aMethodThatDivergesOrDoesNotApplyStaysInTheTable() throws IOException {
    Files.writeString(folder.resolve("rows.csv"), "a,y\n1,2\n2,3\n3,7\n4,8\n5,9\n6,15\n");
    Cli cli =
        compare(
            """
            problem = null
            problem { kind = table, file = rows.csv, target = y }
            compare.methods = [
              { name = diging, step = 100 }, { name = diging, step = 0.01 }, fdgm
              { name = rfdgm-recentered, tune = step, label = "=<ours>" }
            ]
            """,
            "out");
    assertThat(cli.exit()).as(cli.err()).isZero();
    assertThat(rows("out/summary.csv"))
        .map(row -> row.get("label") + ": " + row.get("status"))
        .containsExactly(
            "diging (step = 100): diverged",
            "diging (step = 0.01): completed",
            "fdgm: not-applicable",
            "'=<ours>: completed");
    assertThat(cli.out()).contains("diverged", "does not apply", "no step to tune");
    assertThat(folder.resolve("out/report.html")).content().doesNotContain("<ours>");
  }

  @Test
  void withoutAListEveryMethodRuns() throws IOException {
    assertThat(compare("stop.rounds = 20", "out").exit()).isZero();
    assertThat(rows("out/summary.csv")).map(row -> row.get("method")).isEqualTo(Methods.names());
  }

  @Test
  void aComparisonWithoutAnyResultMisses() throws IOException {
    assertThat(compare("compare.methods = [diging]", "out").exit()).isEqualTo(Exit.MISSED);
    assertThat(rows("out/summary.csv").get(0).get("remark")).contains("smooth objectives");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compare.seed = [1]                                  | seeds
          compare.seeds = [1, 1]                              | different seeds
          compare.methods = []                                | lists no method
          compare.methods = [admn]                            | admm
          compare.methods = [{ name = admm, stepp = 1 }]      | stepp
          compare.methods = [{ name = admm, tune = gamma }]   | tune
          compare.methods = [admm, { name = admm }]           | listed twice
          compare.vary { "network.perod" = [1] }              | period
          compare.vary { "network.period" = [] }              | lists no value
          compare.vary { "network.period" = [2, 2] }          | twice
          compare.vary { "network.period" = [2, 0] }          | network.period
          compare.vary { "method.gamma" = [1] }               | gamma
          compare.vary { seed = [1, 2] }                      | compare.seeds
          compare.vary { "network..period" = [1] }            | cannot be varied
          compare.levels = [1e-2, 0.01]                       | different levels
          compare.levels = [0]                                | above 0
          compare.rank = byte                                 | bytes
          compare.figure.widht = 3                            | width
          compare.figure.width = 252                          | 252pt
          compare.figure.columns = 3                          | width of 4 inches
          compare.figure.measures = [distanse]                | distance
          compare.figure.y-range = [0, 1]                     | above 0
          compare.figure.y-range.objective = [1, 2]           | objective
          compare.figure.x-range = [9, 1]                     | a lower and a higher
          compare.figure.titles = [a, b]                      | 1 different title
          compare.methods = [no.such.Method]                  | RFDGM_CLASSPATH
          compare.methods = [java.lang.String]                | not a Method
          reference = off                                     | must be on
          """)
  void badInputIsRefusedWithItsLineBeforeAnythingIsWritten(String keys, String words)
      throws IOException {
    Cli cli = compare(keys, "out");
    assertThat(cli.exit()).isEqualTo(Exit.BAD_INPUT);
    assertThat(cli.err()).contains("study.conf, line 4", words);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void figureOneComparesSixMethodsForBothPeriods() throws IOException {
    Cli cli =
        Cli.run("compare", "conf/figure1.conf", "--set=stop.rounds=20", "--out=" + folder + "/out");
    assertThat(cli.exit()).as(cli.err()).isZero();
    assertThat(rows("out/summary.csv"))
        .hasSize(12)
        .allMatch(row -> row.get("status").equals("completed"))
        .map(row -> row.get("variant"))
        .containsOnly("network.period = 5", "network.period = 20");
  }
}
