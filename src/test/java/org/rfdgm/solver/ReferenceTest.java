package org.rfdgm.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rfdgm.problem.Examples.INF;
import static org.rfdgm.problem.Examples.mix;
import static org.rfdgm.problem.Examples.node;
import static org.rfdgm.problem.Examples.problem;
import static org.rfdgm.problem.Examples.random;
import static org.rfdgm.problem.Examples.rows;
import static org.rfdgm.problem.Examples.v;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Piece;
import org.rfdgm.problem.Plugged;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;

class ReferenceTest {
  private static Reference solve(int dimension, Object... parts) {
    return Reference.solve(problem(node("a", dimension, parts)));
  }

  /** Hock and Schittkowski's problem 35, whose published optimum is 1/9, in many units. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1, 1e8})
  void aPublishedQuadraticProgramHasItsOptimum(double unit) {
    for (double cost : v(1e-8, 1, 1e8)) {
      double[][] a = rows(v(2, 1, 1), v(1, 2, 0), v(1, 0, 1));
      Arrays.setAll(a, i -> Dense.scaled(cost / unit / unit, a[i]));
      Reference reference =
          solve(
              3,
              Terms.quadratic(a, Dense.scaled(cost / unit, v(-8, -6, -4)), 9 * cost),
              Sets.box(new double[3], Dense.filled(3, INF)),
              Sets.linear(rows(v(1, 1, 2)), v(-INF), v(3 * unit)));

      assertThat(reference.objective() / cost).isCloseTo(1.0 / 9, within(1e-12));
      assertThat(Dense.scaled(1 / unit, reference.solution()))
          .containsExactly(v(4.0 / 3, 7.0 / 9, 4.0 / 9), within(1e-11));
    }
  }

  @Test
  void theGeometricMedianOfATriangleIsItsFermatPoint() {
    Reference reference =
        solve(
            2, Terms.distance(1, v(0, 0)), Terms.distance(1, v(1, 0)), Terms.distance(1, v(0, 1)));

    assertThat(reference.objective()).isCloseTo(Math.sqrt(2 + Math.sqrt(3)), within(1e-12));
  }

  @Test
  void aLogisticInterceptIsTheLogOfTheOdds() {
    Term loss =
        Terms.loss(Loss.logistic(), 2, rows(v(1, 1), v(1, 1), v(1, 1), v(1, 1)), v(1, 1, 1, -1));
    double[] x = solve(2, loss).solution();

    assertThat(x[0] + x[1]).isCloseTo(Math.log(3), within(1e-11));
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void noProximalStepImprovesOnTheReference(int seed) {
    Random random = random(seed);
    int d = 1 + random.nextInt(6);
    Piece piece = new Piece(random, d, random.nextBoolean(), 0);
    LocalProblem mix = mix(piece, random);
    List<Object> parts = new ArrayList<>(mix.objective());
    parts.addAll(mix.constraints());
    parts.add(Terms.l1(Dense.filled(d, 0.01)));
    parts.add(Sets.box(Dense.filled(d, -10), Dense.filled(d, 10)));
    LocalProblem node = node("a", d, parts.toArray());
    Reference reference = Reference.solve(problem(node));
    double[] next =
        OptimalityTest.solve(LocalSolver.of(node), Dense.scaled(1e-3, reference.solution()), 1e-3);

    assertThat(node.violation(reference.solution())).isLessThan(1e-10);
    assertThat(reference.objective()).isCloseTo(node.value(next), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void theOptimumDoesNotDependOnTheVariablesUnits(int seed) {
    List<Reference> references = new ArrayList<>();
    for (double decades : v(0, 6)) {
      int d = 1 + seed % 6;
      Piece piece = new Piece(random(seed), d, seed % 4 == 0, decades);
      Term loss =
          piece
              .term(List.of("absolute", "huber", "hinge", "squared", "logistic").get(seed % 5))
              .term();
      references.add(
          solve(d, loss, piece.term("l1").term(), piece.set("rows").set(), piece.set("box").set()));
    }

    assertThat(references.get(1).kind()).isEqualTo(references.get(0).kind());
    assertThat(references.get(1).objective())
        .isCloseTo(references.get(0).objective(), within(1e-9));
  }

  @Test
  void aVertexFarBeyondTheOtherNumbersIsFound() {
    Reference reference =
        solve(
            2,
            Terms.linear(v(-1, 0), 0),
            Sets.box(v(1, 1), v(INF, 1e15)),
            Sets.linear(rows(v(1, -1)), v(-INF), v(1)));

    assertThat(reference.objective()).isCloseTo(-1e15, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void setsThatMissEachOtherAreInfeasible(double gap) {
    ConvexSet below = Sets.linear(rows(v(1, 1)), v(-INF), v(1 - gap));
    for (ConvexSet other :
        List.of(
            Sets.simplex(2, 1),
            Sets.ball(v(1, 1), Math.sqrt(0.5)),
            Sets.box(v(0.5, 0.5), v(1, 1)),
            new Plugged.ByProjection(Sets.simplex(2, 1)))) {
      assertThat(solve(2, Terms.linear(v(1, -2), 0), below, other).kind())
          .isEqualTo(Reference.Kind.INFEASIBLE);
    }
  }

  @Test
  void aRightHandSideThatIsRoundingNoiseDoesNotSetTheScale() {
    ConvexSet rows = Sets.linear(rows(v(1, 0), v(1, 1), v(0, 1)), v(1e-17, 3, 1), v(INF, 3, 1));

    assertThat(solve(2, Terms.l1(v(1, 1)), rows).objective()).isCloseTo(3, within(1e-12));
  }

  @Test
  void aRayOfDescentIsUnbounded() {
    Term flat = Terms.quadratic(rows(v(1, -1), v(-1, 1)), v(-1, 0.9), 0);

    assertThat(solve(2, flat).kind()).isEqualTo(Reference.Kind.UNBOUNDED);
    assertThat(solve(2, flat, Terms.l1(v(0.04, 0.04))).kind()).isEqualTo(Reference.Kind.UNBOUNDED);
    assertThat(solve(2, flat, Terms.l1(v(0.06, 0.06))).kind()).isEqualTo(Reference.Kind.OPTIMAL);
    assertThat(solve(2, new Plugged.ByGradient(flat)).kind()).isEqualTo(Reference.Kind.UNKNOWN);
  }

  @Test
  void separableClassesHaveNoOptimum() {
    double[][] rows = rows(v(1, 1), v(-1, 1), v(0, 1), v(0, 1));
    for (double[] labels : rows(v(1, -1, 1, 1), v(1, -1, 1, -1))) {
      Reference reference = solve(2, Terms.loss(Loss.logistic(), 2, rows, labels));

      assertThat(reference.kind()).isEqualTo(Reference.Kind.UNKNOWN);
      assertThat(reference.detail()).contains("not to be attained");
    }
  }

  @Test
  void ballsThatOnlyTouchGiveNoRoughOptimum() {
    Reference reference =
        solve(2, Terms.linear(v(0, 1), 0), Sets.ball(v(0, 0), 1), Sets.ball(v(2, 0), 1));

    assertThat(reference.kind()).isEqualTo(Reference.Kind.UNKNOWN);
  }

  @Test
  void usersTermsHaveAReferenceToo() {
    Reference reference =
        solve(
            2,
            new Plugged.ByArgmax(2),
            new Plugged.ByProx(2),
            Terms.linear(v(-5, 0.5), 0),
            new Plugged.ByProjection(Sets.ball(v(0, 0), 1)));

    assertThat(reference.objective()).isCloseTo(-3, within(1e-10));
  }

  /** A feature in two units leaves the optimum that of the fit without the second. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aColumnThatRepeatsAnotherLeavesTheOptimumAndTheSizeOfTheMinimizer(boolean counts) {
    Loss loss = counts ? Loss.poisson() : Loss.squared();
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      double[] targets = random.ints(12, 1, 7).asDoubleStream().toArray();
      double[] inches = random.doubles(12, -2, 2).toArray();
      double[][] once = Arrays.stream(inches).mapToObj(x -> v(x, 1)).toArray(double[][]::new);
      double[][] twice =
          Arrays.stream(inches).mapToObj(x -> v(2.54 * x, x, 1)).toArray(double[][]::new);

      Reference plain =
          Reference.solve(
              new Problem(
                  List.of(
                      new LocalProblem(
                          "a", 2, List.of(Terms.loss(loss, 2, once, targets)), List.of()))));
      Reference repeated =
          Reference.solve(
              new Problem(
                  List.of(
                      new LocalProblem(
                          "a", 3, List.of(Terms.loss(loss, 3, twice, targets)), List.of()))));

      assertThat(repeated.objective()).isCloseTo(plain.objective(), within(1e-9));
      assertThat(Dense.largest(repeated.solution())).isLessThan(10);
    }
  }
}
