package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;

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
    assertThat(excused.warnings()).anyMatch(warning -> warning.contains("20 times the tolerance"));
    assertThat(earned.status()).isEqualTo(Status.CONVERGED);
    assertThat(earned.warnings()).isEmpty();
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
