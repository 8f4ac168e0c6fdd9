package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.MethodCheck;
import org.rfdgm.Simulation;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Method;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.SmoothTerm;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Regressions;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Seeds;

/** The keys by which a published experiment is rebuilt, each against a calculation of its own. */
class ExperimentKeysTest {
  private static final Problem PROBLEM = Regressions.problem(Regressions.UNMIXED);
  private static final int N = Regressions.NODES;
  private static final double STEP = 0.01;

  private static Simulation simulation(String method, Map<String, ?> keys, int rounds) {
    return Regressions.onARing(PROBLEM, Methods.named(method, keys), rounds);
  }

  /** Returns (1 − left − right) v_i + left v_(i−1) + right v_(i+1) on the ring. */
  private static double[][] mixed(double[][] v, double left, double right) {
    double[][] mixed = new double[N][3];
    for (int i = 0; i < N; i++) {
      Vectors.add(1 - left - right, v[i], mixed[i]);
      Vectors.add(left, v[(i + N - 1) % N], mixed[i]);
      Vectors.add(right, v[(i + 1) % N], mixed[i]);
    }
    return mixed;
  }

  private static void descend(double[][] at, double[][] v) {
    double[][] g =
        IntStream.range(0, N)
            .mapToObj(i -> Regressions.gradient(i, at[i]))
            .toArray(double[][]::new);
    IntStream.range(0, N).forEach(i -> Vectors.add(-STEP, g[i], v[i]));
  }

  private static void assertAt(double[][] x, Result result) {
    IntStream.range(0, N)
        .forEach(i -> assertThat(result.estimate(i)).containsExactly(x[i], within(1e-12)));
  }

  private static Schedule weightedRing(boolean directed, double weight) {
    Edges.Builder ring = Edges.builder(directed);
    IntStream.range(0, N).forEach(i -> ring.add(i, (i + 1) % N, weight));
    return Schedules.repeating(N, List.of(ring.build()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dgd",
        "diging",
        "choco",
        "push-diging",
        "push-pull",
        "dagp",
        "asy-sonata",
        "proxskip",
        "subgradient-push"
      })
  void sagaTakesTheNoiseOutOfEveryStochasticMethod(String method) {
    Result plain = simulation(method, Map.of("batch", 2, "step", 0.002), 3000).run();
    Result exact = simulation(method, Map.of("step", 0.002), 3000).run();
    Map<String, Object> keys =
        new HashMap<>(Map.of("batch", 2, "step", 0.002, "variance-reduction", "saga"));
    if (method.equals("choco")) {
      keys.put("decay", exact.run().plan().settings().get("decay"));
    }
    Result saga = simulation(method, keys, 3000).run();

    assertThat(Vectors.distance(saga.estimate(0), exact.estimate(0)))
        .isLessThan(Vectors.distance(plain.estimate(0), exact.estimate(0)) / 2);
    assertThat(saga.last().value("gradients")).isBetween(3000.0 * 2 * N, 3001.0 * 2 * N);
    assertThat(MethodCheck.faults(simulation(method, keys, 40))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"diging", "push-diging", "push-pull", "dagp", "asy-sonata", "proxskip"})
  void withSagaTheDefaultStepReachesTheOptimum(String method) {
    Result result =
        simulation(method, Map.of("batch", 1, "variance-reduction", "saga"), 20_000)
            .tolerance(1e-9)
            .run();

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.last().distance()).isLessThan(1e-7);
  }

  @Test
  void proxSkipSendsOnlyWhenItsCoinComesUp() {
    double p = 0.3;
    double[][] x = new double[N][3];
    double[][] h = new double[N][3];
    int exchanges = 0;
    for (int round = 0; round < 40; round++) {
      double[][] y = mixed(x, 0, 0);
      descend(x, y);
      IntStream.range(0, N).forEach(i -> Vectors.add(STEP, h[i], y[i]));
      boolean heads = Seeds.uniform(1, "proxskip", 0, round) < p;
      exchanges += heads ? 1 : 0;
      x = heads ? mixed(y, 1.0 / 6, 1.0 / 6) : y;
      for (int i = 0; i < N; i++) {
        Vectors.add(p / STEP, x[i], h[i]);
        Vectors.add(-p / STEP, y[i], h[i]);
      }
    }
    Result result = simulation("proxskip", Map.of("step", STEP, "probability", p), 40).run();

    assertAt(x, result);
    assertThat(exchanges).isBetween(5, 20);
    assertThat(result.last().messages()).isEqualTo(2L * N * exchanges);
    assertThat(result.last().bytes()).isEqualTo(24 * result.last().messages());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void chocoAveragesTheNewCopiesOrAsItsAuthorsCodeTheOldOnes(boolean mixFirst) {
    double[][] x = new double[N][3];
    double[][] h = new double[N][3];
    for (int round = 0; round < 15; round++) {
      descend(x, x);
      for (String part : mixFirst ? List.of("mix", "compress") : List.of("compress", "mix")) {
        double[][] averaged = mixed(h, 1.0 / 3, 1.0 / 3);
        for (int i = 0; i < N; i++) {
          if (part.equals("mix")) {
            Vectors.add(0.4, averaged[i], x[i]);
            Vectors.add(-0.4, h[i], x[i]);
          } else {
            int top = 0;
            for (int k = 1; k < 3; k++) {
              top = Math.abs(x[i][k] - h[i][k]) > Math.abs(x[i][top] - h[i][top]) ? k : top;
            }
            h[i][top] = x[i][top];
          }
        }
      }
    }
    Schedule compressing =
        Schedules.withTransmission(
            Schedules.fixed(Graphs.ring(N)),
            Transmission.PERFECT.withCompression(Compression.topK(1)));
    Map<String, ?> keys =
        Map.of(
            "step",
            STEP,
            "decay",
            0,
            "consensus-step",
            0.4,
            "order",
            mixFirst ? "mix-first" : "compress-first");

    assertAt(
        x,
        Simulation.of(PROBLEM, compressing)
            .method(Methods.named("choco", keys))
            .rounds(15)
            .tolerance(0)
            .sequential()
            .run());
  }

  @ParameterizedTest
  @CsvSource({"given, 0.45", "lazy-metropolis, 0.16666666666666666"})
  void dgdTakesTheUsersWeightsAndStartingPoints(String weights, double weight) {
    double[][] x = new double[N][3];
    Map<String, double[]> starts = new HashMap<>();
    for (int i = 1; i < N; i++) {
      x[i] = new double[] {i, -i, 2};
      starts.put("n" + i, x[i]);
    }
    for (int round = 0; round < 10; round++) {
      double[][] next = mixed(x, weight, weight);
      descend(x, next);
      x = next;
    }
    Method method = Methods.named("dgd", Map.of("step", STEP, "weights", weights));

    assertAt(
        x,
        Simulation.of(PROBLEM.withStarts(starts), weightedRing(false, 0.45))
            .method(method)
            .rounds(10)
            .tolerance(0)
            .run());
  }

  @Test
  void pushPullTakesTheWeightsOfArcs() {
    double[][] x = new double[N][3];
    double[][] y =
        IntStream.range(0, N)
            .mapToObj(i -> Regressions.gradient(i, new double[3]))
            .toArray(double[][]::new);
    for (int round = 0; round < 10; round++) {
      double[][] next = mixed(x, 0, 0);
      for (int i = 0; i < N; i++) {
        Vectors.add(-STEP, y[i], next[i]);
      }
      next = mixed(next, 0.3, 0);
      y = mixed(y, 0.3, 0);
      for (int i = 0; i < N; i++) {
        Vectors.add(1, Regressions.gradient(i, next[i]), y[i]);
        Vectors.add(-1, Regressions.gradient(i, x[i]), y[i]);
      }
      x = next;
    }
    Method method = Methods.named("push-pull", Map.of("step", STEP, "weights", "given"));

    assertAt(
        x,
        Simulation.of(PROBLEM, weightedRing(true, 0.3))
            .method(method)
            .rounds(10)
            .tolerance(0)
            .sequential()
            .run());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extra",
        "nids",
        "diging",
        "acc-gt",
        "adom-plus",
        "lead",
        "proxskip",
        "push-diging",
        "dagp"
      })
  void methodsReachTheOptimumFromDifferentPointsUnderGivenWeights(String name) {
    Problem apart =
        PROBLEM.withStarts(Map.of("n1", new double[] {5, 0, -5}, "n4", new double[] {-9, 9, 1}));
    Result result =
        Simulation.of(apart, weightedRing(false, 0.2))
            .method(Methods.named(name, Map.of("weights", "given")))
            .rounds(100_000)
            .tolerance(1e-8)
            .sequential()
            .run();

    assertThat(result.trace().get(0).consensusError()).isGreaterThan(1);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.last().distance()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"admm", "halpern-admm", "rfdgm-recentered", "rfdgm-push"})
  void methodsWithMultipliersReachTheOptimumFromDifferentPoints(String name) {
    Problem apart =
        PROBLEM.withStarts(Map.of("n1", new double[] {5, 0, -5}, "n4", new double[] {-9, 9, 1}));
    Result result =
        Simulation.of(apart, Schedules.fixed(Graphs.ring(N)))
            .method(Methods.named(name))
            .rounds(5000)
            .tolerance(1e-8)
            .sequential()
            .run();

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.last().distance()).isLessThan(1e-6);
  }

  @Test
  void weightsThatLeaveANodeLessThanNothingAreRefused() {
    Simulation simulation =
        Simulation.of(PROBLEM, weightedRing(false, 0.6))
            .method(Methods.named("nids", Map.of("weights", "given")));

    assertThatThrownBy(simulation::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("add up to 1.2 in round 0");
  }

  /** The loss of a node's rows, as a user writes it. */
  private record Undeclared(int node) implements SmoothTerm {
    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public double value(double[] x) {
      return PROBLEM.nodes().get(node).value(x);
    }

    @Override
    public void gradient(double[] x, double[] into) {
      System.arraycopy(Regressions.gradient(node, x), 0, into, 0, 3);
    }
  }

  @Test
  void aSmoothTermWithoutItsConstantGetsGradientStepsOfTheRightLength() {
    Problem own =
        new Problem(
            IntStream.range(0, N)
                .mapToObj(i -> new LocalProblem("n" + i, 3, List.of(new Undeclared(i)), List.of()))
                .toList());
    Result builtIn = simulation("dagp", Map.of(), 20).run();
    Result result = Regressions.onARing(own, Methods.named("dagp"), 20).run();

    assertThat(result.estimate(2)).containsExactly(builtIn.estimate(2), within(1e-3));
    assertThat(result.last().solves()).isZero();
    assertThat(result.last().value("gradients")).isEqualTo(20 * N);
    assertThat(builtIn.last().value("gradients")).isEqualTo(20 * N * Regressions.ROWS);
    assertThat(builtIn.last().value("epochs")).isEqualTo(20);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("smoothness()"));
  }

  @Test
  void aPolledHubIsFoundUnderFaultsToo() {
    Schedule polled = Schedules.cyclic(Graphs.star(20), 19, 1);
    Problem problem = Problem.l1Quadratic(20, 3, 2);
    int rounds = Simulation.of(problem, polled).sequential().run().rounds();

    assertThat(
            Simulation.of(problem, Schedules.withFaults(polled, 0.02, 1, 0.01, 5))
                .sequential()
                .run()
                .rounds())
        .isLessThan(3 * rounds);
  }
}
