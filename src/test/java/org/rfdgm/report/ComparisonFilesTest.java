package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.rfdgm.report.Examples.row;
import static org.rfdgm.report.Examples.trace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Sample;
import org.w3c.dom.Element;

class ComparisonFilesTest {
  private static final String COLOR = Stroke.ofMethod("rfdgm").color();

  @TempDir Path folder;

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** Draws the consensus error of one trace for each variant. */
  private String figure(Map<String, ?> settings, List<List<Sample>> traces) throws IOException {
    Map<String, Object> all = new HashMap<>(Map.of("figure.measures", "consensus"));
    all.putAll(settings);
    List<List<ComparisonRow>> variants = new ArrayList<>();
    traces.forEach(
        trace -> variants.add(List.of(row("v" + variants.size(), "only", "rfdgm", trace))));
    Examples.write(folder, all, variants);
    return read("figure.svg");
  }

  /** Returns a panel's curve in percent of its box, from the bottom left. */
  private static String shares(String svg, int panel) throws Exception {
    Element box = Examples.elements(svg, "rect").get(1 + panel);
    ToDoubleFunction<String> side = name -> Double.parseDouble(box.getAttribute(name));
    return Pattern.compile("([-.\\d]+) ([-.\\d]+)")
        .matcher(Examples.curves(svg, COLOR).get(panel))
        .replaceAll(
            point ->
                Math.round(
                        100
                            * (Double.parseDouble(point.group(1)) - side.applyAsDouble("x"))
                            / side.applyAsDouble("width"))
                    + " "
                    + Math.round(
                        100
                            - 100
                                * (Double.parseDouble(point.group(2)) - side.applyAsDouble("y"))
                                / side.applyAsDouble("height")));
  }

  private static List<List<ComparisonRow>> aDozenMethods(int variants) {
    List<String> names =
        Methods.names().subList(Methods.names().size() - 12, Methods.names().size());
    return IntStream.range(0, variants)
        .mapToObj(
            v ->
                names.stream()
                    .map(
                        name ->
                            row(
                                "network.faults.message-loss = 0." + v,
                                name,
                                name,
                                trace(50, k -> Math.pow(10, -k * names.indexOf(name) / 50.0))))
                    .toList())
        .toList();
  }

  @Test
  void theFigureAndThePageShowEveryVariantAndMethodThatRan() throws Exception {
    Examples.writeComparison(folder);
    String svg = read("figure.svg");
    assertThat(Examples.labels(svg))
        .containsSubsequence(
            "(a) period = 5",
            "Optimality error",
            "(b) period = 20",
            "(c) period = 5",
            "Consensus error")
        .containsOnlyOnce("quick", "slow", Examples.MARKUP)
        .doesNotContain("absent");
    assertThat(Examples.curves(svg, COLOR)).hasSize(4);
    assertThat(read("report.html"))
        .contains(
            "absent: does not apply: needs smoothness",
            "<h3>period = 5</h3>",
            "<small>18 to 24</small>")
        .doesNotContain("<img");
  }

  @Test
  void neitherADivergedNorAnExactMethodFlattensTheOthers() throws Exception {
    Examples.writeComparison(folder);
    // The typical curve runs from 1 to just below 0.01, so the axis runs from 1e4 to 10^-6.5.
    assertThat(shares(read("figure.svg"), 0)).startsWith("M0 62L").contains("L65 0L");
  }

  @Test
  void aDivergedMethodLeavesALinearPanelToo() throws Exception {
    String svg =
        figure(
            Map.of("figure.log-y", false),
            List.of(trace(1, k -> 10 - 10 * k), trace(1, k -> k == 0 ? 0 : 1e12)));
    // The axis runs from 0 to 50, with a twentieth to spare at each end.
    assertThat(shares(svg, 0)).isEqualTo("M0 23L100 5");
  }

  @Test
  void decadesAreEvenlySpacedAndNanIsAGap() throws Exception {
    double[] errors = {100, 10, 1, Double.NaN, 100, 10};
    assertThat(shares(figure(Map.of(), List.of(trace(5, k -> errors[k]))), 0))
        .isEqualTo("M0 100L20 50L40 0M80 100L100 50");
  }

  @Test
  void zerosAtTheStartDrawNoLineAndALaterOneLeavesThePanel() throws Exception {
    double[] errors = {0, 0, 100, 1, 0};
    assertThat(shares(figure(Map.of(), List.of(trace(4, k -> errors[k]))), 0))
        .startsWith("M50 100L75 0L100 -");
  }

  @Test
  void panelsOfOneMeasureShareTheirRange() throws Exception {
    String svg = figure(Map.of(), List.of(trace(1, k -> k == 0 ? 1e4 : 1e3), trace(2, k -> 1)));
    assertThat(shares(svg, 0)).isEqualTo("M0 100L50 75");
    assertThat(shares(svg, 1)).isEqualTo("M0 0L50 0L100 0");
  }

  @Test
  void theUserPicksTheAxesTheirRangesAndTheTitles() throws Exception {
    String svg =
        figure(
            Map.of(
                "figure.x",
                "messages",
                "figure.log-x",
                true,
                "figure.x-range",
                List.of(10, 40),
                "figure.log-y",
                false,
                "figure.y-range.consensus",
                List.of(0, 10),
                "figure.y-label",
                "Spread",
                "figure.title",
                "Above all",
                "figure.titles",
                List.of("Sparse"),
                "figure.width",
                "12.7cm"),
            List.of(trace(2, k -> 5 - k)));
    assertThat(shares(svg, 0)).isEqualTo("M0 40L50 30");
    assertThat(Examples.labels(svg)).contains("Messages", "Spread", "Above all", "Sparse", "20");
    assertThat(svg).contains("width=\"360pt\"");
  }

  @Test
  void overlaidVariantsShareOnePanel() throws Exception {
    String svg =
        figure(Map.of("figure.overlay", true), List.of(trace(2, k -> 1), trace(2, k -> 2)));
    assertThat(Examples.elements(svg, "clipPath")).hasSize(1);
    assertThat(Examples.labels(svg)).contains("v0", "v1");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN, Double.MIN_VALUE, -Double.MAX_VALUE, 1e-320, 7})
  void anyConstantTraceGivesAFigure(double value) throws Exception {
    List<Sample> trace = List.of(new Sample(0, value, value, value, 0, 0, 0, 0));
    String svg =
        figure(
            Map.of("figure.measures", List.of("optimality", "objective", "distance")),
            List.of(trace));
    assertThat(Examples.labels(svg)).hasSizeBetween(15, 70).doesNotContain("NaN", "inf");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void atColumnWidthAllTextIsLegibleEmbeddedAndClearOfOtherText(int variants) throws Exception {
    assertThat(Examples.write(folder, Map.of(), aDozenMethods(variants))).isEmpty();
    List<TextPosition> letters = new ArrayList<>();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("figure.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(3.5f * 72);
      PDResources resources = pdf.getPage(0).getResources();
      assertThat(resources.getFont(resources.getFontNames().iterator().next()).isEmbedded())
          .isTrue();
      new PDFTextStripper() {
        @Override
        protected void processTextPosition(TextPosition letter) {
          letters.add(letter);
        }
      }.getText(pdf);
    }
    assertThat(letters.stream().map(TextPosition::getUnicode).collect(Collectors.joining()))
        .isEqualTo(String.join("", Examples.labels(read("figure.svg"))));
    assertThat(letters)
        .allMatch(
            letter ->
                letter.getFontSize() >= 7 && letter.getX() >= 0 && letter.getEndX() <= 252.01);
    List<TextPosition> level = letters.stream().filter(letter -> letter.getDir() == 0).toList();
    for (int k = 0; k < level.size(); k++) {
      TextPosition a = level.get(k);
      assertThat(level.subList(0, k))
          .noneMatch(
              b ->
                  Math.abs(a.getY() - b.getY()) < 6
                      && a.getX() < b.getEndX() - 0.1
                      && b.getX() < a.getEndX() - 0.1);
    }
  }

  @Test
  void thePdfIsTheSameEveryTimeAndWarnsOfCharactersThatItLacks() throws Exception {
    List<List<ComparisonRow>> variants =
        List.of(List.of(row("", "γ я 方法", "rfdgm", trace(2, k -> 1))));
    Examples.write(folder.resolve("again"), Map.of(), variants);
    assertThat(Examples.write(folder, Map.of(), variants))
        .satisfiesExactly(
            tex -> assertThat(tex).contains("summary.tex", "\"я方法\""),
            pdf -> assertThat(pdf).contains("figure.pdf", "\"方法\""));
    assertThat(folder.resolve("figure.pdf"))
        .hasSameBinaryContentAs(folder.resolve("again/figure.pdf"));
  }

  @Test
  void runsThatEndedEarlyStayInTheMedian() {
    ComparisonRow row =
        row(
            "",
            "m",
            "rfdgm",
            trace(1, k -> k == 0 ? 5 : 0.5),
            trace(3, k -> 4 - k),
            trace(2, k -> k < 2 ? 9 : Double.NaN));
    Curve curve = Curve.medians("m", Stroke.REFERENCE, row).apply(Measure.OPTIMALITY);
    assertThat(curve.values()).containsExactly(5, 3, 2, 1);
    assertThat(curve.range().low()).containsExactly(4, 0.5, 0.5, 0.5);
    assertThat(curve.range().high()).containsExactly(9, 9, Double.NaN, Double.NaN);
  }

  @Test
  void theMedianOfTwoSeedsLiesBetweenThem() {
    ComparisonRow row = row("", "m", "rfdgm", trace(0, k -> 1), trace(0, k -> 4));
    assertThat(Curve.medians("m", Stroke.REFERENCE, row).apply(Measure.CONSENSUS).values())
        .containsExactly(2.5);
  }

  @Test
  void anyDozenMethodsShareNoColorDashOrMarker() {
    for (int seed = 0; seed < 20; seed++) {
      List<String> names = new ArrayList<>(Methods.names());
      names.addAll(List.of("mine", "yours"));
      Collections.shuffle(names, new Random(seed));
      Collection<Stroke> strokes =
          Stroke.byLabel(
                  names.stream().limit(12).collect(Collectors.toMap(name -> name, name -> name)))
              .values();
      assertThat(strokes).hasSize(12).extracting(Stroke::color).doesNotHaveDuplicates();
      assertThat(strokes).extracting(Stroke::dash).doesNotHaveDuplicates();
      assertThat(strokes).extracting(Stroke::marker).doesNotHaveDuplicates();
    }
  }

  @Test
  void aMethodKeepsItsStrokeAmongMany() {
    Map<String, String> methods = new LinkedHashMap<>();
    for (int k = 0; k < 30; k++) {
      methods.put("admm " + k, "admm");
    }
    methods.put("plain", "rfdgm");
    Map<String, Stroke> strokes = Stroke.byLabel(methods);
    assertThat(strokes.get("plain").color()).isEqualTo("#D55E00");
    assertThat(strokes.values()).hasSize(31).doesNotHaveDuplicates();
  }

  @Test
  void aMethodThatDoesNotApplyLeavesTheOthersTheirStrokes() throws Exception {
    List<List<String>> drawn = new ArrayList<>();
    for (List<Sample> first : List.of(trace(2, k -> 1), List.<Sample>of())) {
      ComparisonRow other = row("", "nids", "nids", trace(2, k -> 1));
      ComparisonRow clashing = row("", "rfdgm", "rfdgm", first);
      Examples.write(folder, Map.of(), List.of(List.of(clashing, other)));
      drawn.add(Examples.curves(read("figure.svg"), "#0072B2"));
    }
    assertThat(drawn.get(1)).hasSize(2).isEqualTo(drawn.get(0));
  }

  @Test
  void svgTextKeepsItsWidthWhateverFontAViewerTakes() throws Exception {
    // In Helvetica each digit is 0.556 of the font size wide.
    assertThat(Examples.elements(figure(Map.of(), List.of(trace(100, k -> 1))), "text"))
        .filteredOn(text -> text.getTextContent().equals("100"))
        .extracting(text -> text.getAttribute("textLength"))
        .containsExactly("13.35");
  }

  @Test
  void theTableHoldsTheMediansWithTheBestFirst() throws IOException {
    Examples.writeComparison(folder);
    assertThat(read("summary.tex"))
        .containsSubsequence(
            "\\toprule",
            "Method & $10^{-2}$ & $10^{-4}$ & $10^{-6}$",
            "quick & $\\mathbf{20}$ & $\\mathbf{40}$ & $\\mathbf{60}$ & $1.0{\\cdot}10^{-10}$",
            "slow & $99$ & -- & -- & $9.9{\\cdot}10^{-3}$",
            "absent & \\multicolumn{5}{c}{not applicable}",
            "\\bottomrule");
  }

  @Test
  void theTableCompilesAloneAndInAPaperWhateverTheLabelsHold() throws Exception {
    String label = "[*] 50% a_b #1 & $x^2$ {~} \\input{none} <|> \"q\" !` -- Zoë í γΔλ 方\u0007\n😀";
    Examples.write(
        folder,
        Map.of(),
        List.of(List.of(row(label, label, "rfdgm", trace(2000, k -> 10 / Math.pow(k + 1, 2))))));
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\begin{table}\\input{summary}\\end{table}The end.\\end{document}");
    for (String name : List.of("summary", "paper")) {
      assertThat(pdflatex(name)).as(() -> name + ".tex compiles").isZero();
      try (PDDocument pdf = Loader.loadPDF(folder.resolve(name + ".pdf").toFile())) {
        assertThat(new PDFTextStripper().getText(pdf))
            .contains(
                "50%",
                "#1 & $x",
                "input{none}",
                "[U+65B9]",
                "γ",
                name.equals("paper") ? "The end." : "Method");
      }
    }
  }

  private int pdflatex(String name) throws InterruptedException {
    try {
      return new ProcessBuilder("pdflatex", "-interaction=batchmode", "-halt-on-error", name)
          .directory(folder.toFile())
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .waitFor();
    } catch (IOException e) {
      String notice = "no pdflatex on the PATH: summary.tex is not compiled";
      assertThat(Boolean.getBoolean("rfdgm.requireBrowser")).withFailMessage(notice).isFalse();
      return abort(notice);
    }
  }
}
