package org.rfdgm.input.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.input.Folder.assertRefused;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.cli.Cli;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.Folder;

/** Splits, test rows, weights, categories, the start and the fit, against values found by hand. */
class ExperimentsTest {
  private static final Offset<Double> CLOSE = within(1e-6);

  private Folder folder;

  @BeforeEach
  void makeFolder(@TempDir Path path) {
    folder = new Folder(path);
  }

  /** Fits rows.csv on two nodes, and returns result.json. */
  private Config fit(String keys, String... more) {
    Path file =
        folder.write(
            "fit.conf",
            """
            problem { kind = table, file = rows.csv, target = y, %s }
            network.graph { kind = path, nodes = 2 }
            stop.tolerance = 1e-9, engine.kind = sequential
            %s
            """
                .formatted(keys, String.join("\n", more)));
    Cli cli = Cli.run("run", file, "--force", "--out", folder.path().resolve("out"));
    assertThat(cli.exit()).as(cli.err()).isZero();
    return ConfigFactory.parseFile(folder.path().resolve("out/result.json").toFile());
  }

  private List<String[]> cells(String name) throws IOException {
    return Files.readAllLines(folder.path().resolve("out").resolve(name)).stream()
        .map(line -> line.split(",", -1))
        .toList();
  }

  private static double[] solution(Config result) {
    return result.getDoubleList("solution").stream().mapToDouble(x -> x).toArray();
  }

  /** Row r has the weight 2^r and the loss 2^r at the origin, so a node's sum names its rows. */
  private List<List<Integer>> held(String keys, int seed) {
    folder.write(
        "rows.csv", "a,y,w\n0,7,1\n1,1,2\n2,6,4\n3,2,8\n4,5,16\n5,3,32\n6,4,64\n7,1,128\n");
    return folder
        .load(
            "problem { kind = table, file = rows.csv, target = y, weight-column = w, loss = absolute, %s }\nnetwork.graph { kind = ring, nodes = 3 }\nseed = %d"
                .formatted(keys, seed))
        .spec()
        .problem()
        .nodes()
        .stream()
        .map(node -> (int) (node.value(new double[] {0, -1}) - node.value(new double[2])))
        .map(sum -> IntStream.range(0, 8).filter(r -> (sum >> r & 1) == 1).boxed().toList())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in-turn   | [[0, 3, 6], [1, 4, 7], [2, 5]]",
        "blocks    | [[0, 1, 2], [3, 4, 5], [6, 7]]",
        "by-target | [[1, 3, 7], [4, 5, 6], [0, 2]]"
      })
  void aFixedSplitGivesEachNodeItsRows(String split, String rows) {
    assertThat(held("split = " + split, 1)).hasToString(rows);
  }

  @ParameterizedTest
  @CsvSource({"split = random, 8", "split = dirichlet, 8", "test-share = 0.25, 6"})
  void aDrawnSplitFollowsTheSeedAndHoldsNoRowTwice(String keys, int rows) {
    List<List<Integer>> held = held(keys, 1);
    assertThat(held.stream().flatMap(List::stream)).hasSize(rows).doesNotHaveDuplicates();
    assertThat(held(keys, 1)).isEqualTo(held);
    assertThat(held(keys, 2)).isNotEqualTo(held);
  }

  /** One of n shares has the mean 1/n and the variance (n − 1)/(n² (nα + 1)). */
  @ParameterizedTest
  @CsvSource({"0.05", "0.5", "5"})
  void dirichletSharesHaveTheVarianceOfThatDistribution(double concentration) {
    List<TableRow> rows =
        IntStream.range(0, 400)
            .mapToObj(r -> new TableRow(new int[0], new double[0], 1, 1, Double.NaN, -1, 0, r))
            .toList();
    Random random = new Random(7);
    double variance =
        IntStream.range(0, 1500)
            .mapToObj(k -> new DirichletSplit(concentration).deal(rows, 4, true, random))
            .flatMap(List::stream)
            .mapToDouble(held -> Math.pow(held.size() / 400.0 - 0.25, 2))
            .average()
            .orElseThrow();
    assertThat(variance / (3 / (16 * (4 * concentration + 1)))).isCloseTo(1, within(0.07));
  }

  @Test
  void aLineIsJudgedOnItsTrainingAndTestRows() throws IOException {
    // The least-squares line is 1 + 2a, with residuals 1, −1, −1, 1.
    folder.write("rows.csv", "a,y\n0,2\n1,2\n2,4\n3,8\n");
    folder.write("new.csv", "y,a\n24,10\n,100\n-13,-5\n");
    Config result = fit("test-file = new.csv");
    assertThat(solution(result)).containsExactly(new double[] {2, 1}, CLOSE);
    assertThat(result.getDouble("fit.train.rmse")).isCloseTo(1, CLOSE);
    assertThat(result.getDouble("fit.train.r2")).isCloseTo(1 - 4.0 / 24, CLOSE);
    assertThat(result.getDouble("fit.test.rmse")).isCloseTo(Math.sqrt(12.5), CLOSE);
    assertThat(result.getDouble("fit.test.r2")).isCloseTo(1 - 12.5 / (18.5 * 18.5), CLOSE);
    List<String[]> predictions = cells("predictions.csv");
    assertThat(predictions)
        .map(row -> row[0] + " " + row[1])
        .containsExactly("line target", "2 24.0", "3 ", "4 -13.0");
    assertThat(
            predictions.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[2])).toArray())
        .containsExactly(new double[] {21, 201, -9}, within(1e-5));
  }

  @Test
  void drawnTestRowsShapeNeitherTheFitNorTheScaling() throws IOException {
    List<String> lines =
        List.of("a,y", "0,2", "10,2", "25,4", "-300,8", "4,1", "70,9", "8,8", "9,0");
    folder.write("rows.csv", String.join("\n", lines));
    double[] withTestRows = solution(fit("l2 = 3, test-share = 0.25"));
    List<String> drawn = cells("predictions.csv").stream().skip(1).map(row -> row[0]).toList();
    assertThat(drawn).hasSize(2);
    folder.write(
        "rows.csv",
        IntStream.range(0, lines.size())
            .filter(k -> !drawn.contains(Integer.toString(k + 1)))
            .mapToObj(lines::get)
            .collect(Collectors.joining("\n")));
    assertThat(solution(fit("l2 = 3"))).containsExactly(withTestRows, CLOSE);
    assertThat(folder.path().resolve("out/predictions.csv")).doesNotExist();
  }

  @Test
  void weightedCategoriesGiveEachGroupsWeightedMean() {
    folder.write(
        "rows.csv", "y,shift,w\n10,night,1\n1,day,3\n5,day,1\n4,late,2\n20,night,4\n99,late,0\n");
    Config result = fit("categorical = [shift], weight-column = w");
    assertThat(result.getStringList("variables"))
        .containsExactly("shift=late", "shift=night", "intercept");
    assertThat(solution(result)).containsExactly(new double[] {4 - 2, 18 - 2, 2}, CLOSE);
    assertThat(result.getDouble("fit.train.rmse"))
        .isCloseTo(Math.sqrt((64 + 3 + 9 + 16) / 11.0), CLOSE);
  }

  @Test
  void aTestFilesCategoryMayBeSpelledOtherwiseAndAnUnknownOneIsTheBaseline() throws IOException {
    folder.write("rows.csv", "g,y\n1,10\n2,20\nlate,30\n1,12\n");
    folder.write("new.csv", "g,y\n2.0,0\nLate,0\n7,0\n");
    fit("categorical = g, test-file = new.csv");
    assertThat(
            cells("predictions.csv").stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row[2]))
                .toArray())
        .containsExactly(new double[] {20, 30, 11}, CLOSE);
    assertThat(folder.path().resolve("out/report.html"))
        .content()
        .containsPattern("taken as the baseline: \\S*7\\S*</li>");
  }

  /** With one feature for each group, the fitted probabilities are the groups' frequencies. */
  @ParameterizedTest
  @CsvSource({"logistic", "softmax"})
  void aClassifierReportsItsAccuracyItsLossAndEachClassesProbability(String loss)
      throws IOException {
    folder.write("rows.csv", "g,y\np,yes\np,yes\np,yes\np,no\nq,no\nq,no\nq,yes\n");
    folder.write("new.csv", "g,y\np,no\nq,no\n");
    Config result = fit("categorical = g, test-file = new.csv, loss = " + loss);
    assertThat(result.getDouble("fit.train.accuracy")).isCloseTo(5.0 / 7, CLOSE);
    assertThat(result.getDouble("fit.train.loss"))
        .isCloseTo(-Math.log(27.0 / 256 * 4 / 27) / 7, CLOSE);
    assertThat(result.getDouble("fit.test.accuracy")).isEqualTo(0.5);
    assertThat(result.getDouble("fit.test.loss")).isCloseTo(Math.log(4 * 1.5) / 2, CLOSE);
    List<String[]> predictions = cells("predictions.csv");
    assertThat(predictions.get(0)).endsWith("prediction", "probability:no", "probability:yes");
    assertThat(predictions.get(1)).startsWith("2", "no", "yes");
    assertThat(Double.parseDouble(predictions.get(1)[4])).isCloseTo(0.75, CLOSE);
    assertThat(Double.parseDouble(predictions.get(2)[3])).isCloseTo(2.0 / 3, CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"[5, 0]", "{ a = 5 }"})
  void theStartAndTheDistanceAreInTheUsersUnits(String start) throws IOException {
    folder.write("rows.csv", "a,y\n0,2\n1,2\n2,4\n3,8\n");
    Config result =
        fit("start = " + start, "method.name = extra", "stop { rounds = 0, tolerance = 0 }");
    assertThat(solution(result)).containsExactly(new double[] {5, 0}, CLOSE);
    List<String[]> trace = cells("trace.csv");
    int column = List.of(trace.get(0)).indexOf("distance");
    assertThat(Double.parseDouble(trace.get(1)[column])).isCloseTo(Math.sqrt(9 + 1), CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "test-share = 1                          | test-share ~ from 0 to below 1",
        "test-share = 0.01                       | 3 rows leaves none for testing",
        "test-share = 0.3, test-file = rows.csv  | remove one of the two keys",
        "test-file = other.csv                   | other.csv ~ \"a\"",
        "split = blocks, node-column = a         | already says who holds a row",
        "split = dirichlet, concentration = 0    | concentration",
        "split = sorted                          | by-target",
        "weight-column = w                       | rows.csv ~ line 3 ~ -1",
        "weight-column = y                       | is already the target",
        "categorical = y                         | is no feature",
        "start = [1, 2]                          | start ~ 3",
        "start { b = 1 }                         | start.b"
      })
  void badKeysAreRefusedWithTheirCause(String keys, String words) {
    folder.write("rows.csv", "a,w,y\n1,1,2\n5,-1,3\n2,4,7\n");
    folder.write("other.csv", "b,w,y\n1,1,2\n");
    assertRefused(() -> folder.table("file = rows.csv, target = y, " + keys).spec(), words);
  }
}
