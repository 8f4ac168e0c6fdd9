package org.rfdgm.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.cli.Cli;

/** Optimal power flow from a case file to the files of a run. */
class DcOpfTest {
  /** A triangle of equal lines, with 150 MW of load at bus 3. Rows end in a semicolon. */
  private static final String BUSES = bus(1, 3, 0) + bus(2, 2, 0) + bus(3, 1, 150);

  private static final String GENERATORS = generator(1, 200) + generator(2, 200);
  private static final String LINES = line(1, 2, 0) + line(2, 3, 0) + line(1, 3, 80);
  private static final String COSTS = "2 0 0 2 10 0; 2 0 0 2 30 0;";

  @TempDir Path folder;

  private static String bus(int id, int type, double load) {
    return "%s %s %s 0 0 0 %s 1 0 220 1 1.1 0.9;\n".formatted(id, type, load, id % 2 + 1);
  }

  private static String generator(int bus, double most) {
    return "%s 0 0 0 0 1 100 1 %s 0;\n".formatted(bus, most);
  }

  private static String line(int from, int to, double rating) {
    return "%s %s 0 0.1 0 %s 0 0 0 0 1 -360 360;\n".formatted(from, to, rating);
  }

  private Cli run(String buses, String generators, String lines, String costs, String settings)
      throws IOException {
    Files.writeString(
        folder.resolve("case.m"),
        "function mpc = test\nmpc.baseMVA = 100;\nmpc.bus = [%s];\nmpc.gen = [%s];\nmpc.branch = [%s];\nmpc.gencost = [%s];\n"
            .formatted(buses, generators, lines, costs));
    Path conf =
        Files.writeString(
            folder.resolve("run.conf"),
            "problem { kind = dc-opf, file = case.m }\nengine.kind = sequential\nstop { rounds = 20000, tolerance = 1e-8 }\n"
                + settings.replace(' ', '\n'));
    return Cli.run("run", conf, "--out", folder.resolve("out"));
  }

  private double[] column(String file, String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out").resolve(file));
    int at = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[at])
        .mapToDouble(cell -> cell.isEmpty() ? -1 : Double.parseDouble(cell))
        .toArray();
  }

  private void assertColumn(String file, String name, double... expected) throws IOException {
    assertThat(column(file, name)).as(name).containsExactly(expected, within(1e-3));
  }

  /**
   * Line 3 takes two thirds of what bus 1 sends and a third of what bus 2 sends, so 90 and 60 MW
   * fill it. One more MW at bus 3 takes two more from bus 2, and one less from bus 1.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "problem.areas=buses",
        "problem.areas=file",
        "problem.areas=1",
        "problem.areas=2 reference=off",
        "method.name=admm",
        "network.kind=gossip network.faults.message-loss=0.3 network.faults.delay=2"
      })
  void aCongestedLineSplitsThePrices(String settings) throws IOException {
    Cli run = run(BUSES, GENERATORS, LINES, COSTS, settings);

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertColumn("allocation.csv", "value", 90, 60);
    assertColumn("flows.csv", "flow", 10, 70, 80);
    assertColumn("flows.csv", "congested", 0, 0, 1);
    assertColumn("prices.csv", "price", 10, 30, 50);
    assertThat(run.out())
        .contains("Prices run from 10 to 50 $/MWh, and 1 of the 3 lines is at a limit");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("Congested lines", "Flow (MW)", "Price ($/MWh)");
  }

  /** Each changes line 3. 80 MW on it need 0.08 rad, which is 4.583662 degrees. */
  @ParameterizedTest
  @CsvSource({
    "1 3 0 0.1 0 0 0 0 0 0 1 -30 4.583662361, 90, 80",
    "3 1 0 0.1 0 0 0 0 0 0 1 -4.583662361 30, 90, -80",
    "1 3 0 0.1 0 0 0 0 0 0 1 0 0, 150, 100",
    "1 3 0 0.1 0 70 0 0 2 0 1 -360 360, 130, 70",
    "1 3 0 0.1 0 80 0 0 0 1.718873385 1 -360 360, 120, 80",
    "1 3 0 0 0 120 0 0 0 0 1 -360 360, 90, 120",
    "1 3 0 -0.05 0 150 0 0 0 0 1 -360 360, 75, 150"
  })
  void anglesTapsShiftsAndOddReactancesFollowTheModel(String third, double cheap, double flow)
      throws IOException {
    Cli run = run(BUSES, GENERATORS, line(1, 2, 0) + line(2, 3, 0) + third, COSTS, "");

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertColumn("allocation.csv", "value", cheap, 150 - cheap);
    assertThat(column("flows.csv", "flow")[2]).isCloseTo(flow, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"buses", "file", "1", "2"})
  void eachIslandHasItsOwnPriceAndAnIsolatedBusHasNone(String areas) throws IOException {
    String buses =
        bus(9, 1, 25).replace("25.0 0 0", "25 0 5")
            + bus(7, 4, 99)
            + BUSES
            + bus(8, 2, 0)
            + bus(5, 1, 0);
    Cli run =
        run(
            buses,
            GENERATORS + generator(8, 50),
            LINES + line(8, 9, 0),
            COSTS + "2 0 0 2 77 0;",
            "problem.areas=" + areas);

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertColumn("prices.csv", "bus", 9, 7, 1, 2, 3, 8, 5);
    assertColumn("prices.csv", "price", 77, -1, 10, 30, 50, 77, -1);
    assertColumn("allocation.csv", "value", 90, 60, 30);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "problem.areas=buses",
        "problem.areas=1",
        "problem.areas=file reference=off",
        "problem.areas=1 reference=off",
        "problem.areas=1 engine.kind=actors method.name=admm"
      })
  void loadThatTheLinesCannotCarryNamesThem(String settings) throws IOException {
    Cli run = run(BUSES, GENERATORS, line(1, 2, 0) + line(2, 3, 100), COSTS, settings);

    assertThat(run.exit()).isNotZero();
    assertThat(run.out())
        .contains("infeasible", "line 2 (bus 2 to bus 3) by 50 MW")
        .doesNotContain("line 1");
    assertThat(Files.readString(folder.resolve("out/result.json"))).contains("\"infeasible\"");
  }

  @Test
  void linesThatFailOnlyTogetherAreFoundWithoutAReference() throws IOException {
    Cli run =
        run(BUSES, generator(1, 200), LINES, "2 0 0 2 10 0;", "problem.areas=buses reference=off");

    assertThat(run.out()).contains("infeasible", "line 3 (bus 1 to bus 3) by 20 MW");
  }

  @Test
  void anIslandWithoutGeneratorsIsNamed() throws IOException {
    Cli run = run(BUSES + bus(4, 1, 12), GENERATORS, LINES, COSTS, "");

    assertThat(run.out())
        .contains(
            "infeasible", "the island of bus 4 is 12 MW, but its generators give at most 0 MW");
  }

  @ParameterizedTest
  @CsvSource({
    "problem.areas=4, areas",
    "problem.areas=zones, 'buses, file, auto or a number'",
    "network.directed=true, direct"
  })
  void badSettingsAreRefused(String settings, String words) throws IOException {
    Cli run = run(BUSES, GENERATORS, LINES, COSTS, settings);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  /** Tests the conditions of optimality on the files alone, for a seeded 5 by 5 lattice. */
  @ParameterizedTest
  @ValueSource(strings = {"3", "buses"})
  void aLatticeMeetsKirchhoffsLawsAndPaysMarginalCosts(String areas) throws IOException {
    Random random = new Random(3);
    double[] loads = random.doubles(25, 5, 30).toArray();
    double[] slopes = random.doubles(9, 10, 50).toArray();
    List<int[]> ends = new ArrayList<>();
    IntStream.rangeClosed(1, 25)
        .filter(i -> i % 5 != 0)
        .forEach(i -> ends.add(new int[] {i, i + 1}));
    IntStream.rangeClosed(1, 20).forEach(i -> ends.add(new int[] {i, i + 5}));
    Cli run =
        run(
            IntStream.range(0, 25)
                .mapToObj(i -> bus(i + 1, 1, loads[i]))
                .collect(Collectors.joining()),
            IntStream.range(0, 9)
                .mapToObj(k -> generator(3 * k + 1, 150))
                .collect(Collectors.joining()),
            ends.stream().map(pair -> line(pair[0], pair[1], 30)).collect(Collectors.joining()),
            Arrays.stream(slopes)
                .mapToObj(slope -> "2 0 0 3 0.02 " + slope + " 0;")
                .collect(Collectors.joining()),
            "problem.areas=" + areas);
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    double[] outputs = column("allocation.csv", "value");
    double[] flows = column("flows.csv", "flow");
    double[] prices = column("prices.csv", "price");
    double[] congested = column("flows.csv", "congested");

    double[] left = loads.clone();
    for (int k = 0; k < outputs.length; k++) {
      left[3 * k] -= outputs[k];
      double best = Math.max(0, Math.min(150, (prices[3 * k] - slopes[k]) / 0.04));
      assertThat(outputs[k]).isCloseTo(best, within(0.01));
    }
    double[] pull = new double[25];
    boolean[] atLimit = new boolean[25];
    for (int e = 0; e < flows.length; e++) {
      int from = ends.get(e)[0] - 1;
      int to = ends.get(e)[1] - 1;
      left[from] += flows[e];
      left[to] -= flows[e];
      pull[from] += prices[to] - prices[from];
      pull[to] += prices[from] - prices[to];
      atLimit[from] |= congested[e] > 0;
      atLimit[to] |= congested[e] > 0;
      assertThat(Math.abs(flows[e])).isLessThan(30 + 1e-4);
    }
    assertThat(congested).contains(1);
    assertThat(left).containsExactly(new double[25], within(1e-4));
    // Away from congested lines, a price is the mean of its neighbors'.
    IntStream.range(0, 25)
        .filter(i -> !atLimit[i])
        .forEach(i -> assertThat(pull[i]).isCloseTo(0, within(1e-3)));
    for (int cell = 0; cell < 16; cell++) {
      int corner = cell / 4 * 5 + cell % 4;
      assertThat(flows[cell] + flows[21 + corner] - flows[cell + 4] - flows[20 + corner])
          .isCloseTo(0, within(1e-3));
    }
  }

  /** Without limits, the marginal costs meet: 3e-3 p² = 30 at p = 100, where bus 2 has 50 MW. */
  @Test
  void costsMayBeCubicOrPiecewiseLinear() throws IOException {
    String costs = "2 0 0 4 0.001 0 0 0 0 0; 1 0 0 3 0 0 20 200 200 5600;";
    Cli run = run(BUSES, GENERATORS, line(1, 2, 0) + line(2, 3, 0), costs, "");

    assertThat(run.out() + run.err()).contains("converged", "F* = 2100");
    assertColumn("allocation.csv", "value", 100, 50);
    assertColumn("prices.csv", "price", 30, 30, 30);
  }

  @Test
  void theExampleResumesToTheSameFiles() {
    Path example = Path.of("conf", "power-flow.conf");
    Cli whole = Cli.run("run", example, "--out", folder.resolve("whole"));
    Cli.run("run", example, "--set", "stop.rounds=30", "--out", folder.resolve("parts"));
    Cli.run("resume", folder.resolve("parts"), "--set", "stop.rounds=1000");

    assertThat(whole.out()).contains("converged", "1 of the 12 lines is at a limit");
    for (String file : List.of("nodes.csv", "trace.csv", "flows.csv", "prices.csv")) {
      assertThat(folder.resolve("parts").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
    }
  }

  @ParameterizedTest
  @CsvSource({"'[1,2.5,1]', stage 1", "'[2.5,1]', stage 0"})
  void aStageThatAnAreaCannotServeIsNamed(String factors, String stage) throws IOException {
    String lines = line(1, 2, 0) + line(2, 3, 200);
    Cli run =
        run(
            BUSES,
            GENERATORS,
            lines,
            COSTS,
            "problem.areas=1 problem.profile.rounds=50 problem.profile.factors=" + factors);

    assertThat(run.out()).contains("infeasible", stage, "line 2 (bus 2 to bus 3) by 175 MW");
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 30", "buses, 0", "buses, 30"})
  void powerThatCostsNothingHasNoPrice(String areas, String otherCost) throws IOException {
    String costs = "2 0 0 2 0 0; 2 0 0 2 " + otherCost + " 0;";
    Cli run =
        run(BUSES, GENERATORS, line(1, 2, 0) + line(2, 3, 0), costs, "problem.areas=" + areas);

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertColumn("prices.csv", "price", 0, 0, 0);
  }

  @Test
  void aLoadProfileEndsWithThePricesOfItsLastStage() throws IOException {
    Cli run =
        run(
            BUSES,
            GENERATORS,
            LINES,
            COSTS,
            "problem.profile.factors=[1,0.5] problem.profile.rounds=50");

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertThat(run.err()).doesNotContain("warning");
    assertColumn("prices.csv", "price", 10, 10, 10);
    assertColumn("flows.csv", "flow", 25, 25, 50);
  }
}
