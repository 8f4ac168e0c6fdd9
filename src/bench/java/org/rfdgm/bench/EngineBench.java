package org.rfdgm.bench;

import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.actor.system.Threads;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;

/** Whole runs on both engines, side by side. */
public final class EngineBench {
  private final ActorSystem<Void> system = Systems.start();

  private EngineBench() {}

  public static void main(String[] args) {
    EngineBench bench = new EngineBench();
    switch (args[0]) {
      case "paper" -> bench.paper();
      case "heavy" -> bench.heavy();
      default -> bench.threads();
    }
  }

  /** Section VI's setting at any size. */
  static Run setting(int nodes, int dimension, int rounds) {
    return Run.prepare(
        RunSpec.of(
            Problem.l1Quadratic(nodes, dimension, 1),
            Schedules.cyclic(Graphs.random(nodes, Math.min(6, nodes - 1), 1), 5, 1),
            Methods.named("rfdgm"),
            new Stop(rounds, 0, null)));
  }

  static double secondsOf(Result result) {
    if (!result.status().succeeded()) {
      throw new IllegalStateException(result.reason(), result.failure());
    }
    return result.last().seconds();
  }

  /** In millions of node-rounds per second. */
  private static double speed(Run run, double seconds) {
    return 1e-6 * run.nodes() * run.spec().stop().rounds() / seconds;
  }

  private static DoubleSupplier on(Engine engine, Run run) {
    return () -> speed(run, secondsOf(engine.run(run)));
  }

  private DoubleSupplier actors(Run run, int threads) {
    EngineSpec engine = new EngineSpec(EngineSpec.Kind.ACTORS, threads, Duration.ofMinutes(2));
    return on(ActorEngine.in(system), run.asPlanned(run.spec().with(engine)));
  }

  private void paper() {
    Run run = setting(50, 5, 20_000);
    Run steered = run.with(Methods.named("rfdgm-recentered"));
    double[] speeds =
        Bench.sideBySide(
            3,
            9,
            on(new SequentialEngine(), run),
            actors(run, 1),
            () -> speed(run, BareActors.seconds(system, run, 1)),
            actors(run, 2),
            () -> speed(run, BareActors.seconds(system, run, 2)),
            actors(steered, 1));
    Bench.print("million node-rounds per second; sequential engine %.2f", speeds[0]);
    for (int threads = 1; threads <= 2; threads++) {
      double actors = speeds[2 * threads - 1];
      double bare = speeds[2 * threads];
      Bench.print(
          "%d thread(s): actors %.2f, bare actors %.2f; %.2f of bare, %.2f of sequential",
          threads, actors, bare, actors / bare, actors / speeds[0]);
    }
    Bench.print("rfdgm-recentered, a check every 10 rounds, 1 thread: %.2f", speeds[5]);
  }

  private void heavy() {
    Run run = setting(50, 100, 2_000);
    DoubleSupplier sequential = on(new SequentialEngine(), run);
    double[] speeds = Bench.sideBySide(2, 9, sequential, actors(run, 2), twice(sequential));
    Bench.print(
        "d = 100, million node-rounds per second: sequential %.4f, actors on 2 threads %.4f: %.2fx",
        speeds[0], speeds[1], speeds[1] / speeds[0]);
    Bench.print("the machine's limit, two sequential runs at once: %.2fx", speeds[2] / speeds[0]);
  }

  private static DoubleSupplier twice(DoubleSupplier speed) {
    return () -> {
      CompletableFuture<Double> other = CompletableFuture.supplyAsync(speed::getAsDouble);
      return speed.getAsDouble() + other.join();
    };
  }

  private void threads() {
    Bench.print("million node-rounds per second");
    for (int[] size :
        List.of(
            new int[] {10, 5, 50_000},
            new int[] {50, 5, 10_000},
            new int[] {200, 5, 3_000},
            new int[] {1_000, 5, 500},
            new int[] {10_000, 5, 50},
            new int[] {10, 30, 10_000},
            new int[] {50, 15, 4_000},
            new int[] {4, 100, 5_000})) {
      Run run = setting(size[0], size[1], size[2]);
      double[] speeds = Bench.sideBySide(1, 5, actors(run, 1), actors(run, 2));
      Bench.print(
          "n = %d, d = %d: 1 thread %.3f, 2 threads %.3f; auto takes %d",
          size[0],
          size[1],
          speeds[0],
          speeds[1],
          Threads.of(EngineSpec.DEFAULT, run.nodes(), run.numbersPerNode()));
    }
  }
}
