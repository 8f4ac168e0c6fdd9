package org.rfdgm.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.rfdgm.Simulation;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedules;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;

/** What not waiting gains in simulated time, and what a clock costs in real time. */
final class ClockBench {
  private static final int SEEDS = 15;
  private static final double LEVEL = 1e-6;

  private ClockBench() {}

  public static void main(String[] args) {
    cost();
    for (String links : List.of("static", "cyclic", "gossip")) {
      for (String slowest : List.of("10ms", "100ms")) {
        gain(links, slowest);
      }
    }
  }

  private static void gain(String links, String slowest) {
    double[][] seconds = new double[3][SEEDS];
    for (int k = 0; k < SEEDS; k++) {
      List<String> keys =
          new ArrayList<>(
              List.of(
                  "seed=" + (1001 + k),
                  "network.kind=" + links,
                  "network.clock.latency=0",
                  "network.clock.nodes.1=" + slowest));
      if (links.equals("cyclic")) {
        keys.add("network.period=5");
      }
      seconds[0][k] = secondsToLevel(keys);
      keys.add("network.clock.mode=synchronous");
      seconds[1][k] = secondsToLevel(keys) / seconds[0][k];
      keys.add("method.name=rfdgm-push");
      seconds[2][k] = secondsToLevel(keys) / seconds[0][k];
    }
    double[] medians =
        Arrays.stream(seconds)
            .mapToDouble(row -> Arrays.stream(row).sorted().toArray()[SEEDS / 2])
            .toArray();
    Bench.print(
        "%s links, node 1 at %s: %.1f s without waiting; %.2f times sooner than rfdgm-recentered, %.2f than rfdgm-push",
        links, slowest, medians[0], medians[1], medians[2]);
  }

  /**
   * Returns the simulated time from which the optimality and consensus errors stay at the level.
   */
  private static double secondsToLevel(List<String> keys) {
    List<String> all = new ArrayList<>(keys);
    all.addAll(List.of("stop.simulated-time=off", "stop.tolerance=1e-10"));
    List<Sample> trace =
        Simulation.load(Path.of("conf/waiting.conf"), all.toArray(String[]::new))
            .sequential()
            .run()
            .trace();
    double seconds = Double.POSITIVE_INFINITY;
    for (int k = trace.size() - 1;
        k >= 0 && Math.max(trace.get(k).optimalityError(), trace.get(k).consensusError()) <= LEVEL;
        k--) {
      seconds = Cost.SIMULATED_SECONDS.of(trace.get(k));
    }
    return seconds;
  }

  private static void cost() {
    Run plain = EngineBench.setting(50, 5, 10_000).with(Methods.named("rfdgm-push"));
    NetworkClock clock =
        NetworkClock.seeded(1)
            .withCompute(Duration.ofMillis(10))
            .withSpread(1)
            .withLatency(Duration.ofMillis(2));
    double[] nanos =
        Bench.sideBySide(
            2,
            5,
            perStep(plain),
            perStep(under(clock, plain)),
            perStep(under(clock.withoutWaiting(), plain)));
    Bench.print(
        "rfdgm-push, CPU ns per step: %.0f without a clock, %.0f waiting (%.2fx), %.0f not waiting (%.2fx)",
        nanos[0], nanos[1], nanos[1] / nanos[0], nanos[2], nanos[2] / nanos[0]);
  }

  private static Run under(NetworkClock clock, Run run) {
    return run.with(run.spec().method(), Schedules.withClock(run.spec().schedule(), clock));
  }

  private static DoubleSupplier perStep(Run run) {
    return () -> {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Result result = new SequentialEngine().run(run);
      double nanos =
          (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
      EngineBench.secondsOf(result);
      return nanos
          / (double)
              IntStream.range(0, run.nodes()).mapToLong(i -> result.readings().of(i).steps()).sum();
    };
  }
}
