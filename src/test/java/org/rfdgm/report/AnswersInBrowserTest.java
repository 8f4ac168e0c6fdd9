package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.run.Sample;
import org.rfdgm.util.Text;

/** What a page says of a run or a comparison. */
class AnswersInBrowserTest extends BrowserTest {

  private static final String GREEN = "rgb(0, 158, 115)";

  private static Object bannerColor() throws Exception {
    return browser.on(".status", "e => getComputedStyle(e).borderLeftColor");
  }

  /** Returns the banner's sentences, after checking that the terminal has each of them. */
  private static List<String> verdict(String terminal) throws Exception {
    List<String> sentences = browser.texts("div.status p:not(:first-child)");
    assertThat(terminal.lines()).containsSubsequence(sentences);
    return sentences;
  }

  private static Map<String, String> cards() throws Exception {
    List<String> texts = browser.texts(".figures :is(dt, dt + dd)");
    return IntStream.range(0, texts.size() / 2)
        .boxed()
        .collect(Collectors.toMap(k -> texts.get(2 * k), k -> texts.get(2 * k + 1)));
  }

  @Test
  void thePapersRunSaysWhereItHasSettledAndWhatToDo() throws Exception {
    assertThat(verdict(open(1200, "run", "conf/paper.conf")))
        .startsWith("The objective has settled 1.4% from the optimum, F* = -54.2975.")
        .anyMatch(sentence -> sentence.contains("method.name=rfdgm-recentered"));
    assertThat(bannerColor()).isNotEqualTo(GREEN);

    assertThat(verdict(open(1200, "run", "conf/paper.conf", "--set", "stop.rounds=3")).get(0))
        .startsWith("The objective lies");
    assertThat(
            verdict(
                    open(
                        1200,
                        "run",
                        "conf/paper.conf",
                        "--set",
                        "stop.rounds=3",
                        "--set",
                        "reference=off"))
                .get(0))
        .endsWith("is unknown.");
    assertThat(bannerColor()).isNotEqualTo(GREEN);
  }

  /** By hand: two generators are at their limits, and the others share 310 MW at one price. */
  @Test
  void aGridShowsEachGeneratorAndDemandAgainstSupply() throws Exception {
    assertThat(verdict(open(1200, "run", "conf/grid.conf")))
        .singleElement()
        .asString()
        .startsWith("Confirmed by");
    assertThat(bannerColor()).isEqualTo(GREEN);
    assertThat(cards()).containsEntry("Demand", "520 MW");
    assertThat(cards().get("Supply")).matches("(520|519\\.999|520\\.000)\\d* MW");
    assertThat(browser.texts(".generators th")).contains("Output (MW)", "Upper limit (MW)");
    List<List<String>> generators = browser.rows(".generators");
    assertThat(generators)
        .extracting(row -> row.get(0) + " at " + row.get(1))
        .containsExactly("gen1 at 101", "gen2 at 101", "gen3 at 102", "gen4 at 201", "gen6 at 310");
    assertThat(generators).contains(List.of("gen3", "102", "120", "0", "120", "upper"));
    assertThat(browser.texts("p")).noneMatch(text -> text.contains("Shown"));

    List<String> early =
        verdict(
            open(
                1200,
                "run",
                "conf/grid.conf",
                "--set",
                "stop.rounds=4",
                "--set",
                "stop.tolerance=0"));
    double supply =
        browser.rows(".generators").stream()
            .mapToDouble(row -> Double.parseDouble(row.get(2)))
            .sum();
    assertThat(early)
        .contains("Supply is " + Text.number(520 - supply, 3) + " MW short of demand.");
    assertThat(bannerColor()).isNotEqualTo(GREEN);
  }

  @Test
  void aLoadProfileAndAPowerFlowShowTheirGenerators() throws Exception {
    open(390, "run", "conf/profile.conf", "--set", "problem.profile.factors=[1, 0.5]");
    assertThat(cards()).containsEntry("Demand", "260 MW");
    assertThat(browser.rows(".generators")).hasSize(5);
    assertThat(browser.on("html", "e => e.scrollWidth - e.clientWidth")).isEqualTo(0.0);

    assertThat(verdict(open(1200, "run", "conf/power-flow.conf", "--set", "stop.rounds=3")))
        .anyMatch(sentence -> sentence.matches("Supply .* demand.*"));
    assertThat(browser.rows(".generators")).hasSize(3);
  }

  @Test
  void anInfeasibleGridShowsItsShortfallAndNoSolution() throws Exception {
    String grid =
        Files.readString(Path.of("conf/data/grid.m")).replace("202  1  150", "202  1  435");
    Path file = Files.writeString(scratch.resolve("short.m"), grid);
    assertThat(
            verdict(open(1200, "run", "conf/grid.conf", "--set", "problem.file=\"" + file + "\"")))
        .contains(
            "Demand is 805 MW, but the generators can give at most 760 MW: the grid is short by 45 MW.");
    assertThat(cards()).containsEntry("Shortfall", "45 MW").doesNotContainKey("Price");
    assertThat(browser.texts("table, .chart")).isEmpty();
  }

  @Test
  void onlyLimitsThatTheBoundsRuleOutAreListedAsConflicts() throws Exception {
    open(1200, "run", "conf/charging.conf", "--set", "problem.upper=[25,-3,25,25,25,25]");
    assertThat(browser.rows(".conflict"))
        .containsExactly(List.of("00:00", "none", "-3", "0", "30.7", "3"));
  }

  @Test
  void aWideFitShowsItsInterceptAndLargestCoefficientsFirst() throws Exception {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder();
    IntStream.range(0, 230).forEach(k -> table.append("f").append(k).append(','));
    table.append("y\n");
    for (int r = 0; r < 80; r++) {
      double[] row = random.doubles(230, -1, 1).toArray();
      double y = 0.5 + 3 * row[215] - 8 * row[228] + row[4] + 2 * row[220];
      // In these units, f220 matters much and has a tiny coefficient.
      row[220] *= 1e6;
      Arrays.stream(row).forEach(cell -> table.append(cell).append(','));
      table.append(y).append('\n');
    }
    Files.writeString(scratch.resolve("wide.csv"), table);
    Path conf =
        Files.writeString(
            scratch.resolve("wide.conf"),
            """
        problem { kind = table, file = wide.csv, target = y, l1 = 2 }
        network.graph { kind = complete, nodes = 2 }
        """);
    String terminal = open(1200, "run", conf);

    assertThat(browser.rows(".solution"))
        .hasSize(200)
        .extracting(row -> row.get(0))
        .startsWith("intercept", "f228", "f215", "f4")
        .contains("f220");
    assertThat(browser.texts("p"))
        .anyMatch(
            text ->
                text.contains(
                    "Shown are 200 of the 231 variables; what is left out is exactly 0."));
    assertThat(terminal)
        .containsSubsequence("  intercept ", "  f228 ", "  f215 ", "  f4 ", "  f220 ");
  }

  @Test
  void aComparisonLeadsWithItsWinnerAndNamesAVariantOnce() throws Exception {
    List<Sample> quick = Examples.trace(40, k -> Math.pow(2, -k));
    List<Sample> slow = Examples.trace(40, k -> Math.pow(2, -k / 2.0));
    List<Sample> stuck = Examples.trace(40, k -> 1);
    List<List<ComparisonRow>> variants =
        List.of(
            List.of(
                Examples.row("p = 1", "a", "dgd", slow),
                Examples.row("p = 1", "=b", "admm", quick)),
            List.of(
                Examples.row("p = 2", "a", "dgd", quick),
                Examples.row("p = 2", "=b", "admm", quick)),
            List.of(
                Examples.row("p = 3", "a", "dgd", stuck),
                Examples.row("p = 3", "=b", "admm", Examples.trace(40, k -> 2))));
    Map<String, ?> settings =
        Map.of("figure.titles", List.of("One", "Two", "Three"), "figure.measures", "consensus");
    open(folder -> Examples.write(folder, settings, variants), 1200);

    assertThat(browser.texts("h1 + .winners p"))
        .startsWith(
            "One:\n=b wins: it reaches 1e-6 in 20 rounds. Next is a, which reaches 1e-6 in 40 rounds.",
            "Two:\na and =b tie: each reaches 1e-6 in 20 rounds.",
            "Three:\nNo method reaches 1e-2. a ends with the smallest error.",
            "The step was not tuned for a, =b.");
    assertThat(String.join(" ", Examples.labels(browser.save("#errors [name=save]", "errors.svg"))))
        .contains(browser.texts(".terms").get(0));
    assertThat(browser.texts("h3")).containsExactly("One", "Two", "Three", "One", "Two", "Three");
    assertThat(browser.texts(".meanings li"))
        .singleElement()
        .asString()
        .startsWith("Consensus error: the mean distance");
    assertThat(browser.save(".levels + button", "levels.csv"))
        .startsWith("level,reached by,seeds,rounds,")
        .contains("\n1e-6,'=b,1/1,20,200,");
    assertThat(browser.texts("a[href]"))
        .contains("figure.pdf", "summary.tex", "summary.csv")
        .allMatch(name -> Files.exists(page.resolveSibling(name)));
  }

  @Test
  void aSavedTableGivesRangesAColumnAndQuotesText() throws Exception {
    Table table =
        new Table(
            "made",
            List.of("name", "n"),
            List.of(List.of("a, \"b\"", "1,530\n1,000 to 2,000"), List.of("@x", "-2e-3")));
    open(
        folder ->
            OutputFile.write(
                folder.resolve("report.html"), Page.html("t", table.markup(), folder, List.of())),
        1200);
    assertThat(browser.save(".save-table", "made.csv"))
        .isEqualTo("name,n,n (detail)\n\"a, \"\"b\"\"\",1530,\"1,000 to 2,000\"\n'@x,-2e-3,\n");
  }
}
