package org.rfdgm.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.rfdgm.Simulation;
import org.rfdgm.run.Result;

/** Synthetic fleets of 100 and 1,000 vehicles that share a feeder over 24 hours. */
public final class CoupledBench {
  private static final Path FOLDER = Path.of("target", "bench", "coupled");
  private static final int HOURS = 24;
  private static final int TIMED_ROUNDS = 300;

  private CoupledBench() {}

  public static void main(String[] args) throws IOException {
    Files.createDirectories(FOLDER);
    Bench.print("heap: %,d MB", Runtime.getRuntime().maxMemory() >> 20);
    Simulation small = whole(100);
    Simulation large = whole(1000);
    double[] millis = Bench.sideBySide(0, 3, () -> perRound(small), () -> perRound(large));
    Bench.print(
        "a round on one thread: %.2f ms for 100, %.2f ms for 1,000: %.1fx",
        millis[0], millis[1], millis[1] / millis[0]);
  }

  /** Reads the fleet from a file, finds F*, runs to 1e-3 and writes the results. */
  private static Simulation whole(int vehicles) throws IOException {
    Path conf = Files.write(FOLDER.resolve(vehicles + ".conf"), fleet(vehicles));
    long started = System.nanoTime();
    Simulation simulation = Simulation.load(conf).tolerance(1e-3);
    Result result = simulation.run();
    Simulation.write(result, Files.createDirectories(FOLDER.resolve("run")));
    double seconds = (double) (System.nanoTime() - started) / 1e9;
    Bench.print(
        "%,d vehicles: %s in %,d rounds and %.1f s, %.1f s of them to read, find F* and write;"
            + " F* = %.6f, relative error %.1e",
        vehicles,
        result.status().word(),
        result.rounds(),
        seconds,
        seconds - result.last().seconds(),
        result.referenceObjective().orElseThrow(),
        result.relativeError().orElseThrow());
    return simulation;
  }

  private static double perRound(Simulation simulation) {
    Result result = simulation.reference(false).threads(1).rounds(TIMED_ROUNDS).run();
    return 1e3 * result.last().seconds() / result.rounds();
  }

  /** A vehicle stays for 8 to 15 hours, pays a tariff of its own, and draws up to 7 kW. */
  private static List<String> fleet(int vehicles) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>();
    lines.add("network { kind = cyclic, period = 3, graph { kind = random, degree = 6 } }");
    lines.add("problem { kind = coupled, upper = " + 1.3 * vehicles + ", nodes = [");
    for (int i = 0; i < vehicles; i++) {
      int stay = 8 + random.nextInt(8);
      int arrival = random.nextInt(HOURS - stay + 1);
      int[][] coupling = new int[HOURS][stay];
      double[] tariff = new double[stay];
      int[] ones = new int[stay];
      for (int k = 0; k < stay; k++) {
        coupling[arrival + k][k] = 1;
        tariff[k] = 0.1 + 0.2 * (arrival + k) / HOURS + 0.1 * random.nextDouble();
        ones[k] = 1;
      }
      lines.add(
          """
          { id = car%s, dimension = %s, objective = [{ kind = linear, b = %s }], coupling = %s
            constraints = [{ kind = box, lower = 0, upper = 7 }, { kind = linear, A = [%s], lower = %s }] }"""
              .formatted(
                  i,
                  stay,
                  Arrays.toString(tariff),
                  Arrays.deepToString(coupling),
                  Arrays.toString(ones),
                  stay * (1 + 1.5 * random.nextDouble())));
    }
    lines.add("] }");
    return lines;
  }
}
