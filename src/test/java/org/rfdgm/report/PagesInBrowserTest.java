package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.Stop;

/** The pages in headless Chromium. Every test also ends with no complaint and no request. */
class PagesInBrowserTest {
  private static final String QUICK = Stroke.ofMethod("rfdgm").color();
  private static final String SLOW = Stroke.ofMethod("subgradient").color();
  private static final String CHART = "#errors .frame";
  private static final String SAVE = "#errors [name=save]";

  @TempDir static Path scratch;
  private static Browser browser;

  private Path page;

  @BeforeAll
  static void startBrowser() throws Exception {
    Optional<Path> program = Browser.find();
    if (program.isEmpty()) {
      String notice = "no Chromium on the PATH or in the variable CHROME: the pages are not tested";
      assertThat(Boolean.getBoolean("rfdgm.requireBrowser")).withFailMessage(notice).isFalse();
      System.err.println("NOTICE: " + notice);
      abort(notice);
    }
    browser = new Browser(program.orElseThrow(), scratch);
  }

  @AfterAll
  static void stopBrowser() throws Exception {
    if (browser != null) {
      browser.kill();
    }
  }

  @AfterEach
  void thePageWasQuietAndOffline() throws Exception {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }

  private void open(Consumer<Path> writer, int width) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "page");
    writer.accept(folder);
    page = folder.resolve("report.html");
    browser.open(page, width);
    browser.awaitTrue("document.querySelector('output')?.textContent !== ''");
  }

  private void open(Result result) throws Exception {
    open(folder -> RunFiles.write(folder, result, List.of(Examples.MARKUP)), 1200);
  }

  /**
   * Returns the length in pixels of the curves of one color in the first chart under a selector.
   */
  private static double pixels(String selector, String color) throws Exception {
    return (Double)
        browser.on(
            selector + " .chart",
            """
            chart => [...chart.querySelectorAll('[clip-path] > [stroke="%s"]')]
              .reduce((sum, curve) => sum + curve.getTotalLength(), 0)
            """
                .formatted(color));
  }

  private static void set(String selector, String value, String event) throws Exception {
    browser.on(
        selector,
        "e => { e.value = '" + value + "'; e.dispatchEvent(new Event('" + event + "')) }");
  }

  private static List<String> valuesAt(double share) throws Exception {
    browser.mouse("mouseMoved", CHART, share);
    return browser.texts("#errors .tip:not([hidden]) :is(strong, b, small:not(:empty))");
  }

  @Test
  void aRunShowsItsStatusErrorsSolutionAndEstimates() throws Exception {
    open(Examples.run(Examples.path(4, 400)));
    assertThat(browser.texts(".status strong")).containsExactly("completed after 400 rounds");
    assertThat(browser.texts(".solution td")).containsExactly("price", "1.5", "1.5", "1.5", "1.5");
    assertThat(browser.texts("#errors .chart > svg")).hasSize(2);
    assertThat(pixels("#errors", QUICK)).isGreaterThan(100);
    assertThat(pixels("#estimates", Stroke.ofNode(2).color())).isGreaterThan(50);
  }

  @Test
  void theSliderStepsThroughTheRounds() throws Exception {
    open(Examples.run(Examples.path(4, 30)));
    assertThat(browser.texts("output"))
        .containsExactly("Round 1: 4 messages; node n0 has reached 1 of 3 others");
    set("[name=slider]", "2", "input");
    assertThat(browser.texts("output"))
        .containsExactly("Round 2: 2 messages; node n0 has reached 2 of 3 others");
    assertThat((String) browser.on(".active", "e => e.getAttribute('d')"))
        .matches("M\\d+,\\d+L\\d+,\\d+");
    browser.click("#network circle:last-of-type");
    set("[name=slider]", "29", "input");
    browser.click("[name=play]");
    browser.awaitTrue("document.querySelector('[name=play]').textContent === 'Play'");
    assertThat(browser.texts("output"))
        .containsExactly("Round 30: 2 messages; node n3 has reached 3 of 3 others");
  }

  @Test
  void idsAndNamesStayTextOnThePageAndInItsFigures() throws Exception {
    open(Examples.run(Examples.path(Examples.AWKWARD_IDS, Examples.MARKUP, 30)));
    browser.mouse("mouseMoved", "#estimates .frame", 0.5);
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.texts(".solution td, #estimates h3, .notes li, #network title"))
        .filteredOn(Examples.MARKUP::equals)
        .hasSize(4);
    assertThat(Examples.labels(browser.save("#estimates [name=save]", "estimates.svg")))
        .contains(Examples.MARKUP, "node {{script}} & \"Zoë\"");
    assertThat(Examples.labels(browser.save("#network [name=save]", "network-1.svg")))
        .contains("=1+1");
  }

  @Test
  void thePolicyRefusesAnyOtherScript() throws Exception {
    open(Examples.run(Examples.path(2, 1)));
    browser.evaluate(
        "document.body.append(Object.assign(document.createElement('script'),"
            + " {text: 'document.title = 1'}))");
    assertThat(browser.evaluate("document.title")).isEqualTo("rfdgm on 2 nodes: completed");
    assertThat(browser.complaints()).singleElement().asString().contains("script-src");
    browser.open(page, 1200);
  }

  @Test
  void runsWithLittleToDrawSayWhy() throws Exception {
    open(Examples.failedAtOnce());
    assertThat(browser.texts(".status.unsolved"))
        .singleElement()
        .asString()
        .contains("<b>no state</b>");
    assertThat(browser.texts("h2")).containsExactly("Files beside this page");
    thePageWasQuietAndOffline();

    open(Examples.run(Examples.path(1, 0).withReference(false)));
    assertThat(browser.texts(".empty")).contains("Consensus error: exactly 0 throughout");
  }

  @Test
  void aDivergedRunIsDrawnWithAdviceAndNotCalledASolution() throws Exception {
    Map<String, Double> settings = Map.of("gamma", 0.0, "kappa", 0.0, "step", 1e6);
    open(Examples.run(Examples.path(4, 400).with(Methods.named("rfdgm", settings))));
    assertThat(browser.texts(".status.unsolved p")).contains(Status.DIVERGED.advice());
    assertThat(browser.texts("h2")).contains("Last iterate").doesNotContain("Solution");
    assertThat(pixels("#errors", QUICK)).isGreaterThan(20);
  }

  @Test
  void aSeriesSwitchedOffLeavesTheChartsAndTheSavedFigure() throws Exception {
    open(Examples::writeComparison, 1200);
    assertThat(browser.texts(".legend button")).containsExactly("quick", "slow", Examples.MARKUP);
    assertThat(pixels("#errors", QUICK)).isGreaterThan(100);
    assertThat(Examples.curves(browser.save(SAVE, "errors.svg"), QUICK)).hasSize(4);

    browser.click(".legend button");
    assertThat(pixels("#errors", QUICK)).isZero();
    String saved = browser.save(SAVE, "errors.svg");
    assertThat(Examples.labels(saved)).contains("slow").doesNotContain("quick");
    assertThat(Examples.curves(saved, QUICK)).isEmpty();
    assertThat(Examples.curves(browser.save(".panel button", "errors-1.svg"), SLOW)).hasSize(1);
  }

  @Test
  void panelsOfOneMeasureShareTheirRangeAndAZeroAtTheStartDrawsNoLine() throws Exception {
    List<List<ComparisonRow>> variants =
        List.of(
            List.of(
                Examples.row(
                    "a", "m", "rfdgm", Examples.trace(2, k -> k == 0 ? 0 : 100.0 / k / k))),
            List.of(Examples.row("b", "m", "rfdgm", Examples.trace(2, k -> 1))));
    open(folder -> Examples.write(folder, Map.of("figure.measures", "consensus"), variants), 1200);
    assertThat(Examples.curves(browser.save(SAVE, "errors.svg"), QUICK))
        .containsExactly("M173 0L346 69.2", "M0 230L173 230L346 230");
  }

  @Test
  void theReplayShowsWhichWayMessagesGoAndWhichAreLost() throws Exception {
    Transmission lossy = Transmission.seeded(3).withLoss(0.5);
    Schedule ring =
        Schedules.repeating(
            3, List.of(Edges.arcs(new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 0})));
    Problem problem = Examples.path(3, 0).problem();
    open(
        Examples.run(
            RunSpec.of(
                problem,
                Schedules.withTransmission(ring, lossy),
                Methods.named("push-diging"),
                new Stop(12, 0, null))));
    assertThat(browser.texts(".description dd"))
        .contains("3 nodes, directed; 3 arcs in all", "50% of the messages are lost");
    int reached = 0;
    for (int round = 0; round < 12; round++) {
      int now = round;
      long lost =
          IntStream.range(0, 3)
              .filter(i -> lossy.lateness(i, (i + 1) % 3, now) == Transmission.LOST)
              .count();
      // Information goes round the ring one way, and only by a message that arrives.
      reached += reached < 2 && lossy.lateness(reached, reached + 1, round) == 0 ? 1 : 0;
      set("[name=slider]", Integer.toString(round + 1), "input");
      assertThat(browser.texts("output"))
          .containsExactly(
              "Round %d: 3 messages%s; node n0 has reached %d of 2 others"
                  .formatted(round + 1, lost > 0 ? ", " + lost + " lost" : "", reached));
      assertThat(browser.on(".lost", "e => e.getAttribute('d').split('M').length - 1"))
          .isEqualTo(3.0 * lost);
    }
  }

  @Test
  void valuesUnderThePointerFollowTheAxisAndTheZoom() throws Exception {
    open(Examples::writeComparison, 1200);
    assertThat(valuesAt(0.3))
        .containsExactly("Round 30", "0.001", "4.6e−4 to 0.0032", "0.0323", "1e210");
    set("#errors select", "messages", "change");
    assertThat(valuesAt(0.2)).startsWith("200 messages", "0.01");
    browser.click("#errors [name=log]");
    assertThat(valuesAt(0.5)).startsWith("100 messages", "0.1");

    browser.mouse("mousePressed", CHART, 0.5);
    browser.mouse("mouseMoved", CHART, 0.9);
    browser.mouse("mouseReleased", CHART, 0.9);
    browser.awaitTrue("document.querySelector('[name=whole]').ariaDisabled === 'false'");
    assertThat(valuesAt(0.5)).startsWith("250 messages");
    assertThat(Examples.labels(browser.save(SAVE, "errors.svg"))).contains("Messages", "400");
    browser.click("[name=whole]");
    assertThat(valuesAt(0.5)).startsWith("100 messages");
  }

  @Test
  void aNarrowWindowNeedsNoSidewaysScrolling() throws Exception {
    Result result = Examples.run(Examples.path(Examples.AWKWARD_IDS, "long".repeat(50), 30));
    open(folder -> RunFiles.write(folder, result, List.of()), 360);
    assertThat(browser.on("html", "e => e.scrollWidth - e.clientWidth")).isEqualTo(0.0);
  }
}
