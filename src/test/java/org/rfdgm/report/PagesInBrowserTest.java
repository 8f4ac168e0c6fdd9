package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;

/** The pages' charts and controls, and what holds for a page as a whole. */
class PagesInBrowserTest extends BrowserTest {
  private static final String QUICK = Stroke.ofMethod("rfdgm").color();
  private static final String SLOW = Stroke.ofMethod("subgradient").color();
  private static final String CHART = "#errors .frame";
  private static final String SAVE = "#errors [name=save]";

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

  private static List<String> tip() throws Exception {
    return browser.texts("#errors .tip:not([hidden]) strong");
  }

  /** Returns the numbers along the first chart's x axis. */
  private static List<String> ticks() throws Exception {
    return browser.texts("#errors .panel:first-child text[y='248']");
  }

  @Test
  void theKeyboardReadsValuesAndZoomsAndKeepsItsFocus() throws Exception {
    open(Examples::writeComparison, 1200);
    browser.on(".panel button", "e => e.focus()");
    browser.press("Tab");
    assertThat(tip()).containsExactly("Round 0");
    browser.press("PageDown", "PageDown", "PageDown", "ArrowRight", "ArrowLeft");
    assertThat(browser.texts(".tip:not([hidden]) :is(strong, b)")).startsWith("Round 30", "0.001");
    browser.press("+", "+");
    assertThat(ticks()).containsExactly("20", "25", "30", "35", "40");
    browser.press("End");
    assertThat(tip()).containsExactly("Round 100");
    assertThat(ticks()).startsWith("75").endsWith("100");
    browser.press("-");
    assertThat(ticks()).startsWith("50").endsWith("100");

    browser.on("[name=whole]", "e => e.focus()");
    browser.press("Enter");
    assertThat(ticks()).startsWith("0").endsWith("100");
    assertThat(browser.evaluate("document.activeElement.textContent")).isEqualTo("Zoom out");
  }

  @Test
  void aFingerReadsValuesThatStayOnANarrowScreenAndZooms() throws Exception {
    open(Examples::writeComparison, 390);
    for (double share : new double[] {0.02, 0.5, 0.98}) {
      browser.touch(CHART, share);
      assertThat(tip()).containsExactly("Round " + Math.round(100 * share));
      assertThat(
              browser.on(
                  ".tip",
                  "e => { const b = e.getBoundingClientRect(); return b.left >= 0 && b.right <= document.documentElement.clientWidth }"))
          .isEqualTo(true);
    }
    browser.touch(CHART, 0.18, 0.3, 0.5, 0.62);
    assertThat(ticks()).containsExactly("20", "40", "60");
  }

  @Test
  void noLabelShrinksOnANarrowScreen() throws Exception {
    open(390, "run", "conf/paper.conf", "--set", "stop.rounds=20");
    String sizes =
        "[...document.querySelectorAll('svg text')].map(e => parseFloat(getComputedStyle(e).fontSize) * Math.hypot(e.getScreenCTM().a, e.getScreenCTM().b))";
    assertThat(browser.texts(".drawing text")).hasSizeGreaterThan(30);
    assertThat((Double) browser.evaluate("Math.min(..." + sizes + ")")).isGreaterThan(11.9);
  }

  @Test
  void afterBackTheControlsAndTheChartsBothShowTheChoicesMade() throws Exception {
    open(Examples.run(Examples.path(4, 30)));
    set("#errors select", "messages", "change");
    browser.click("#errors [name=log]");
    browser.click("#estimates .legend button");
    set("[name=slider]", "7", "input");
    List<String> before = browser.texts(".chart text, output, [aria-pressed=false]");
    browser.load(() -> browser.on("a[href='result.json']", "e => e.click()"));
    assertThat(browser.texts("pre")).singleElement().asString().contains("\"status\"");
    browser.load(
        () -> browser.send("Runtime.evaluate", new Json().put("expression", "history.back()")));

    assertThat(browser.texts(".chart text, output, [aria-pressed=false]"))
        .isEqualTo(before)
        .contains("Messages");
    assertThat(browser.on("#errors select", "e => e.value")).isEqualTo("messages");
    assertThat(browser.on("#errors [name=log]", "e => e.checked")).isEqualTo(true);
    assertThat(browser.on("[name=slider]", "e => e.value")).isEqualTo("7");
  }

  /** Printing narrows the page and runs no script in between, as the change of width here. */
  @Test
  void onPaperAFrameShrinksWithItsCurves() throws Exception {
    open(Examples::writeComparison, 1200);
    browser.send("Emulation.setEmulatedMedia", new Json().put("media", "print"));
    Object offsets =
        browser.on(
            "main",
            """
            main => {
              main.style.width = '700px';
              const [panel, frame, curve] = ['.panel', '.frame', '[clip-path] > [stroke="%s"]']
                .map(part => main.querySelector(part).getBoundingClientRect());
              return [frame.left - curve.left, frame.right - curve.right, Math.max(0, frame.right - panel.right)]
                .map(offset => Math.abs(Math.round(offset)));
            }
            """
                .formatted(SLOW));
    browser.send("Emulation.setEmulatedMedia", new Json().put("media", ""));
    assertThat(offsets).isEqualTo(List.of(0.0, 0.0, 0.0));
  }
}
