package org.rfdgm.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.rfdgm.Simulation;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.PartitionedProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Sample;

/** Time and memory of a partitioned problem as its synthetic lattice grows tenfold. */
public final class PartitionedBench {
  /** Smaller runs take longer windows, whose readings would flatter the ratios. */
  private static final int SMALL = 10_000;

  private static final int ROUNDS = 50;

  /** The rounds before this one are all read in a small run, and so are left out. */
  private static final int FIRST_TIMED = 20;

  private PartitionedBench() {}

  public static void main(String[] args) {
    Problem small = lattice(SMALL);
    Problem large = lattice(10 * SMALL);
    DoubleSupplier smallRound = () -> secondsPerRound(small);
    DoubleSupplier largeRound = () -> secondsPerRound(large);
    run(small, sample -> {}); // Warms up.
    double[] times = Bench.sideBySide(0, 3, smallRound, largeRound);
    Bench.print(
        "processor ms a round: %.1f at n = %,d, %.1f at n = %,d: %.1fx",
        times[0] * 1e3, SMALL, times[1] * 1e3, 10 * SMALL, times[1] / times[0]);
    double[] bytes = {liveBytes(SMALL), liveBytes(10 * SMALL)};
    Bench.print(
        "live heap in mid-run, problem included: %.1f MB and %.1f MB: %.1fx",
        bytes[0] / (1 << 20), bytes[1] / (1 << 20), bytes[1] / bytes[0]);
  }

  /** Counts the processor time of all threads, the collector's included. */
  private static double secondsPerRound(Problem problem) {
    long[] nanos = new long[2];
    run(
        problem,
        sample ->
            nanos[sample.round() <= FIRST_TIMED ? 0 : 1] =
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos());
    return (double) (nanos[1] - nanos[0]) * 1e-9 / (ROUNDS - FIRST_TIMED);
  }

  private static double liveBytes(int nodes) {
    double[] heap = {ScaleBench.liveHeap(), 0};
    run(
        lattice(nodes),
        sample -> heap[1] = sample.round() == FIRST_TIMED ? ScaleBench.liveHeap() : heap[1]);
    return heap[1] - heap[0];
  }

  /** The stopping test runs, at a tolerance that these rounds do not reach. */
  private static void run(Problem problem, Consumer<Sample> watcher) {
    Simulation.of(problem, Schedules.fixed(Graphs.sharing(problem)))
        .reference(false)
        .tolerance(1e-12)
        .rounds(ROUNDS)
        .watch(watcher)
        .run();
  }

  /** Each node measures its own value, and its differences from those to its right and below. */
  private static Problem lattice(int size) {
    int width = (int) Math.sqrt(size);
    Random random = new Random(1);
    List<LocalProblem> nodes = new ArrayList<>();
    List<List<String>> names = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      List<String> own =
          IntStream.of(i, (i + 1) % width == 0 ? size : i + 1, i + width)
              .filter(j -> j < size)
              .mapToObj(j -> "t" + j)
              .toList();
      double[][] rows = new double[own.size()][own.size()];
      for (int r = 0; r < rows.length; r++) {
        rows[r][0] = -1;
        rows[r][r] = r == 0 ? 0.1 : 1;
      }
      Term fit =
          Terms.loss(Loss.squared(), own.size(), rows, random.doubles(rows.length).toArray());
      nodes.add(new LocalProblem("n" + i, own.size(), List.of(fit), List.of()));
      names.add(own);
    }
    return PartitionedProblem.of(nodes, names);
  }
}
