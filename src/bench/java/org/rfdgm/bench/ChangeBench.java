package org.rfdgm.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rfdgm.change.MovingOptimum;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.L1Quadratic;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.run.settings.Stop;

/** Rounds back to 1e-6 after a change, and tracking errors, on 20 nodes of (31) in 5 variables. */
public final class ChangeBench {
  private static final int FIRST_SEED = 101;
  private static final int SEEDS = 9;
  private static final int STAGES = 400;
  private static final List<String> RIVALS = List.of("admm", "nids", "dgd");

  private ChangeBench() {}

  /** Takes "recovery", "tracking" or nothing for both. */
  public static void main(String[] args) {
    for (boolean tight : new boolean[] {false, true}) {
      if (!List.of(args).contains("tracking")) {
        recovery("static", tight, seed -> fixed(seed));
        recovery("cyclic", tight, seed -> Schedules.cyclic(Graphs.random(20, 6, seed), 5, seed));
        recovery(
            "lossy",
            tight,
            seed ->
                Schedules.withTransmission(
                    fixed(seed), Transmission.seeded(seed).withLoss(0.3).withDelay(3)));
      }
      if (!List.of(args).contains("recovery")) {
        tracking(1, tight);
        tracking(10, tight);
      }
    }
  }

  private static Schedule fixed(long seed) {
    return Schedules.fixed(Graphs.random(20, 6, seed));
  }

  private static Problem problem(boolean tight, long seed) {
    return L1Quadratic.generate(
        IntStream.range(0, 20).mapToObj(Integer::toString).toList(), 5, 2, 0, tight, seed);
  }

  private static double median(LongToDoubleFunction figure) {
    return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
        .mapToDouble(figure)
        .sorted()
        .toArray()[SEEDS / 2];
  }

  /** A change in round 0 is a cold start on the same problem. */
  private static void recovery(String name, boolean tight, LongFunction<Schedule> network) {
    for (boolean leaves : new boolean[] {true, false}) {
      List<Long> rounds = new ArrayList<>();
      for (int round : new int[] {0, 2001, 10_001}) {
        rounds.add(
            Math.round(
                median(seed -> roundsAfter(round, leaves, tight, network.apply(seed), seed))));
      }
      Bench.print(
          "%s, %s boxes, %s: cold, after round 2,001 and after round 10,001: %s",
          name, tight ? "tight" : "loose", leaves ? "a departure" : "a new objective", rounds);
    }
  }

  private static double roundsAfter(
      int round, boolean leaves, boolean tight, Schedule links, long seed) {
    Problem problem = problem(tight, seed);
    LocalProblem node = problem.nodes().get(0);
    LocalProblem other =
        new LocalProblem(
            "0", 5, problem(tight, -seed).nodes().get(0).objective(), node.constraints());
    Changes changes =
        leaves ? Changes.none().leave(round, "0") : Changes.none().replace(round, other);
    RunSpec spec =
        RunSpec.of(
            problem.withChanges(changes),
            links,
            Methods.named("rfdgm-push"),
            new Stop(round + 20_000, 1e-6, null));
    Result result = new SequentialEngine().run(Run.prepare(spec));
    return result.status().succeeded() ? result.rounds() - round : Double.POSITIVE_INFINITY;
  }

  private static void tracking(int rounds, boolean tight) {
    double[][] errors = new double[SEEDS][];
    for (int k = 0; k < SEEDS; k++) {
      long seed = (long) FIRST_SEED + k;
      Problem first = problem(tight, seed);
      Problem moving =
          first.withChanges(
              Changes.none().stream(STAGES, rounds, new MovingOptimum(first, 1, 200, seed)::at));
      Method push = Methods.named("rfdgm-push");
      Run run =
          Run.prepare(
              RunSpec.of(moving, fixed(seed), push, new Stop(STAGES * rounds, 0, null))
                  .with(Precondition.NONE));
      errors[k] =
          new double[] {
            error(run),
            tuned(run, RIVALS.get(0)),
            tuned(run, RIVALS.get(1)),
            tuned(run, RIVALS.get(2)),
            0
          };
      errors[k][4] = errors[k][0] / Math.min(errors[k][1], Math.min(errors[k][2], errors[k][3]));
    }
    List<String> medians =
        IntStream.range(0, 5)
            .mapToObj(
                column -> "%.3g".formatted(median(seed -> errors[(int) seed - FIRST_SEED][column])))
            .toList();
    Bench.print(
        "%d rounds a stage, %s boxes: rfdgm-push, %s and the ratio to the best: %s",
        rounds, tight ? "tight" : "loose", RIVALS, medians);
  }

  private static double error(Run run) {
    Result result = new SequentialEngine().run(run);
    return result.status().succeeded()
        ? result.trackingError().orElseThrow()
        : Double.POSITIVE_INFINITY;
  }

  /** Walks from the default step by factors of 2, and then of √2, for as long as that helps. */
  private static double tuned(Run run, String name) {
    Run untuned = run.with(Methods.named(name));
    double step = untuned.plan().settings().getOrDefault("step", Double.NaN);
    double best = error(untuned);
    for (double factor : new double[] {0.5, 2, Math.sqrt(0.5), Math.sqrt(2)}) {
      for (double found;
          (found = error(run.with(Methods.named(name, Map.of("step", step * factor))))) < best; ) {
        best = found;
        step *= factor;
      }
    }
    return best;
  }
}
