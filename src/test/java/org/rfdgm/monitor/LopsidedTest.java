package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.util.Text;

/** One dominant number may keep a run from passing, but never makes its verdict wrong. */
class LopsidedTest {
  private static final double[] FACTORS = {1e3, 1e5, 1e7, 1e9};
  private static final double[] TOLERANCES = {1e-6, 1e-4, 1e-2};

  /** These need more digits than doubles have, or more rounds, at the larger factors. */
  private static final Set<Lopsided.Kind> MAY_MISS =
      Set.of(
          Lopsided.Kind.PRESSED_CONSTRAINT,
          Lopsided.Kind.EXACT_PENALTY,
          Lopsided.Kind.SMALL_MARGINS,
          Lopsided.Kind.THIN_SET);

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SIMILAR_AMONG_MANY_ROWS")
  void everyVerdictIsRight(Lopsided.Kind kind) {
    for (int seed = 0; seed < Integer.getInteger("rfdgm.seeds", 8); seed++) {
      double factor = FACTORS[seed % FACTORS.length];
      double tolerance = TOLERANCES[seed % TOLERANCES.length];
      Lopsided.Instance instance = Lopsided.of(kind, seed, factor);
      Schedule ring = Schedules.fixed(Graphs.ring(instance.problem().size()));
      RunSpec spec = Instances.spec(instance.problem(), ring, 6000, tolerance);
      for (boolean reference : new boolean[] {true, false}) {
        Result result = Instances.solve(spec.withReference(reference));
        String which = "seed " + seed + " with reference " + reference + ": " + result.reason();

        if (!MAY_MISS.contains(kind) || (factor == FACTORS[0] && kind != Lopsided.Kind.THIN_SET)) {
          assertThat(result.status()).as(which).isEqualTo(Status.CONVERGED);
        }
        assertThat(result.status())
            .as(which)
            .isIn(Status.CONVERGED, Status.ROUND_LIMIT, Status.FLOOR);
        assertBoundsHold(result, instance, which);
        if (result.status() == Status.CONVERGED) {
          double allowed = 3 * (tolerance * Math.abs(instance.optimum()) + instance.rounding());
          assertThat(result.solutionObjective())
              .as(which)
              .isCloseTo(instance.optimum(), within(allowed));
        }
      }
    }
  }

  /** In each of these, most residuals are small long before F is near F*. */
  @ParameterizedTest
  @CsvSource({
    "THIN_SET, 30, 1e7, 1e-6, meeting them raises F",
    "THIN_SET, 31, 1e9, 1e-6, meeting them raises F",
    "SIMILAR_AMONG_MANY_ROWS, 2, 1e7, 1e-2, meeting them raises F",
    "SIMILAR_AMONG_MANY_ROWS, 11, 1e9, 1e-2, meeting them raises F",
    "EXACT_PENALTY, 31, 1e9, 1e-6, round"
  })
  void aWrongValueDoesNotPassWithoutTheReference(
      Lopsided.Kind kind, int seed, double factor, double tolerance, String reason) {
    Lopsided.Instance instance = Lopsided.of(kind, seed, factor);

    Result result = withoutReference(instance, 500, tolerance);

    assertThat(Math.abs(result.solutionObjective() / instance.optimum() - 1))
        .isGreaterThan(3 * tolerance);
    assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
    assertThat(result.reason()).contains(reason);
  }

  @Test
  void aPassThatRoundingExcusesSaysSo() {
    Result excused =
        withoutReference(Lopsided.of(Lopsided.Kind.SMALL_MARGINS, 34, 1e7), 6000, 1e-6);
    Result earned = withoutReference(Lopsided.of(Lopsided.Kind.SMALL_MARGINS, 34, 10), 6000, 1e-6);

    assertThat(excused.status()).isEqualTo(Status.CONVERGED);
    assertThat(excused.reason()).contains("only as far as rounding allows");
    assertThat(excused.warnings()).anyMatch(warning -> warning.contains("20 times the tolerance"));
    assertThat(earned.reason()).isEqualTo("the stopping test passed");
    assertThat(earned.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 34, 42})
  void withTheReferenceSuchAPassGivesItsErrorOrIsConfirmed(int seed) {
    Lopsided.Instance instance = Lopsided.of(Lopsided.Kind.SMALL_MARGINS, seed, 1e7);
    Schedule ring = Schedules.fixed(Graphs.ring(instance.problem().size()));
    Result result = Instances.solve(Instances.spec(instance.problem(), ring, 20_000, 1e-6));

    double tolerances = result.relativeError().orElseThrow() / 1e-6;
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.warnings())
        .hasSize(tolerances > 1 ? 1 : 0)
        .allMatch(warning -> warning.endsWith(Text.number(tolerances, 2) + " times the tolerance"));
  }

  /** One node caps the sums of pairs of variables, which all nodes would like to be 2. */
  @ParameterizedTest
  @CsvSource({"5, false", "500, true"})
  void aPassSaysSoIfTheSearchForAFeasiblePointGaveUp(int pairs, boolean givesUp) {
    int d = 2 * pairs;
    double[] ones = Dense.filled(d, 1);
    int[] starts = IntStream.rangeClosed(0, pairs).map(r -> 2 * r).toArray();
    ConvexSet caps =
        Sets.linear(
            SparseRows.of(d, starts, IntStream.range(0, d).toArray(), ones),
            Dense.filled(pairs, Double.NEGATIVE_INFINITY),
            Dense.filled(pairs, 1));
    List<Term> wish = List.of(Terms.l2(ones), Terms.linear(Dense.filled(d, -2), 0));
    Problem problem =
        new Problem(
            List.of(
                new LocalProblem("a", d, wish, List.of(caps)),
                new LocalProblem("b", d, wish, List.of()),
                new LocalProblem("c", d, wish, List.of())));
    Result result =
        Instances.solve(
            Instances.spec(problem, Schedules.fixed(Graphs.ring(3)), 3000, 1e-6)
                .withReference(false));

    assertThat(result.solution()).containsExactly(Dense.filled(d, 0.5), within(1e-4));
    assertThat(result.confirmedBy()).contains(givesUp ? "residuals" : "gap");
    assertThat(result.warnings().toString().contains("gave up")).isEqualTo(givesUp);
  }

  private static Result withoutReference(Lopsided.Instance instance, int rounds, double tolerance) {
    Schedule ring = Schedules.fixed(Graphs.ring(instance.problem().size()));
    return Instances.solve(
        Instances.spec(instance.problem(), ring, rounds, tolerance).withReference(false));
  }

  private static void assertBoundsHold(Result result, Lopsided.Instance instance, String which) {
    double most = instance.optimum() + instance.rounding();
    result.lowerBound().ifPresent(bound -> assertThat(bound).as(which).isLessThanOrEqualTo(most));
    result
        .gap()
        .ifPresent(
            gap ->
                assertThat(result.solutionObjective() - gap).as(which).isLessThanOrEqualTo(most));
    assertThat(result.confirmedBy().isPresent()).isEqualTo(result.status() == Status.CONVERGED);
  }
}
