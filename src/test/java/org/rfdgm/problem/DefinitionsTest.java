package org.rfdgm.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.problem.Examples.node;
import static org.rfdgm.problem.Examples.random;
import static org.rfdgm.problem.Examples.seeds;
import static org.rfdgm.problem.Examples.v;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.scales.Units;

/** Holds every kind of term and set to its naive twin and to what it declares. */
class DefinitionsTest {
  static List<String> terms() {
    return Piece.TERMS;
  }

  static List<String> sets() {
    return Piece.SETS;
  }

  @ParameterizedTest
  @MethodSource("terms")
  void aTermHasItsTwinsValueAndTheConstantsThatItDeclares(String kind) {
    for (int seed : seeds().toArray()) {
      int d = 1 + seed % 5;
      Piece piece = new Piece(random(seed), d, seed % 2 == 0, 0);
      Piece.TermTwin twin = piece.term(kind);
      LocalProblem node = node("a", d, twin.term());
      double[] x = piece.point();
      double[] u = piece.point();
      double[] atX = new double[d];
      double[] atU = new double[d];
      node.subgradient(x, atX);
      node.subgradient(u, atU);
      double apart = Vectors.distance(x, u);
      double tangent = node.value(x) + Vectors.dot(atX, u) - Vectors.dot(atX, x);

      assertThat(node.value(x)).isCloseTo(twin.value().applyAsDouble(x), within(1e-10));
      assertThat(twin.value().applyAsDouble(u))
          .isGreaterThan(tangent + node.theta() / 2 * apart * apart - 1e-10);
      assertThat(Vectors.norm(atU)).isLessThan(node.subgradientBound(x, apart) + 1e-10);
      if (node.smooth()) {
        assertThat(Vectors.distance(atX, atU)).isLessThan(node.smoothness() * apart + 1e-10);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sets")
  void aProjectionIsTheNearestPointOfTheTwin(String kind) {
    for (int seed : seeds().toArray()) {
      int d = 1 + seed % 5;
      Piece piece = new Piece(random(seed), d, seed % 2 == 0, 0);
      Piece.SetTwin twin = piece.set(kind);
      assertProjects(twin.set(), twin.excess(), piece);
    }
  }

  @ParameterizedTest
  @MethodSource("sets")
  void aSetInUserUnitsKeepsItsMeaningInWorkingCoordinates(String kind) {
    Units units = Units.standardized(v(3, -0.5), v(20, 0.1), true);
    for (int seed : seeds().toArray()) {
      Piece piece = new Piece(random(seed), 3, seed % 2 == 0, 0);
      Piece.SetTwin twin = piece.set(kind);
      assertProjects(
          Sets.toWorking(twin.set(), units),
          x ->
              twin.excess()
                  .applyAsDouble(v(x[0] / 20, x[1] / 0.1, x[2] - 3 * x[0] / 20 + 0.5 * x[1] / 0.1)),
          piece);
    }
  }

  @Test
  void standardizedAndUserCoefficientsPredictTheSame() {
    double[] working = v(1.5, -2, 7);
    double[] user = new double[3];
    Units.standardized(v(3, -0.5), v(20, 0.1), true).toUser(working, user);

    assertThat(Vectors.dot(user, v(13, 2, 1)))
        .isCloseTo(Vectors.dot(working, v(0.5, 25, 1)), within(1e-12));
  }

  private static void assertProjects(
      ConvexSet set, ToDoubleFunction<double[]> excess, Piece piece) {
    int d = set.dimension();
    LocalProblem node = node("a", d, set);
    double[] from = piece.point();
    double[] nearest = new double[d];
    set.project(from, nearest);

    assertThat(excess.applyAsDouble(nearest)).isLessThan(1e-10);
    assertThat(node.violation(nearest)).isLessThan(1e-10);
    assertThat(node.violation(from) > 1e-12).isEqualTo(excess.applyAsDouble(from) > 1e-12);
    assertThat(Vectors.dot(nearest, nearest) / 2)
        .isLessThan(node.halfSquaredReach() * (1 + 1e-10) + 1e-10);
    for (int k = 0; k < d; k++) {
      assertThat(nearest[k]).isBetween(node.lower()[k] - 1e-10, node.upper()[k] + 1e-10);
    }
    double[] normal = from.clone();
    Vectors.add(-1, nearest, normal);
    for (double reach = 10; reach > 1e-4; reach /= 10) {
      double[] start = from.clone();
      double[] other = new double[d];
      Vectors.add(reach, piece.point(), start);
      set.project(start, other);
      Vectors.add(-1, nearest, other);
      assertThat(Vectors.dot(normal, other)).isLessThan(1e-10 * (1 + Vectors.dot(normal, normal)));
    }
  }
}
