package org.rfdgm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.MethodCheck;
import org.rfdgm.Simulation;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PartitionedProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.SmoothTerm;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

class PreconditionTest {
  /** A user's EXTRA, which knows nothing of frames and takes its step from the problem. */
  public static final class Own implements Method {
    @Override
    public String name() {
      return "own";
    }

    @Override
    public Plan plan(Setting setting) {
      double steepest =
          setting.problem().nodes().stream()
              .mapToDouble(LocalProblem::smoothness)
              .max()
              .orElseThrow();
      return new Plan() {
        @Override
        public double[] parameters(int node) {
          return new double[] {0.4 / steepest};
        }
      };
    }

    @Override
    public NodeState start(Site site) {
      double[] x = site.start();
      double[] u = new double[x.length];
      return new NodeState() {
        @Override
        public double[] x() {
          return x;
        }

        @Override
        public double[] send(Neighbors neighbors, int k) {
          return x.clone();
        }

        @Override
        public void receive(Neighbors neighbors) {
          double[] g = new double[x.length];
          site.problem().smoothGradient(x, g);
          for (int k = 0; k < x.length; k++) {
            double pull = 0;
            for (int j = 0; j < neighbors.size(); j++) {
              pull += neighbors.weight(j) * (neighbors.heard(j)[k] - x[k]);
            }
            x[k] += pull - site.parameters()[0] * g[k] - u[k];
            u[k] -= pull / 2;
          }
        }

        @Override
        public void save(Encoder out) {
          List.of(x, u).forEach(out::writeDoubles);
        }

        @Override
        public void restore(Decoder in) {
          List.of(x, u).forEach(in::readDoubles);
        }
      };
    }
  }

  private static final int ROUNDS = 2000;

  static Stream<Method> methods() {
    return Stream.concat(
        Methods.names().stream().filter(name -> !name.equals("tracking-admm")).map(Methods::named),
        Stream.of(new Own()));
  }

  private static List<Sample> trace(Method method, double[][] mixing, String precondition) {
    return Regressions.onARing(Regressions.problem(mixing), method, ROUNDS)
        .precondition(precondition)
        .traceMeasures("mean-optimality")
        .run()
        .trace();
  }

  /** F does not depend on the coordinates, so its error can be compared across them. */
  private static double error(Sample sample) {
    return Math.max(sample.optimalityError(), sample.value("mean_optimality"));
  }

  private static int roundsTo(double level, List<Sample> trace) {
    return trace.stream()
            .filter(sample -> !(error(sample) <= level))
            .mapToInt(Sample::round)
            .max()
            .orElse(0)
        + 1;
  }

  @ParameterizedTest
  @MethodSource("methods")
  void underAllMixingTheColumnsChangesNoMethodsRoundsByMoreThanAFactorOfTwo(Method method) {
    List<Sample> plain = trace(method, Regressions.UNMIXED, "all");
    List<Sample> mixed = trace(method, Regressions.MIXED, "all");
    // Some methods never get to 1e-6, so they are timed to twice the error at which they end.
    double level = Math.max(1e-6, 2 * error(plain.get(plain.size() - 1)));

    assertThat(level).as(method.name()).isLessThan(10);
    assertThat(roundsTo(level, mixed)).as(method.name()).isLessThanOrEqualTo(ROUNDS);
    assertThat((double) roundsTo(level, mixed) / roundsTo(level, plain))
        .as(method.name())
        .isBetween(0.5, 2.0);
  }

  @ParameterizedTest
  @CsvSource({"nids, none", "nids, own", "rfdgm-recentered, none"})
  void withoutTheMetricItChangesThemManyTimesOver(String name, String precondition) {
    Method method = Methods.named(name);

    assertThat(roundsTo(1e-6, trace(method, Regressions.MIXED, precondition)))
        .isGreaterThan(4 * roundsTo(1e-6, trace(method, Regressions.UNMIXED, precondition)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nids", "admm", "dagp", "rfdgm-push"})
  void kinksAndBoundsAreMetExactlyInAnyCoordinates(String name) {
    List<LocalProblem> nodes = new ArrayList<>();
    for (LocalProblem node : Regressions.problem(Regressions.MIXED).nodes()) {
      nodes.add(
          new LocalProblem(
              node.id(),
              3,
              List.of(node.objective().get(0), Terms.l1(new double[] {0, 0, 1})),
              List.of(Sets.box(new double[] {0.5, -9, -9}, new double[] {9, 9, 9}))));
    }
    Result result =
        Regressions.onARing(new Problem(nodes), Methods.named(name), 50_000)
            .precondition("all")
            .tolerance(1e-8)
            .run();

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution())
        .containsExactly(result.referenceSolution().orElseThrow(), within(1e-5));
    assertThat(result.estimate(3)[0]).isEqualTo(0.5);
    assertThat(result.estimate(3)[2]).isZero();
  }

  /** The shared variable is far stiffer than the others, and ADMM's step is scaled to match. */
  @Test
  void noiseKeepsItsSizeOnAPartitionedProblem() {
    Term bowl = Terms.quadratic(new double[][] {{1e4, 0}, {0, 1}}, new double[2], 0);
    Problem problem =
        PartitionedProblem.of(
            Stream.of("a", "b")
                .map(id -> new LocalProblem(id, 2, List.of(bowl), List.of()))
                .toList(),
            List.of(List.of("s", "p"), List.of("s", "q")));
    Schedule noisy =
        Schedules.withTransmission(
            Schedules.fixed(Graphs.path(2)), Transmission.seeded(1).withNoise(1));
    Simulation simulation = Simulation.of(problem, noisy).rounds(5).tolerance(0).sequential();
    Simulation framed =
        simulation.precondition("all").method(Methods.named("admm", Map.of("step", 1)));
    Result result = framed.run();
    double stiffness = Objects.requireNonNull(result.run().briefing().frame()).metric().diagonal(0);
    Result plain =
        simulation
            .precondition("none")
            .method(Methods.named("admm", Map.of("step", stiffness)))
            .run();

    assertThat(stiffness).isGreaterThan(100);
    assertThat(result.estimate(0)[0])
        .isNotZero()
        .isCloseTo(plain.estimate(0)[0], withinPercentage(1e-6));
  }

  @Test
  void aUsersGradientsAreCountedInRowsAndThoseOfTheMonitorAreNot() {
    Sample last =
        Regressions.onARing(Regressions.problem(Regressions.MIXED), new Own(), 25)
            .precondition("all")
            .traceMeasures("gradient-norm")
            .run()
            .last();

    assertThat(last.value("gradients")).isEqualTo(25 * Regressions.NODES * Regressions.ROWS);
  }

  @Test
  void plainRfdgmIsSeenToSettleOnItsRegularizedOptimum() {
    Method method = Methods.named("rfdgm", Map.of("gamma", 1, "kappa", 0.01));
    Result result =
        Regressions.onARing(Regressions.problem(Regressions.MIXED), method, 20_000)
            .precondition("all")
            .tolerance(1e-8)
            .run();

    assertThat(result.status()).isEqualTo(Status.FLOOR);
  }

  @Test
  void aUsersMethodRepeatsOnBothEnginesAndAfterAResume() {
    Simulation simulation =
        Regressions.onARing(Regressions.problem(Regressions.MIXED), new Own(), 60)
            .precondition("all");

    assertThat(MethodCheck.faults(simulation)).allMatch(fault -> fault.contains("idle"));
  }

  /** One step of DGD from 0 on equal nodes moves by the mean of the noise, in any coordinates. */
  @ParameterizedTest
  @ValueSource(strings = {"noise", "top-k"})
  void noiseAndCompressionActInTheProblemsOwnCoordinates(String fault) {
    Transmission transmission =
        fault.equals("noise")
            ? Transmission.seeded(3).withNoise(0.5)
            : Transmission.PERFECT.withCompression(Compression.topK(1));
    Problem problem = Regressions.problem(Regressions.MIXED).withStart(new double[] {1, -2, 3});
    Simulation simulation =
        Simulation.of(
                problem, Schedules.withTransmission(Schedules.fixed(Graphs.ring(6)), transmission))
            .method(Methods.named("dgd", Map.of("step", 1e-30)))
            .rounds(3)
            .tolerance(0)
            .sequential();
    double[] plain = simulation.precondition("none").run().estimate(0);

    assertThat(Vectors.distance(plain, new double[] {1, -2, 3})).isGreaterThan(0.1);
    assertThat(simulation.precondition("all").run().estimate(0))
        .containsExactly(plain, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rfdgm-recentered", "rfdgm-push"})
  void theMetricDoesNotRaiseTheErrorUnderNoise(String name) {
    double[][] stretched = {{4, 0, 0}, {0, 1, 0}, {0, 0, 0.7}};
    Schedule noisy =
        Schedules.withTransmission(
            Schedules.fixed(Graphs.ring(6)), Transmission.seeded(1).withNoise(1e-4));
    Simulation simulation =
        Simulation.of(Regressions.problem(stretched), noisy)
            .method(Methods.named(name))
            .rounds(300)
            .tolerance(0)
            .sequential();

    assertThat(simulation.precondition("own").run().last().distance())
        .isLessThan(5 * simulation.precondition("none").run().last().distance());
  }

  /** The nodes start at 0 and 0.7, so only the measure asks for the value between them. */
  @Test
  void aTermThatCannotBeReadFailsTheRunAndLeavesNoGapInTheTrace() {
    SmoothTerm term =
        new SmoothTerm() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public double value(double[] x) {
            if (x[0] == 0.35) {
              throw new UncheckedIOException("the term's file is gone", new IOException());
            }
            return x[0] * x[0];
          }

          @Override
          public void gradient(double[] x, double[] into) {
            into[0] = 2 * x[0];
          }
        };
    Problem problem =
        new Problem(
                List.of(
                    new LocalProblem("a", 1, List.of(term), List.of()),
                    new LocalProblem("b", 1, List.of(term), List.of())))
            .withStarts(Map.of("b", new double[] {0.7}));

    Simulation onActors =
        Simulation.of(problem, Schedules.fixed(Graphs.path(2)))
            .method(Methods.named("dgd"))
            .traceMeasures("mean-objective")
            .rounds(5);

    for (Simulation simulation : List.of(onActors.sequential(), onActors)) {
      assertThatIllegalStateException()
          .isThrownBy(simulation::run)
          .withMessageContaining("the term's file is gone");
    }
  }
}
