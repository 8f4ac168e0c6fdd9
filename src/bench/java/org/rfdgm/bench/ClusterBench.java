package org.rfdgm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.cli.Main;
import org.rfdgm.cluster.Coordinator;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;

/**
 * Runs on workers that each have one core, by {@code taskset}. This JVM is the coordinator, and
 * shares those cores if there are no others.
 */
public final class ClusterBench {
  /** Every worker is a new JVM, so only the second half of this time counts. */
  private static final Stop STOP = new Stop(1_000_000_000, 0, Duration.ofSeconds(24));

  private static final int REPEATS = 3;

  private ClusterBench() {}

  public static void main(String[] args) {
    Run heavy = logistic(32, 2000, 30);
    double[] solves = Bench.sideBySide(0, REPEATS, () -> on(1, heavy), () -> on(2, heavy));
    Bench.print(
        "32 heavy nodes, rounds per second: 1 worker %.1f, 2 workers %.1f: %.2fx",
        solves[0], solves[1], solves[1] / solves[0]);
    Run light = EngineBench.setting(1000, 5, 1).with(STOP);
    double[] speeds =
        Bench.sideBySide(0, REPEATS, () -> alone(light), () -> on(1, light), () -> on(2, light));
    Bench.print(
        "1,000 light nodes, rounds per second: one JVM %.0f, 1 worker %.0f, 2 workers %.0f",
        speeds[0], speeds[1], speeds[2]);
  }

  /** Synthetic rows, with labels from a noisy rule. */
  private static Run logistic(int nodes, int rows, int dimension) {
    Random random = new Random(1);
    List<LocalProblem> problems = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      double[][] features = new double[rows][];
      double[] labels = new double[rows];
      for (int r = 0; r < rows; r++) {
        features[r] = random.doubles(dimension, -1, 1).toArray();
        labels[r] = features[r][0] + features[r][1] + random.nextGaussian() > 0 ? 1 : -1;
      }
      problems.add(
          new LocalProblem(
              "n" + i,
              dimension,
              List.of(Terms.loss(Loss.logistic(), dimension, features, labels)),
              List.of()));
    }
    return Run.prepare(
        RunSpec.of(
                new Problem(problems),
                Schedules.fixed(Graphs.random(nodes, 4, 1)),
                Methods.named("rfdgm", Map.of("gamma", 0.1, "kappa", 1e-4)),
                STOP)
            .withReference(false));
  }

  private static double alone(Run run) {
    return speed(ActorEngine.of(EngineSpec.DEFAULT, true).run(run));
  }

  private static double on(int workers, Run run) {
    return speed(onWorkers(workers, (coordinator, started) -> coordinator.run(run)));
  }

  /** Starts the workers, runs a job as their coordinator, and ends them. */
  static <T> T onWorkers(int workers, BiFunction<Coordinator, List<Process>, T> job) {
    List<Process> started = new ArrayList<>();
    try {
      int port = freePort();
      for (int core = 0; core < workers; core++) {
        List<String> command = new ArrayList<>(List.of("taskset", "-c", "" + core));
        command.addAll(Bench.java("-Xms2g", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Main.class.getName(), "worker", "--quiet"));
        command.addAll(List.of("--join", "127.0.0.1:" + port));
        started.add(new ProcessBuilder(command).inheritIO().start());
      }
      return job.apply(Coordinator.of(workers).port(port), started);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      started.forEach(worker -> worker.destroyForcibly().onExit().join());
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private static double speed(Result result) {
    Sample last = result.last();
    if (result.status() != Status.TIME_LIMIT) {
      throw new IllegalStateException(result.reason(), result.failure());
    }
    Sample middle =
        result.trace().stream()
            .filter(sample -> sample.seconds() <= last.seconds() / 2)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    return (last.round() - middle.round()) / (last.seconds() - middle.seconds());
  }
}
