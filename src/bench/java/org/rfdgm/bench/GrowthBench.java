package org.rfdgm.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rfdgm.Simulation;
import org.rfdgm.run.Sample;

/** How a sparse logistic fit's costs grow with ten times the rows, or ten times the features. */
public final class GrowthBench {
  private static final int ROUNDS = 100;

  private GrowthBench() {}

  /** The set-up runs from opening the file to round 0, and includes F*. */
  private static final class Measurement {
    double setUp;
    double perRound;
    double liveBytes;

    private final double bytesBefore = ScaleBench.liveHeap();
    private final long start = System.nanoTime();
    private double firstRound;

    Measurement(Path conf) {
      Simulation.load(conf).sequential().rounds(ROUNDS + 20).tolerance(0).watch(this::see).run();
    }

    private void see(Sample sample) {
      if (sample.round() == 0) {
        setUp = (double) (System.nanoTime() - start) * 1e-9;
        firstRound = sample.seconds();
      } else if (sample.round() == ROUNDS) {
        perRound = (sample.seconds() - firstRound) / ROUNDS;
        liveBytes = ScaleBench.liveHeap() - bytesBefore;
      }
    }
  }

  public static void main(String[] args) throws IOException {
    Files.createDirectories(LargeBench.FOLDER);
    compare(20_000, 300, 200_000, 300);
    compare(2_000, 20_000, 20_000, 20_000);
    compare(20_000, 300, 20_000, 3_000);
    compare(2_000, 20_000, 2_000, 200_000);
  }

  private static void compare(int rows, int width, int moreRows, int moreWidth) throws IOException {
    Measurement small = measure(rows, width);
    Measurement large = measure(moreRows, moreWidth);
    Bench.print(
        "%,d x %,d to %,d x %,d: round %.1f to %.1f ms, %.1fx; set-up %.2f to %.2f s, %.1fx;"
            + " live heap %.0f to %.0f MB, %.1fx",
        rows,
        width,
        moreRows,
        moreWidth,
        small.perRound * 1e3,
        large.perRound * 1e3,
        large.perRound / small.perRound,
        small.setUp,
        large.setUp,
        large.setUp / small.setUp,
        small.liveBytes / (1 << 20),
        large.liveBytes / (1 << 20),
        large.liveBytes / small.liveBytes);
  }

  /** The first of two runs warms the JVM. */
  private static Measurement measure(int rows, int width) throws IOException {
    Path file = LargeBench.FOLDER.resolve("growth.svm");
    SyntheticTables.words(file, rows, width, 30, true, 0);
    Path conf = LargeBench.table(file, "loss = logistic, l2 = 1", LargeBench.NETWORK);
    Simulation.load(conf).sequential().rounds(20).run();
    return new Measurement(conf);
  }
}
