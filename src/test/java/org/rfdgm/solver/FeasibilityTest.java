package org.rfdgm.solver;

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
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Piece;
import org.rfdgm.problem.Plugged;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;

class FeasibilityTest {
  private static Feasibility.Ball interior(Object... sets) {
    return Feasibility.interiorBall(problem(node("a", 2, sets)));
  }

  @Test
  void disjointBoundsAreRefusedWithBothNodesInTheUsersUnits() {
    Units units = Units.standardized(v(0, 0), v(1, 10), false);
    Problem problem =
        new Problem(
            List.of("age", "dose"),
            List.of(
                node("north", 2, Sets.toWorking(Sets.box(v(0, 0), v(1, 1)), units)),
                node("east", 2),
                node("south", 2, Sets.toWorking(Sets.box(v(0, 2), v(1, 3)), units))),
            units);

    assertThatThrownBy(() -> Feasibility.requireBoxesMeet(problem))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "infeasible", "\"south\" needs \"dose\" >= 2", "\"north\" needs it <= 1");
  }

  @Test
  void theCentralSolverNamesOnlyTheSetsThatConflict() {
    ConvexSet wide = Sets.box(v(-9, -9), v(9, 9));
    Problem problem =
        problem(
            node("a", 2, wide),
            node("b", 2, Sets.linear(rows(v(1, 1)), v(-INF), v(1))),
            node("c", 2, wide, Sets.box(v(1, -INF), v(INF, INF))),
            node("d", 2),
            node("e", 2, Sets.ball(v(0, 3), 2)),
            node("f", 2, wide));

    assertThat(Reference.solve(problem).detail())
        .isEqualTo(
            "the problem is infeasible: no point meets the constraint of node \"b\""
                + " and constraint 2 of node \"c\" and the constraint of node \"e\"");
  }

  @Test
  void aNodeWhoseOwnSetsDoNotMeetIsRefused() {
    Problem problem =
        problem(
            node("north", 2, Sets.simplex(2, 1)),
            node("south", 2, Sets.linear(rows(v(1, 1), v(2, 2)), v(1, 3), v(1, 3))));

    assertThatThrownBy(() -> Feasibility.requireBoxesMeet(problem))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("infeasible", "south");
  }

  @Test
  void theInteriorBallIsNearlyTheLargest() {
    Feasibility.Ball inBoxes = interior(Sets.box(v(0, 0), v(9, 3)), Sets.box(v(1, 1), v(INF, INF)));
    Feasibility.Ball inLens = interior(Sets.ball(v(0, 0), 2), Sets.ball(v(2, 2), 2));
    Feasibility.Ball inTriangle =
        interior(Sets.box(v(0, 0), v(INF, INF)), Sets.linear(rows(v(3, 4)), v(-INF), v(12)));

    assertThat(inBoxes.radius()).isCloseTo(1, within(1e-12));
    assertThat(inBoxes.center()[1]).isCloseTo(2, within(1e-12));
    assertThat(inLens.radius() / (2 - Math.sqrt(2))).isBetween(0.97, 1.0);
    assertThat(inTriangle.radius()).isBetween(0.97, 1.0);
    assertThat(inTriangle.center()).containsExactly(v(1, 1), within(0.03));
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void theInteriorBallLiesInEverySet(int seed) {
    Random random = random(seed);
    Piece piece = new Piece(random, 2, false, 1);
    ConvexSet ball = piece.set("ball").set();
    ConvexSet ellipse =
        Sets.toWorking(piece.set("l1-ball").set(), Units.standardized(v(0.5), v(3), true));
    LocalProblem node =
        seed % 2 == 0
            ? node("a", 2, ellipse)
            : node("a", 2, new Plugged.ByProjection(ball), piece.set("l1-ball").set());
    Feasibility.Ball inner = Feasibility.interiorBall(problem(node));
    for (int angle = 0; angle < 50; angle++) {
      double[] x = inner.center().clone();
      Vectors.add(inner.radius(), v(Math.cos(angle), Math.sin(angle)), x);
      assertThat(node.violation(x)).isLessThan(1e-9);
    }
  }

  @Test
  void flatSetsHaveNoInterior() {
    assertThat(interior(Sets.simplex(2, 1))).isNull();
    assertThat(interior(Sets.box(v(0, 0), v(1, 1)), Sets.box(v(1, 0), v(2, 1)))).isNull();
    assertThat(interior(Sets.linear(rows(v(1, 1), v(1, 1)), v(1, -INF), v(INF, 1)))).isNull();
    assertThat(interior()).isNotNull();
  }
}
