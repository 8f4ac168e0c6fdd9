package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;

/** Neither the origin, the units, the mix of the variables nor a constant in f changes a run. */
class InvarianceTest {

  static Stream<Arguments> problems() {
    return Stream.of(Disguise.Kind.values())
        .flatMap(kind -> LongStream.of(3, 9).mapToObj(seed -> Arguments.of(kind, seed)));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aDisguisedProblemEndsAtTheSameOptimumInAboutTheSameRounds(Disguise.Kind kind, long seed) {
    Problem plain = new Disguise(kind, seed, 0).problem();
    Result expected = solve(plain, seed);
    double optimum = expected.referenceObjective().orElseThrow();

    for (double distance : new double[] {1e-9, 1e3, 1e8}) {
      Disguise disguise = new Disguise(kind, seed, distance);
      Result result = solve(disguise.problem(), seed);

      assertThat(result.status()).as("at %s", distance).isEqualTo(Status.CONVERGED);
      assertThat(result.rounds()).as("at %s", distance).isLessThan(3 * expected.rounds());
      assertOptimal(plain, optimum, disguise.toPlain(result.solution()));
      // A user's operator rounds at the far point, and then the central solver may find no F*.
      if (distance < 1e8 || !kind.usesOperator()) {
        assertThat(result.referenceSolution()).isPresent();
      }
      result.referenceSolution().ifPresent(x -> assertOptimal(plain, optimum, disguise.toPlain(x)));
    }
  }

  private static Result solve(Problem problem, long seed) {
    Schedule schedule = Schedules.cyclic(Graphs.random(Disguise.NODES, 2, seed), 2, seed);
    return Instances.solve(Instances.spec(problem, schedule, 10_000, 1e-6));
  }

  private static void assertOptimal(Problem problem, double optimum, double[] x) {
    assertThat(problem.nodes().stream().mapToDouble(node -> node.value(x)).sum())
        .isCloseTo(optimum, within(2e-5 * (1 + Math.abs(optimum))));
    assertThat(problem.nodes()).allMatch(node -> node.violation(x) < 2e-5);
  }
}
