package org.rfdgm.method.recentered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.INF;
import static org.rfdgm.run.Instances.node;
import static org.rfdgm.run.Instances.problem;
import static org.rfdgm.run.Instances.row;
import static org.rfdgm.run.Instances.solve;
import static org.rfdgm.run.Instances.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.recentered.MixedUnits.Kind;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.solver.Geometries;
import org.rfdgm.solver.Reference;

/** The default method does not mind variables that differ in scale. */
class RecenteredUnitsTest {
  private static RunSpec spec(Problem problem) {
    return Instances.spec(problem, Schedules.fixed(Graphs.ring(problem.size())), 20_000, 1e-7)
        .withReference(false);
  }

  private static Result converged(Problem problem) {
    Result result = solve(spec(problem));
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    return result;
  }

  private static double[] divided(double[] x, double[] units) {
    double[] plain = new double[x.length];
    Arrays.setAll(plain, k -> x[k] / units[k]);
    return plain;
  }

  /** Returns the sum of h[k] x_k² + b[k] x_k. */
  private static Term separable(double[] h, double[] b) {
    double[][] a = new double[h.length][h.length];
    for (int k = 0; k < h.length; k++) {
      a[k][k] = h[k];
    }
    return Terms.quadratic(a, b, 0);
  }

  static Stream<Arguments> instances() {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> Stream.of(Arguments.of(kind, 1), Arguments.of(kind, 2)));
  }

  @ParameterizedTest
  @MethodSource("instances")
  void rescaledVariablesGiveTheRescaledOptimumInAboutTheSameRounds(Kind kind, int seed) {
    Problem plain = MixedUnits.of(kind, seed, MixedUnits.filled(1));
    double[] units = MixedUnits.units(seed);

    Result result = converged(MixedUnits.of(kind, seed, units));

    assertThat(divided(result.solution(), units))
        .containsExactly(Reference.solve(plain).solution(), within(1e-4));
    assertThat(result.rounds()).isLessThanOrEqualTo(2 * converged(plain).rounds());
  }

  @ParameterizedTest
  @EnumSource(names = {"QUADRATIC_L1_BOX", "LASSO", "HINGE"})
  void variablesThatAreAlikeGetNoMetric(Kind kind) {
    assertThat(Geometries.of(MixedUnits.of(kind, 1, MixedUnits.filled(1))).frame().isPlain())
        .isTrue();
    assertThat(Geometries.of(MixedUnits.of(kind, 1, MixedUnits.units(1))).frame().isPlain())
        .isFalse();
  }

  @Test
  void passesWhereSmallAndLargeVariablesAreZeroAtTheOptimum() {
    double[] h = vector(1e8, 1e-8, 1e8, 1e-8);
    Result result =
        converged(
            problem(
                node(0, separable(h, vector(1e4, 1e-4, -2e4, -2e-4))),
                node(1, separable(h, vector(2e4, -3e-4, 0, 0))),
                node(2, separable(h, vector(-3e4, 2e-4, -4e4, -4e-4)))));
    assertThat(divided(result.solution(), vector(1e-4, 1e4, 1e-4, 1e4)))
        .containsExactly(vector(0, 0, 1, 1), within(1e-6));
  }

  @Test
  void aBallHoldsVariablesOfVeryDifferentCurvature() {
    Term part = separable(vector(1e8, 1), vector(-2e4, -6));
    ConvexSet ball = Sets.ball(vector(0, 0), 1);
    Result result = converged(problem(node(0, part), node(1, part, ball), node(2, part)));
    assertThat(divided(result.solution(), vector(1e-4, 1)))
        .containsExactly(vector(1, 1), within(1e-6));
  }

  @Test
  void aTinyGapBetweenTwoVariablesIsNotTakenForTheirScale() {
    Problem ordered =
        problem(
            node(0, Instances.bowl(3, 1, 2, 5), row(1e-6, INF, -1, 1, 0, 0)),
            node(1, Instances.bowl(2, 2, -1, 1), row(1e-6, INF, 0, -1, 1, 0)),
            node(2, Instances.bowl(4, 3, 2, 0)));
    Result result = converged(ordered);
    assertThat(result.solution()).containsExactly(vector(2, 2, 2, 2), within(1e-5));
    assertThat(result.rounds()).isLessThan(1000);
  }

  @Test
  void aTinyRidgeIsNotTakenForAScale() {
    ConvexSet positive = Sets.box(vector(0, 0, 0), vector(INF, INF, INF));
    Term nothing = Terms.linear(vector(0, 0, 0), 0);
    Problem slack =
        problem(
            node(0, separable(vector(1, 1e-9, 1e-9), vector(1, 1, 2)), positive),
            node(1, nothing, row(3, 3, 1, 1, 0)),
            node(2, nothing, row(2, 2, 1, 0, 1)));
    Result result = converged(slack);
    assertThat(result.solution()).containsExactly(vector(1, 2, 1), within(1e-5));
    assertThat(result.rounds()).isLessThan(1000);
  }

  @Test
  void aUsersSetKeepsThePlainMetric() {
    ConvexSet halfLine =
        new ConvexSet() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public void project(double[] v, double[] into) {
            into[0] = v[0];
            into[1] = Math.min(v[1], 1);
          }
        };
    Term part = separable(vector(100, 1), vector(-20, -6));
    Result result = converged(problem(node(0, part), node(1, part, halfLine), node(2, part)));
    assertThat(result.solution()).containsExactly(vector(0.1, 1), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"QUADRATIC_L1_BOX", "SPARSE_QP"})
  void resumesToTheSameBits(Kind kind) {
    RunSpec whole = spec(MixedUnits.of(kind, 1, MixedUnits.units(1)));
    List<Checkpoint> kept = new ArrayList<>();
    Run run = Run.prepare(whole);
    Hooks keep = new Hooks(sample -> {}, () -> false, kept::add);
    new SequentialEngine().run(run.with(new Stop(55, 1e-7, null)), keep, null);

    Result resumed = new SequentialEngine().run(run, Hooks.NONE, kept.get(kept.size() - 1));

    assertThat(resumed.solution()).isEqualTo(solve(whole).solution());
  }
}
