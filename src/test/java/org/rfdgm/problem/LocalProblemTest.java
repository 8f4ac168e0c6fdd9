package org.rfdgm.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.problem.Examples.INF;
import static org.rfdgm.problem.Examples.node;
import static org.rfdgm.problem.Examples.problem;
import static org.rfdgm.problem.Examples.random;
import static org.rfdgm.problem.Examples.rows;
import static org.rfdgm.problem.Examples.v;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.BadInputException;

class LocalProblemTest {
  private static Term quadratic(double[]... a) {
    return Terms.quadratic(a, new double[a.length], 0);
  }

  @Test
  void thetaComesFromTheSumOfTheQuadraticParts() {
    Term first = quadratic(v(1, 1), v(1, 1));
    Term second = Terms.loss(Loss.squared(), 2, rows(v(1, -1)), v(3));

    assertThat(node("a", 2, first).theta()).isZero();
    assertThat(node("a", 2, second).theta()).isZero();
    assertThat(node("a", 2, first, second).theta()).isCloseTo(2, within(1e-14));
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void thetaAndSmoothnessAreTheExtremeEigenvalues(int seed) {
    int d = 2 + seed % 9;
    Random random = random(seed);
    double[] spectrum = random.doubles(d, 0.01, 5).sorted().toArray();
    double[] u = random.doubles(d, -1, 1).toArray();
    double[][] a = new double[d][d];
    for (int k = 0; k < d; k++) {
      double[] column = Dense.scaled(-2 * u[k] / Vectors.dot(u, u), u); // of a reflection
      column[k] += 1;
      for (int i = 0; i < d; i++) {
        Vectors.add(spectrum[k] * column[i], column, a[i]);
      }
    }
    LocalProblem node = node("a", d, quadratic(a));

    assertThat(node.theta()).isCloseTo(2 * spectrum[0], within(1e-12));
    assertThat(node.smoothness()).isCloseTo(2 * spectrum[d - 1], within(1e-12));
  }

  @Test
  void thetaKeepsItsDigitsWhenUnitsDiffer() {
    assertThat(node("a", 2, quadratic(v(1e12, 0.5), v(0.5, 1e-12))).theta())
        .isCloseTo(1.5e-12, within(1e-24));
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void aLowRankMatrixTypedWithFiveDigitsCountsAsSingular(int seed) {
    double[] u = random(seed).doubles(8, -2, 2).toArray();
    for (String format : List.of("%.4e", "%.5f", "%.17e")) {
      double[][] a = new double[8][8];
      for (int k = 0; k < 64; k++) {
        a[k / 8][k % 8] =
            Double.parseDouble(String.format(Locale.ROOT, format, u[k / 8] * u[k % 8]));
      }
      assertThat(node("a", 8, quadratic(a)).theta()).isZero();
    }
  }

  @Test
  void aMatrixStandsForItsSymmetricPart() {
    double[] gradient = new double[2];
    node("a", 2, quadratic(v(1, 2), v(0, 3))).subgradient(v(1, 1), gradient);

    assertThat(gradient).containsExactly(4, 8);
  }

  @Test
  void negativeCurvatureIsRefusedEvenBesideMuchLargerEntries() {
    for (double[][] a :
        List.of(
            rows(v(1e6, 0), v(0, -1)),
            rows(v(1e8, 0, 0), v(0, 1, 2), v(0, 2, 1)),
            rows(v(1, 1.01), v(1.01, 1)),
            rows(v(0, 1), v(1, 0)))) {
      assertThatThrownBy(() -> quadratic(a))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("not convex");
    }
  }

  @Test
  void badParametersAreRefusedByName() {
    assertRefused(() -> Sets.box(v(0, 2), v(1, 1)), "lower = 2 and upper = 1 in entry 2");
    assertRefused(() -> Sets.box(v(Double.NaN), v(1)), "lower is NaN");
    assertRefused(() -> Sets.linear(rows(v(1, 1)), v(0, 0, 0), v(1)), "lower has 3 entries");
    assertRefused(() -> Sets.linear(rows(v(0, 0)), v(1), v(2)), "row 1 of A is zero");
    assertRefused(() -> Sets.ball(v(0), -1), "radius is -1");
    assertRefused(() -> Terms.l1(v(-1)), "weight is -1");
    assertRefused(() -> Terms.maxAffine(rows(v(1, 1), v(1)), v(0, 0)), "row 2 of A has 1 entry");
    assertRefused(() -> Terms.linear(v(1, INF), 0), "entry 2 of b is inf");
    assertRefused(() -> Terms.loss(Loss.hinge(), 1, rows(v(1)), v(0)), "needs 1 or -1");
    assertRefused(() -> Loss.quantile(1), "level");
    assertRefused(() -> Loss.huber(0), "delta");
    assertRefused(
        () -> node("south", 2, Sets.simplex(3, 1)), "set 1 of node \"south\" has 3 variables");
    assertRefused(() -> problem(node("a", 1), node("a", 1)), "two nodes have the id \"a\"");
  }

  @Test
  void theSquaredLossKeepsASmallResidualAmongLargeTargets() {
    Term loss =
        Terms.loss(
            Loss.squared(), 1, rows(v(1), v(1), v(1), v(1)), v(1e8 + 1, 1e8 - 1, 1e8 + 1, 1e8 - 1));

    assertThat(loss.value(v(1e8))).isCloseTo(2, within(1e-6));
  }

  @Test
  void theSplitPutsOnlyNonsmoothTermsIntoTheRest() {
    LocalProblem node =
        node("a", 2, quadratic(v(1, 0), v(0, 3)), Terms.l1(v(1, 2)), Sets.simplex(2, 1));
    double[] gradient = v(9, 9);
    node.smoothGradient(v(1, 1), gradient);

    assertThat(gradient).containsExactly(2, 6);
    assertThat(node.smoothTheta()).isEqualTo(2);
    assertThat(node.smooth()).isFalse();
    assertThat(node.nonsmoothPart().value(v(1, 1))).isEqualTo(3);
    assertThat(node.nonsmoothPart().hasSameSets(node.constraintsOnly())).isTrue();
  }

  @Test
  void aPolytopeIsBoundedAndAWedgeIsNot() {
    double[][] a = rows(v(1, 1), v(1, -1), v(-1, 0));
    LocalProblem triangle = node("a", 2, Sets.linear(a, v(-INF, -INF, -INF), v(1, 1, 1)));
    LocalProblem wedge = node("a", 2, Sets.linear(a, v(-INF, -INF, 1), v(1, 1, INF)));

    assertThat(triangle.lower()).containsExactly(v(-1, -2), within(1e-8));
    assertThat(triangle.upper()).containsExactly(v(1, 2), within(1e-8));
    assertThat(wedge.bounded()).isFalse();
    assertThat(wedge.halfSquaredReach()).isInfinite();
  }

  @Test
  void theReachOfSimpleSetsIsExact() {
    assertThat(node("a", 2, Sets.box(v(-3, 0), v(1, 4))).halfSquaredReach()).isEqualTo(12.5);
    assertThat(node("a", 2, Sets.ball(v(3, 4), 1)).halfSquaredReach()).isEqualTo(18);
    assertThat(node("a", 2, Sets.simplex(2, 4)).halfSquaredReach()).isEqualTo(8);
  }

  @Test
  void setsAreComparedByTheirData() {
    LocalProblem node = node("a", 1, Sets.box(v(0), v(1)), Sets.ball(v(0), 2));

    assertThat(node.hasSameSets(node("b", 1, Sets.ball(v(0), 2), Sets.box(v(0), v(1))))).isTrue();
    assertThat(node.hasSameSets(node("b", 1, Sets.ball(v(0), 3), Sets.box(v(0), v(1))))).isFalse();
    assertThat(
            node("a", 1, new Plugged.ByProjection(Sets.ball(v(0), 2)))
                .hasSameSets(node("b", 1, new Plugged.ByProjection(Sets.ball(v(0), 3)))))
        .isFalse();
  }

  @Test
  void generatedInstancesHaveTheAskedRankAndRidge() {
    List<String> ids = List.of("a", "b");

    assertThat(L1Quadratic.generate(ids, 5, 4, 0, true, 1).nodes().get(1).theta()).isZero();
    assertThat(L1Quadratic.generate(ids, 5, 5, 0, true, 1).nodes().get(1).theta()).isPositive();
    assertThat(L1Quadratic.generate(ids, 5, 4, 0.25, true, 1).nodes().get(1).theta())
        .isCloseTo(0.5, within(1e-13));
  }

  @Test
  void generatedInstancesNeverChange() {
    LocalProblem node = Problem.l1Quadratic(3, 4, 1).nodes().get(2);

    assertThat(v(node.value(v(1, -2, 3, -4)), node.lower()[0], node.upper()[3]))
        .containsExactly(17.377739118632256, -18.34215685108879, 7.186918694954008);
  }

  private static void assertRefused(Runnable construction, String message) {
    assertThatThrownBy(construction::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
