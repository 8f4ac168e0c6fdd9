package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Synthetic data with offsets, constant columns and fill values, whose optima are known by hand.
 */
class AwkwardDataTest {
  private static final int ROWS = 32;

  @TempDir Path folder;

  /** Returns ±1 by one bit of the row's number. These columns and their products are orthogonal. */
  private static int sign(int row, int bit) {
    return 1 - 2 * ((row >> bit) & 1);
  }

  private static double noise(int row) {
    return 0.125 * sign(row, 2) * sign(row, 3) * sign(row, 4);
  }

  private Cli run(String problem, String more) throws IOException {
    Path conf =
        Files.writeString(
            folder.resolve("run.conf"),
            """
            problem { %s }
            network { kind = gossip, graph { kind = ring, nodes = 5 } }
            engine.kind = sequential
            %s
            """
                .formatted(problem, more));
    return Cli.run("run", conf, "--out", folder.resolve("out"), "--force");
  }

  private Cli fit(String header, IntFunction<String> row, String keys, String more)
      throws IOException {
    Files.writeString(
        folder.resolve("data.csv"),
        IntStream.range(0, ROWS)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
    return run("kind = table, file = data.csv, target = y, " + keys, more);
  }

  private Config converged(Cli run) {
    assertThat(run.exit()).as(run.err()).isZero();
    Config result = ConfigFactory.parseFile(folder.resolve("out/result.json").toFile());
    assertThat(result.getString("status")).isEqualTo("converged");
    return result;
  }

  private static double[] solution(Config result) {
    return result.getDoubleList("solution").stream().mapToDouble(x -> x).toArray();
  }

  @Test
  void fiveClocksAgreeOnTheirMedianAndItIsPrintedWithItsDigits() throws IOException {
    String nodes =
        IntStream.of(3, 4, 6, 21, 48)
            .mapToObj(
                late ->
                    "{ id = c%d, objective = [{ kind = distance, center = [%d.25] }] }"
                        .formatted(late, 1_650_000_000 + late))
            .collect(Collectors.joining(","));
    Cli run = run("kind = explicit, dimension = 1, nodes = [" + nodes + "]", "");

    Config result = converged(run);
    assertThat(solution(result)).containsExactly(new double[] {1_650_000_006.25}, within(1e-3));
    assertThat(result.getDouble("solution_objective")).isCloseTo(3 + 2 + 15 + 42, within(1e-3));
    assertThat(result.getDouble("relative_error")).isLessThan(1e-5);
    assertThat(run.out()).contains("1650000006.25");
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared", "huber"})
  void aTimestampAsTheTargetLeavesTheSlopesAlone(String loss) throws IOException {
    IntFunction<String> row =
        r -> sign(r, 0) + "," + sign(r, 1) + "," + (1.6e9 + 3 * sign(r, 0) - sign(r, 1) + noise(r));

    Config result = converged(fit("a,b,y", row, "loss = " + loss, ""));
    assertThat(solution(result)).containsExactly(new double[] {3, -1, 1.6e9}, within(1e-4));
    assertThat(result.getStringList("warnings")).noneMatch(text -> text.contains("F*"));
  }

  @Test
  void aColumnOfOnesBesideATimestampIsAnIntercept() throws IOException {
    IntFunction<String> row =
        r -> "1," + (1_600_000_000 + 1000 * sign(r, 0)) + "," + (2 * sign(r, 0) + noise(r));

    Config result =
        converged(
            fit("one,t,y", row, "loss = squared, intercept = false, standardize = false", ""));
    assertThat(solution(result)[0]).isCloseTo(-3.2e6, within(30.0));
    assertThat(solution(result)[1]).isCloseTo(2e-3, within(2e-8));
    assertThat(result.getDouble("solution_objective")).isCloseTo(ROWS / 128.0, within(1e-6));
  }

  @Test
  void aColumnThatIsConstantUpToRoundingGetsNoCoefficient() throws IOException {
    IntFunction<String> row =
        r ->
            sign(r, 0)
                + ","
                + (noise(r) > 0 ? 0.1 + 0.2 : 0.3)
                + ","
                + (5 * sign(r, 0) + 1 + noise(r));

    assertThat(solution(converged(fit("a,c,y", row, "loss = squared", ""))))
        .containsExactly(new double[] {5, 0, 1}, within(1e-4));
  }

  /** With orthogonal columns, the lasso shrinks each coefficient by l1 over the number of rows. */
  @Test
  void aLassosZerosAreExact() throws IOException {
    IntFunction<String> row =
        r ->
            "%d,%d,%d,%s"
                .formatted(
                    sign(r, 0),
                    sign(r, 1),
                    sign(r, 2),
                    3 * sign(r, 0) + 0.375 * sign(r, 1) - 0.25 * sign(r, 2) + noise(r));

    double[] x = solution(converged(fit("a,b,c,y", row, "loss = squared, l1 = 16", "")));
    assertThat(x[0]).isCloseTo(2.5, within(1e-4));
    assertThat(new double[] {x[1], x[2]}).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void anOffsetInALassosTargetMovesOnlyItsIntercept(int seed) throws IOException {
    double[][] solutions = new double[2][];
    for (int far = 0; far < 2; far++) {
      Random random = new Random(seed);
      double offset = far * 1e9;
      IntFunction<String> row =
          r -> {
            double[] a = random.doubles(6).map(value -> 1e5 + value).toArray();
            double y = offset + 9 * (a[0] - a[1]) + random.nextGaussian();
            return DoubleStream.of(a).mapToObj(value -> value + ",").collect(Collectors.joining())
                + y;
          };
      solutions[far] = solution(converged(fit("a,b,c,d,e,f,y", row, "l1 = 3", "")));
    }

    assertThat(solutions[0][0]).isGreaterThan(5);
    assertThat(Arrays.copyOf(solutions[1], 6))
        .containsExactly(Arrays.copyOf(solutions[0], 6), within(1e-3));
  }

  @Test
  void aFillValueIsRefusedAndThenLeftOut() throws IOException {
    IntFunction<String> row = r -> r + "," + (r == 11 ? "9.97e36" : 4 * r + 7);

    assertThat(fit("a,y", row, "loss = absolute", "").err())
        .contains("line 13", "fill value", "problem.missing = drop");
    assertThat(solution(converged(fit("a,y", row, "loss = absolute, missing = drop", ""))))
        .containsExactly(new double[] {4, 7}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "off"})
  void classesThatCanBeSeparatedHaveNoOptimum(String reference) throws IOException {
    Cli run =
        fit("a,y", r -> r + "," + (r < 12 ? 0 : 1), "loss = logistic", "reference = " + reference);

    assertThat(run.exit()).isIn(2, 3);
    assertThat(run.err()).contains("classes", "l2");
  }

  @Test
  void aToleranceBelowRoundingEndsAsAFloorWithoutAskingForMoreRounds() throws IOException {
    IntFunction<String> row = r -> Math.sqrt(r) + "," + (0.3 * r + noise(r));
    Cli run = fit("a,y", row, "loss = squared", "stop.tolerance = 1e-17");

    assertThat(run.out() + run.err()).containsAnyOf("converged", "floor").doesNotContain("Raise");
  }

  @Test
  void aHugePeriodIsNoHugeJob() throws IOException {
    Path conf =
        Files.writeString(
            folder.resolve("long.conf"),
            """
            problem.kind = l1-quadratic
            network { kind = cyclic, period = 1999999999, graph { nodes = 6 } }
            stop { rounds = 10, tolerance = 0 }
            engine.kind = sequential
            """);

    assertThat(Cli.run("run", conf, "--out", folder.resolve("out")).out()).contains("10 rounds");
  }
}
