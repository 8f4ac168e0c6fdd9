package org.rfdgm.input.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rfdgm.input.Folder.assertRefused;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Folder;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Reference;

public class TableInputTest {
  private static final String LINE = "site,a,y\n10,100,1\n9,200,3\n10,300,5\n9,400,7\n";

  private Folder folder;

  @BeforeEach
  void makeFolder(@TempDir Path path) {
    folder = new Folder(path);
    folder.write("line.csv", LINE);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void theNodesSumToTheDocumentedObjective(boolean intercept, boolean standardize) {
    Random random = new Random(3);
    double[][] rows = new double[9][];
    Arrays.setAll(
        rows,
        r ->
            new double[] {
              50 + 9 * random.nextGaussian(),
              1e-3 * random.nextGaussian(),
              0.1,
              random.nextGaussian()
            });
    folder.write(
        "rows.csv",
        Arrays.stream(rows)
            .map(row -> Arrays.toString(row).replaceAll("[\\[\\]]", ""))
            .collect(Collectors.joining("\n")));
    Problem problem =
        problem(
            "file = rows.csv, target = 4, l1 = 2, l2 = 3, intercept = "
                + intercept
                + ", standardize = "
                + standardize);
    double[] x = random.doubles(problem.dimension(), -1, 1).toArray();
    double[] beta = inUserUnits(problem, x);
    double expected = 0;
    for (double[] row : rows) {
      double p = beta[0] * row[0] + beta[1] * row[1] + beta[2] * row[2] + (intercept ? beta[3] : 0);
      expected += (p - row[3]) * (p - row[3]) / 2;
    }
    for (int k = 0; k < 3; k++) {
      double penalized = beta[k] * (standardize && k < 2 ? deviation(rows, k) : 1);
      expected += 2 * Math.abs(penalized) + 1.5 * penalized * penalized;
    }
    assertThat(problem.nodes().stream().mapToDouble(node -> node.value(x)).sum())
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  @Test
  void rowsAreDealtInTurnOrByTheirColumn() {
    double[] zero = new double[2];
    Problem dealt = problem("file = line.csv, target = y, features = a");
    assertThat(dealt.nodes().get(0).value(zero)).isCloseTo((1 + 25) / 2.0, within(1e-9));
    Configuration byColumn = folder.table("file = line.csv, target = y, node-column = SITE");
    assertThat(Folder.ids(byColumn)).containsExactly("9", "10");
    assertThat(byColumn.spec().problem().nodes().get(0).value(zero))
        .isCloseTo((9 + 49) / 2.0, within(1e-9));
  }

  @Test
  void aNetworkMayHaveNodesWithoutRowsButMustHaveThoseWithRows() {
    String text =
        "problem { kind = table, file = line.csv, target = y, node-column = site }\nnetwork.kind = explicit\n";
    Configuration relayed = folder.load(text + "network.rounds = [[[9, 5], [5, 10]]]");
    assertThat(Folder.ids(relayed)).containsExactly("5", "9", "10");
    assertThat(relayed.notes()).anyMatch(note -> note.contains("3 nodes (1 without rows)"));
    assertThat(solution(relayed.spec().problem()))
        .containsExactly(new double[] {0.02, -1}, within(1e-9));
    assertRefused(() -> folder.load(text + "network.rounds = [[[9, 5]]]").spec(), "\"10\"");
  }

  @Test
  void rowsLeaveWithTheNodesThatTheNetworkDrops() {
    folder.write("more.csv", LINE + "1,5,900\n2,7,-900\n3,500,9\n");
    Configuration cut =
        folder.load(
            """
            problem { kind = table, file = more.csv, target = y, node-column = site }
            network { kind = explicit, rounds = [[[9, 10], [3, 9], [1, 2]]], keep = largest-component }
            """);
    assertThat(solution(cut.spec().problem()))
        .containsExactly(new double[] {0.02, -1}, within(1e-9));
    assertThat(cut.notes()).anyMatch(note -> note.contains("2 rows left out"));
  }

  @Test
  void filesAreNodesAndTheirColumnsAreMatchedByName() {
    folder.write("b.csv", "u,v,y\n1,0,2\n0,0,0\n");
    folder.write("a.csv", "Y;V;U\n3;1;0\n");
    folder.write("c.csv", "u,v,y\n");
    folder.write("d.csv", "");
    Configuration listed = folder.table("files = [b.csv, a.csv, c.csv, d.csv], target = y");
    assertThat(Folder.ids(listed)).containsExactly("a", "b", "c", "d");
    assertThat(solution(listed.spec().problem()))
        .containsExactly(new double[] {2, 3, 0}, within(1e-9));
    assertThat(Folder.ids(folder.table("files { 007 = a.csv, 3 = b.csv }, target = y")))
        .containsExactly("3", "007");
    assertRefused(
        () -> problem("files = [b.csv, line.csv], target = y"), "line.csv ~ \"site\" ~ `features`");
    assertRefused(() -> problem("files = [b.csv, b.csv], target = y"), "twice");
  }

  @Test
  void filesOfOneNameAreNamedByTheirFolders() {
    folder.write("north/rows.csv", LINE);
    folder.write("south/rows.csv", LINE);
    assertThat(Folder.ids(folder.table("files = [north/rows.csv, south/rows.csv], target = y")))
        .containsExactly("north", "south");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no  | No  | yes |              | 1
          9   | 9.0 | 10  |              | 1
          no  | no  | yes | positive=NO  | -1
          2   | 3   | 1.0 | positive=1   | 1
          """)
  void thePositiveLabelIsTheGreaterOrTheNamedOne(
      String a, String b, String c, String key, int signOfLast) {
    folder.write("labels.csv", "v,y\n0," + a + "\n0," + b + "\n1," + c);
    Problem problem =
        problem(
            "file = labels.csv, target = y, loss = hinge, l2 = 0.1, " + (key == null ? "" : key));
    assertThat(solution(problem)[0]).isCloseTo(2 * signOfLast, within(1e-6));
  }

  @Test
  void keysThatDoNotFitTheLossAreRefused() {
    String keys = "file = line.csv, target = y, ";
    assertRefused(() -> problem(keys + "loss = logistic"), "4 labels ~ line 4 ~ `positive`");
    assertRefused(() -> problem(keys + "loss = hinge, positive = 2"), "no row has the label \"2\"");
    assertRefused(() -> problem(keys + "delta = 2"), "problem.delta ~ no effect");
    assertRefused(() -> problem(keys + "loss = quantile, level = 2"), "problem.level");
    assertThat(
            Configuration.load(Path.of("conf/sensors.conf"), List.of("problem.loss=squared"))
                .notes())
        .anyMatch(note -> note.contains("problem.delta"));
  }

  @Test
  void constraintsAreInTheUsersUnitsForAllNodesOrByIds() {
    String keys = "file = line.csv, target = y, node-column = site, constraints ";
    String slope = "[{ kind = box, upper = [0.01, inf] }]";
    assertThat(solution(problem(keys + "= " + slope)))
        .containsExactly(new double[] {0.01, 1.5}, within(1e-7));
    Problem byId = problem(keys + "{ 10 = [{ kind = box, lower = [-inf, 0] }] }");
    assertThat(byId.nodes().get(0).constraints()).isEmpty();
    assertThat(solution(byId)).containsExactly(new double[] {5000.0 / 300_000, 0}, within(1e-7));
    assertRefused(() -> problem(keys + "{ 11 = " + slope + " }"), "no node \"11\"");
    assertRefused(() -> problem(keys + "= [{ kind = box, upper = [1] }]"), "upper ~ needs 2");
  }

  @Test
  void oneTimeInTwoUnitsDrawsAWarningUnlessOneRowDiffersOrAPenaltyDecides() {
    String rows = timesInTwoUnits(1.7e9, 1_000, -1 / 3600.0);
    folder.write("same.csv", rows);
    folder.write("other.csv", rows + "1700000000,0.5,-472222.2,1\n");
    String warning = "the features \"a\" and \"b\" differ only in their units";
    assertThat(notes("file = same.csv")).contains(warning);
    assertThat(notes("file = same.csv, l2 = 1")).doesNotContain(warning);
    assertThat(notes("file = other.csv")).doesNotContain(warning);
  }

  @Test
  void aRawYearInTwoUnitsHasTheOptimumOfOneAndIsNotUnbounded() {
    for (double factor : new double[] {1, 1_000, 1 / 3600.0}) {
      folder.write("years.csv", timesInTwoUnits(1990, 1, factor));
      double ofOne =
          Reference.solve(problem("file = years.csv, target = y, ignore = [b]")).objective();
      Reference ofBoth = Reference.solve(problem("file = years.csv, target = y, rescale = false"));
      assertThat(ofBoth.kind()).isEqualTo(Reference.Kind.OPTIMAL);
      assertThat(ofBoth.objective()).isCloseTo(ofOne, within(1e-9 * ofOne));
    }
  }

  private static String timesInTwoUnits(double first, double step, double factor) {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("a,z,b,y\n");
    for (int r = 0; r < 60; r++) {
      int steps = random.nextInt(35);
      double time = first + step * steps;
      double z = random.nextGaussian();
      double y = z + steps / 10.0 + random.nextGaussian();
      rows.append(time + "," + z + "," + factor * time + "," + y + "\n");
    }
    return rows.toString();
  }

  private String notes(String keys) {
    Configuration loaded = folder.table(keys + ", target = y");
    loaded.spec();
    return String.join("\n", loaded.notes());
  }

  @Test
  void everyVariableGetsANameOfItsOwn() {
    folder.write("names.csv", "a,a,intercept,y\n1,1,1,2\n2,2,1,3\n");
    Configuration loaded = folder.table("file = names.csv, target = y");
    assertThat(loaded.spec().problem().variables())
        .containsExactly("a", "a_2", "intercept_2", "intercept");
    assertThat(loaded.notes()).contains("constant in every row: \"intercept\"");
  }

  @Test
  void aWideTableOnManyNodesIsRefusedWithTheMemoryThatItNeeds() {
    folder.write("wide.svm", "1 1:1 999999:2\n".repeat(1000));
    assertRefused(
        () ->
            folder
                .load(
                    "problem { kind = table, file = wide.svm }\n"
                        + "network.graph { kind = ring, nodes = 1000 }")
                .spec(),
        "1,000 nodes needs about ~ -Xmx");
  }

  private Problem problem(String keys) {
    return folder.table(keys).spec().problem();
  }

  private static double[] solution(Problem problem) {
    return inUserUnits(problem, Reference.solve(problem).solution());
  }

  private static double[] inUserUnits(Problem problem, double[] x) {
    double[] beta = new double[x.length];
    problem.units().toUser(x, beta);
    return beta;
  }

  public static double deviation(double[][] rows, int k) {
    double mean = Arrays.stream(rows).mapToDouble(row -> row[k]).sum() / rows.length;
    return Math.sqrt(
        Arrays.stream(rows).mapToDouble(row -> (row[k] - mean) * (row[k] - mean)).sum()
            / rows.length);
  }
}
