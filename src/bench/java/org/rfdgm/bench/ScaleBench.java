package org.rfdgm.bench;

import java.lang.management.ManagementFactory;
import java.util.function.DoubleSupplier;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.settings.EngineSpec;

/** Time and memory of the actor engine as the nodes and the rounds grow. */
public final class ScaleBench {
  private ScaleBench() {}

  /** The set-up runs from generating the problem until every node has reported round 0. */
  private static final class Measurement {
    double setUp;
    double rounds;
    double liveBytes;

    /** The live heap is taken in round {@code weighAt}, at the price of a full collection. */
    Measurement(int nodes, int count, int weighAt) {
      long start = System.nanoTime();
      Run run = EngineBench.setting(nodes, 5, count);
      Hooks hooks =
          new Hooks(
              sample -> {
                if (sample.round() == 0) {
                  setUp = (double) (System.nanoTime() - start) * 1e-9;
                } else if (sample.round() == weighAt) {
                  liveBytes = liveHeap();
                }
              },
              () -> false,
              null);
      Result result = ActorEngine.of(EngineSpec.DEFAULT, true).run(run, hooks, null);
      rounds = EngineBench.secondsOf(result);
    }
  }

  static double liveHeap() {
    System.gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  public static void main(String[] args) {
    switch (args[0]) {
      case "scale" -> scale();
      case "million" -> million();
      default -> memory();
    }
  }

  private static void scale() {
    DoubleSupplier small = () -> new Measurement(10_000, 200, -1).rounds / (10_000 * 200);
    DoubleSupplier large = () -> new Measurement(100_000, 200, -1).rounds / (100_000 * 200);
    double[] times = Bench.sideBySide(1, 3, small, large);
    Bench.print(
        "ns per node-round: %.0f at n = 10,000, %.0f at n = 100,000: %.2fx",
        times[0] * 1e9, times[1] * 1e9, times[1] / times[0]);
    double[] setUps =
        Bench.sideBySide(
            0,
            3,
            () -> new Measurement(10_000, 0, -1).setUp,
            () -> new Measurement(100_000, 0, -1).setUp);
    Bench.print("set-up: %.2f s and %.2f s: %.1fx", setUps[0], setUps[1], setUps[1] / setUps[0]);
    double before = liveHeap();
    double during = new Measurement(100_000, 60, 30).liveBytes;
    Bench.print(
        "live heap in mid-run, problem included: %.0f bytes a node", (during - before) / 1e5);
  }

  private static void million() {
    Measurement run = new Measurement(1_000_000, 100, -1);
    Bench.print(
        "n = 1,000,000 in a heap of 6 GB: set-up %.0f s, 100 rounds %.0f s", run.setUp, run.rounds);
  }

  private static void memory() {
    for (int rounds : new int[] {10_000, 100_000}) {
      double bytes = new Measurement(1_000, rounds + 200, rounds).liveBytes;
      Bench.print("n = 1,000, live heap after %,d rounds: %.1f MB", rounds, bytes / (1 << 20));
    }
  }
}
