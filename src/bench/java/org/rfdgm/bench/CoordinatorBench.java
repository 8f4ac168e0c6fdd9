package org.rfdgm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Sample;
import org.rfdgm.run.settings.Stop;

/**
 * What the coordinator of two workers spends between checkpoints, under the default method with its
 * stopping test. This JVM is the coordinator. Its bytes are all that it reads and writes, as Linux
 * counts them.
 */
public final class CoordinatorBench {
  private static final int WORKERS = 2;

  /** The totals at one round. */
  private record Meter(double ownSeconds, double workersSeconds, long bytes) {
    static Meter of(List<Process> workers) {
      return new Meter(
          seconds(ProcessHandle.current()),
          workers.stream().mapToDouble(worker -> seconds(worker.toHandle())).sum(),
          bytesSoFar());
    }
  }

  private CoordinatorBench() {}

  /** Takes the schedules to measure, or nothing for both. */
  public static void main(String[] args) {
    for (String kind : args.length > 0 ? List.of(args) : List.of("cyclic", "gossip")) {
      double few = measure(kind, 10_000, 500, 1500);
      double many = measure(kind, 100_000, 100, 300);
      Bench.print("%s: ten times the nodes take %.2f times the bytes", kind, many / few);
    }
  }

  /** Returns the bytes per round. */
  private static double measure(String kind, int nodes, int from, int to) {
    Graph graph = Graphs.random(nodes, 6, 1);
    Schedule schedule =
        kind.equals("cyclic") ? Schedules.cyclic(graph, 5, 1) : Schedules.gossip(graph, 1);
    // The last rounds, whose readings come to the coordinator, lie beyond those measured.
    Stop stop = new Stop(to + 30, 1e-12, null);
    Run run =
        Run.check(
            RunSpec.of(
                    Problem.l1Quadratic(nodes, 5, 1),
                    schedule,
                    Methods.named("rfdgm-recentered"),
                    stop)
                .withCheckpointEvery(Duration.ofDays(1)));
    List<Meter> meters = new CopyOnWriteArrayList<>();
    Result result =
        ClusterBench.onWorkers(
            WORKERS,
            (coordinator, workers) -> {
              Consumer<Sample> watcher =
                  sample -> {
                    if (sample.round() == from || sample.round() == to) {
                      meters.add(Meter.of(workers));
                    }
                  };
              return coordinator.run(run, new Hooks(watcher, () -> false, null), null);
            });
    if (meters.size() < 2) {
      throw new IllegalStateException(result.reason(), result.failure());
    }
    double own = (meters.get(1).ownSeconds() - meters.get(0).ownSeconds()) / (to - from);
    double theirs = (meters.get(1).workersSeconds() - meters.get(0).workersSeconds()) / (to - from);
    double bytes = (double) (meters.get(1).bytes() - meters.get(0).bytes()) / (to - from);
    Bench.print(
        "%s, %,d nodes, per round: workers %.1f ms of CPU, coordinator %.2f ms (%.1f%%) and %,.0f bytes",
        kind, nodes, 1e3 * theirs, 1e3 * own, 100 * own / theirs, bytes);
    return bytes;
  }

  private static double seconds(ProcessHandle process) {
    return 1e-9 * (double) process.info().totalCpuDuration().orElseThrow().toNanos();
  }

  private static long bytesSoFar() {
    try {
      return Files.readAllLines(Path.of("/proc/self/io")).stream()
          .filter(line -> line.matches("[rw]char: .*"))
          .mapToLong(line -> Long.parseLong(line.substring("rchar: ".length())))
          .sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
