package org.rfdgm.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.Simulation;
import org.rfdgm.cli.Cli;
import org.rfdgm.input.Folder;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.loss.builtin.Logistic;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Fits of synthetic tables under smooth losses, judged by their optimality conditions. */
class SmoothLossTest {
  @TempDir Path folder;

  private double[][] rows = {};
  private double[] counts = {};

  /** Draws counts whose means lie around exp(level), from features of which few are set. */
  private void draw(int height, int width, double level) {
    Random random = new Random(width);
    double[] truth = random.doubles(width, -0.7, 0.7).toArray();
    rows = new double[height][width];
    counts = new double[height];
    for (int r = 0; r < height; r++) {
      double[] row = rows[r];
      Arrays.setAll(row, k -> random.nextInt(width) < 5 ? random.nextGaussian() : 0);
      double mean = StrictMath.exp(level + Vectors.dot(row, truth));
      counts[r] = Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()));
    }
  }

  private Path write(String keys) {
    StringBuilder text = new StringBuilder("y");
    IntStream.range(0, rows[0].length).forEach(k -> text.append(",f").append(k));
    for (int r = 0; r < rows.length; r++) {
      text.append('\n').append(counts[r]);
      Arrays.stream(rows[r]).forEach(value -> text.append(',').append(value));
    }
    new Folder(folder).write("t.csv", text.toString());
    return new Folder(folder)
        .write(
            "run.conf",
            "problem { kind = table, file = t.csv, target = y, standardize = false, "
                + keys
                + " }\nnetwork.graph { kind = ring, nodes = 4 }");
  }

  private void assertStationary(Result result, DoubleBinaryOperator slope, double l2) {
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    double[] x = result.solution();
    int width = x.length - 1;
    double[] gradient = Dense.scaled(l2, x);
    gradient[width] = 0;
    double size = 0;
    for (int r = 0; r < rows.length; r++) {
      double force = slope.applyAsDouble(Vectors.dot(rows[r], x) + x[width], counts[r]);
      Vectors.add(force, rows[r], gradient);
      gradient[width] += force;
      size += Math.abs(force);
    }
    assertThat(Dense.largest(gradient)).isLessThan(1e-5 * size);
    assertThat(result.relativeError().orElseThrow()).isLessThan(1e-7);
  }

  private static double poissonSlope(double p, double y) {
    return StrictMath.exp(p) - y;
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 0", "3, -1.5, 0", "4, 13, 0", "90, 1, 1", "70, 9, 1"})
  void poissonFitsShortAndLongRowsWithSmallAndLargeCounts(int width, double level, double l2) {
    draw(400, width, level);
    Result result =
        Simulation.load(write("loss = poisson, l2 = " + l2))
            .sequential()
            .tolerance(1e-8)
            .rounds(3000)
            .run();
    assertStationary(result, SmoothLossTest::poissonSlope, l2);
  }

  @ParameterizedTest
  @CsvSource({"3", "70"})
  void aUsersClassReadsItsKeysAndTravelsWithThem(int width) {
    draw(300, width, 2);
    Result result =
        Simulation.load(write("loss { name = org.rfdgm.loss.OwnLoss, width = 3 }, l2 = 1"))
            .sequential()
            .tolerance(1e-8)
            .rounds(3000)
            .run();
    assertStationary(result, (p, y) -> (p - y) / StrictMath.hypot(3, p - y), 1);
    LocalProblem node = result.run().problem().nodes().get(0);
    Encoder out = new Encoder();
    node.write(out);
    double[] x = Dense.filled(width + 1, 0.5);
    assertThat(LocalProblem.read(new Decoder(out.toBytes())).value(x)).isEqualTo(node.value(x));
  }

  @Test
  void theTabledLogisticLossHasTheDigitsOfTheExactOne() {
    for (double p = -40; p < 40; p += 0.0137) {
      double exact = StrictMath.log1p(StrictMath.exp(-p));
      assertThat(new Logistic().value(p, 1)).isCloseTo(exact, within(6 * Math.ulp(exact)));
    }
  }

  @Test
  void aKeyThatTheClassDoesNotReadIsRefused() {
    draw(20, 2, 1);
    Folder.assertRefused(
        () -> Simulation.load(write("loss { name = org.rfdgm.loss.OwnLoss, widht = 3 }")),
        "widht ~ unknown key");
    Folder.assertRefused(
        () -> Simulation.load(write("loss = java.lang.String")),
        "problem.loss ~ not a LossFunction");
  }

  @Test
  void aGradientMethodTakesGradientStepsAndWarns() {
    draw(200, 2, 0.5);
    Result result =
        Simulation.load(write("loss = poisson"), "method.name=diging")
            .sequential()
            .tolerance(1e-8)
            .rounds(50_000)
            .run();
    assertStationary(result, SmoothLossTest::poissonSlope, 0);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("Lipschitz constant"));
    LocalProblem node = result.run().problem().nodes().get(0);
    assertThat(node.smooth()).isTrue();
    assertThat(node.smoothness()).isInfinite();
  }

  @Test
  void aNegativeCountIsRefusedAtItsLine() {
    draw(20, 2, 1);
    counts[5] = -2;
    Folder.assertRefused(
        () -> Simulation.load(write("loss = poisson")), "t.csv ~ line 7 ~ -2 ~ never negative");
    Folder.assertRefused(
        () -> Terms.loss(Loss.poisson(), 2, rows, counts), "entry 6 ~ never negative");
  }

  @Test
  void aFitWithoutAnOptimumSaysSo() {
    draw(60, 3, 1);
    // The first two features agree wherever the count is above 0.
    for (int r = 0; r < rows.length; r++) {
      counts[r] = r % 5 == 0 ? 0 : counts[r] + 1;
      rows[r][1] = rows[r][0] + (r % 10 == 0 ? 1 : 0);
    }
    Folder.assertRefused(
        () -> Simulation.load(write("loss = poisson")), "counts of 0 ~ no optimum");
    assertStationary(
        Simulation.load(write("loss = poisson, l2 = 1")).sequential().tolerance(1e-8).run(),
        SmoothLossTest::poissonSlope,
        1);

    LocalProblem node =
        new LocalProblem("a", 3, List.of(Terms.loss(Loss.poisson(), 3, rows, counts)), List.of());
    assertThat(Reference.solve(new Problem(List.of(node))).detail()).contains("not to be attained");

    Arrays.fill(counts, 0);
    Folder.assertRefused(
        () -> Simulation.load(write("loss = poisson, l2 = 1")), "no optimum ~ all counts are 0");
  }

  @Test
  void checkNamesTheSolvers() {
    draw(100, 80, 1);
    assertThat(Cli.run("check", write("loss = poisson, l2 = 1")).out())
        .containsPattern("long rows +4 ");
    draw(100, 3, 1);
    assertThat(Cli.run("check", write("loss = poisson")).out()).containsPattern("multipliers +4 ");
    assertThat(Cli.run("check", write("l1 = 1")).out()).containsPattern("active set +4 ");
  }
}
