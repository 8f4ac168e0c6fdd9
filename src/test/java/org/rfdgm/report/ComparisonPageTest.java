package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.report.Examples.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Sample;

class ComparisonPageTest {
  private static final Stroke STROKE = Stroke.ofMethod("rfdgm");

  private static String figure(Measure measure, List<Sample> trace) {
    Curve curve = Curve.median("only", STROKE, List.of(trace), measure);
    return SvgFigure.of(List.of(measure.panel("", List.of(curve))));
  }

  @Test
  void theFigureHasBothErrorsForEachVariant(@TempDir Path folder) throws Exception {
    Examples.comparison().write(folder);
    String svg = Files.readString(folder.resolve("figure.svg"));
    assertThat(Examples.labels(svg))
        .containsSubsequence(
            "(a) period = 5",
            "Optimality error",
            "(b) period = 5",
            "Consensus error",
            "(c) period = 20",
            "(d) period = 20")
        .containsOnlyOnce("quick", "slow", Examples.MARKUP)
        .doesNotContain("absent");
    assertThat(Examples.curves(svg, STROKE.color())).hasSize(4);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("absent (period = 20): needs smooth objectives")
        .contains("<th colspan=\"2\">period = 5</th>", "<small>18 to 24</small>")
        .doesNotContain("<img");
  }

  @Test
  void neitherADivergedNorAnExactMethodFlattensTheOthers(@TempDir Path folder) throws Exception {
    Examples.comparison().write(folder);
    assertThat(Examples.labels(Files.readString(folder.resolve("figure.svg"))))
        .contains("10−6", "10−2", "104")
        .doesNotContain("10−8", "106");
  }

  @Test
  void decadesAreEvenlySpacedZeroIsBelowThePanelAndNanIsAGap() throws Exception {
    double[] errors = {100, 10, 1, Double.NaN, 100, 0, 10};
    String svg = figure(Measure.CONSENSUS, trace(6, k -> errors[k]));
    assertThat(Examples.curves(svg, STROKE.color()))
        .containsExactly("M0 0L57.7 115L115.3 230M230.7 0L288.3 460L346 115");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN, Double.MIN_VALUE, -Double.MAX_VALUE, 1e-320, 7})
  void anyConstantTraceGivesAFigure(double value) throws Exception {
    List<Sample> trace = List.of(new Sample(0, value, value, value, 0, 0, 0, 0));
    for (Measure measure : Measure.values()) {
      assertThat(Examples.labels(figure(measure, trace)))
          .hasSizeBetween(10, 25)
          .doesNotContain("NaN", "inf");
    }
  }

  @Test
  void runsThatEndedEarlyStayInTheMedian() {
    List<List<Sample>> seeds =
        List.of(
            trace(1, k -> k == 0 ? 5 : 0.5),
            trace(3, k -> 4 - k),
            trace(2, k -> k < 2 ? 9 : Double.NaN));
    Curve curve = Curve.median("m", STROKE, seeds, Measure.OPTIMALITY);
    assertThat(curve.values()).containsExactly(5, 3, 2, 1);
    assertThat(curve.range().low()).containsExactly(4, 0.5, 0.5, 0.5);
    assertThat(curve.range().high()).containsExactly(9, 9, Double.NaN, Double.NaN);
  }

  @Test
  void theMedianOfTwoSeedsLiesBetweenThem() {
    List<List<Sample>> seeds = List.of(trace(0, k -> 1), trace(0, k -> 4));
    assertThat(Curve.median("m", STROKE, seeds, Measure.CONSENSUS).values()).containsExactly(2.5);
  }

  @Test
  void builtInMethodsShareNeitherColorNorDash() {
    List<Stroke> strokes = Methods.names().stream().map(Stroke::ofMethod).toList();
    assertThat(strokes).extracting(Stroke::color).doesNotHaveDuplicates();
    assertThat(strokes).extracting(Stroke::dash).doesNotHaveDuplicates();
  }

  @Test
  void aMethodKeepsItsStrokeWhateverItIsComparedWith() {
    Map<String, String> methods = new LinkedHashMap<>();
    for (int k = 0; k < 30; k++) {
      methods.put("admm " + k, "admm");
    }
    methods.put("plain", "rfdgm");
    Map<String, Stroke> strokes = Stroke.byLabel(methods);
    assertThat(strokes.get("plain")).isEqualTo(STROKE);
    assertThat(strokes.values()).hasSize(31).doesNotHaveDuplicates();
  }
}
