package org.rfdgm.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.coupled.Examples.INFINITY;
import static org.rfdgm.coupled.Examples.converged;
import static org.rfdgm.coupled.Examples.onPath;
import static org.rfdgm.coupled.Examples.plant;
import static org.rfdgm.coupled.Examples.plants;
import static org.rfdgm.input.Folder.assertRefused;
import static org.rfdgm.problem.Examples.rows;
import static org.rfdgm.problem.Examples.v;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;

/** The answers to coupled problems that the Java API builds. */
class AllocationTest {
  @ParameterizedTest
  @EnumSource(RandomProblem.Form.class)
  void aRandomProblemIsSolvedInAnyForm(RandomProblem.Form form) {
    for (int seed = 0; seed < 6; seed++) {
      RandomProblem random = new RandomProblem(seed, form);
      random.assertSolvedBy(converged(onPath(random.problem())));
    }
  }

  @Test
  void aPriceIsTheRiseInCostPerUnitMore() {
    double less = onPath(plants(89.5)).rounds(0).run().referenceObjective().orElseThrow();
    double more = onPath(plants(90.5)).rounds(0).run().referenceObjective().orElseThrow();
    Result result = converged(onPath(plants(90)));

    assertThat(more - less).isCloseTo(14, within(1e-6));
    assertThat(result.solution()[0]).isCloseTo(14, within(1e-4));
    assertThat(result.solutionObjective()).isCloseTo(890, within(2e-3));
    assertThat(result.lowerBound().orElseThrow()).isBetween(890 - 1e-4, 890.0);
    assertThat(result.allocation(3)).isEmpty();
  }

  /** A node with two variables meets a demand of 1 together with a plant whose cost is p². */
  @Test
  void everyTermAndSetReachesTheMinimumOfADirectSearch() {
    double[][] data = rows(v(1, 2), v(-1, 1), v(2, -1));
    List<Term> terms =
        List.of(
            Terms.linear(v(1, -1), 0),
            Terms.quadratic(rows(v(1, 1), v(1, 1)), v(0, -1), 0),
            Terms.l1(v(0.5, 3)),
            Terms.distance(2, v(1, -1)),
            Terms.maxAffine(data, v(0, 1, -1)),
            Terms.loss(Loss.huber(0.5), 2, data, v(1, 0, 3)),
            Terms.loss(Loss.logistic(), 2, data, v(1, -1, -1)));
    List<ConvexSet> sets =
        List.of(
            Sets.box(v(-1, 0), v(0.2, 1)),
            Sets.ball(v(0, 0.5), 0.5),
            Sets.l1Ball(2, 0.4),
            Sets.simplex(2, 0.5));
    for (Term term : terms) {
      for (ConvexSet set : sets) {
        LocalProblem own = new LocalProblem("own", 2, List.of(term), List.of(set));
        List<CoupledNode> nodes =
            List.of(
                new CoupledNode(own, rows(v(1, 0.5))),
                plant("plant", 1, 0, -INFINITY, INFINITY, 1));
        Result result = converged(onPath(CoupledProblem.of(nodes, v(1), v(1))));

        double[] x = result.allocation(0);
        double cost = withPlant(term, x);
        assertThat(own.violation(x)).isLessThan(1e-9);
        assertThat(result.solution()[0]).isCloseTo(2 * (1 - x[0] - x[1] / 2), within(1e-4));
        assertThat(result.referenceObjective().orElseThrow()).isCloseTo(cost, within(1e-5));
        for (int angle = 0; angle < 360; angle++) {
          double[] near = x.clone();
          Vectors.add(0.01, v(Math.cos(angle), Math.sin(angle)), near);
          set.project(near.clone(), near);
          assertThat(withPlant(term, near)).isGreaterThan(cost - 1e-6);
        }
      }
    }
  }

  private static double withPlant(Term term, double[] x) {
    return term.value(x) + Math.pow(1 - x[0] - x[1] / 2, 2);
  }

  /** The buyer gains 5 a unit, and the seller's marginal cost 2p reaches that at 2.5. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 1e6, 1e9, 1e20, Double.POSITIVE_INFINITY})
  void aMarketClearsHoweverLooseItsBounds(double most) {
    List<CoupledNode> nodes =
        List.of(plant("buyer", 0, -5, 0, most, -1), plant("seller", 1, 0, 0, most, 1));
    Result result = converged(onPath(CoupledProblem.of(nodes, v(0), v(0))));

    assertThat(result.solution()[0]).isCloseTo(5, within(1e-4));
    assertThat(result.allocation(0)[0]).isCloseTo(2.5, within(1e-4));
    assertThat(result.referenceObjective().orElseThrow()).isCloseTo(-6.25, within(1e-8));
  }

  @Test
  void aDearRowDoesNotHideACheapOne() {
    List<CoupledNode> nodes =
        List.of(
            plant("dear", 1e9, 0, 0, 9, 1, 0),
            plant("a", 1, 0, 0, 9, 0, 1),
            CoupledNode.relay("between"),
            plant("b", 2, 0, 0, 9, 0, 1));
    Result result = converged(onPath(CoupledProblem.of(nodes, v(1, 3), v(1, INFINITY))));

    assertThat(result.solution()[1]).isCloseTo(4, within(2e-5));
    assertThat(result.allocation(1)[0]).isCloseTo(2, within(2e-5));
  }

  @Test
  void variablesThatHardlyEnterARowDoNotMakeItsPriceLookLikeZero() {
    List<CoupledNode> nodes =
        List.of(
            plant("a", 1, 0, 0, 9, 1),
            plant("b", 2, 0, 0, 9, 1),
            plant("c", 0, 1, 0, INFINITY, 1e-12),
            plant("d", 0, 1, 0, INFINITY, 2e-12),
            plant("e", 0, 1, 0, INFINITY, 3e-12));
    Result result = converged(onPath(CoupledProblem.of(nodes, v(3), v(3))));

    assertThat(result.solution()[0]).isCloseTo(4, within(2e-5));
    assertThat(result.allocation(0)[0]).isCloseTo(2, within(2e-5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void demandThatCannotBeMetNamesItsRow(boolean reference) {
    Result result = onPath(plants(230.1)).reference(reference).rounds(2000).run();

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.reason()).contains("bring row \"balance\" up to 230.1");
    assertThat(result.solution()).containsOnly(Double.NaN);
    assertThat(result.allocation(1)).containsOnly(Double.NaN);
    assertThat(result.solutionObjective()).isNaN();
  }

  @Test
  void demandForAllThatThePlantsHaveIsMet() {
    assertThat(converged(onPath(plants(230))).allocation(1)[0]).isCloseTo(100, within(1e-3));
  }

  @Test
  void rowsThatConflictOnlyTogetherAreNamedTogether() {
    List<CoupledNode> nodes =
        List.of(plant("a", 0, 1, 0, 9, 1, 2, 1), plant("b", 0, 1, 0, 9, 1, 3, 0));
    Problem problem =
        CoupledProblem.of(
            List.of("power", "smoke", "water"), nodes, v(5, 0, 0), v(INFINITY, 9, 100));
    Result result = onPath(problem).run();

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.reason()).contains("\"power\"", "\"smoke\"").doesNotContain("water");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tradeThatGainsWithoutEndIsUnbounded(boolean reference) {
    List<CoupledNode> nodes =
        List.of(plant("buyer", 0, -5, 0, INFINITY, -1), plant("seller", 0, 4, 0, INFINITY, 1));

    assertThat(
            onPath(CoupledProblem.of(nodes, v(0), v(0)))
                .reference(reference)
                .rounds(2000)
                .run()
                .status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void suchTradeIsNotUnboundedIfTwoRowsContradictEachOther(boolean reference) {
    List<CoupledNode> nodes =
        List.of(
            plant("buyer", 0, -5, 0, INFINITY, -1, -1), plant("seller", 0, 4, 0, INFINITY, 1, 1));
    Result result =
        onPath(CoupledProblem.of(nodes, v(0, 1), v(0, 1))).reference(reference).rounds(2000).run();

    assertThat(result.status()).isNotIn(Status.UNBOUNDED, Status.CONVERGED);
    assertThat(result.status() == Status.INFEASIBLE || !reference).as(result.reason()).isTrue();
  }

  /** The first row and twice the second add up to the third, but their limits do not. */
  @Test
  void rowsThatConflictAreFoundAmongVariablesWithoutBounds() {
    List<CoupledNode> nodes =
        List.of(
            plant("a", 0, 3, -INFINITY, INFINITY, 1, 2, 5),
            plant("b", 0, -2, -INFINITY, INFINITY, -2, 1, 0),
            plant("c", 0, 1, -INFINITY, INFINITY, 1, -1, -1));
    Problem problem = CoupledProblem.of(nodes, v(-INFINITY, -INFINITY, 4), v(1, 1, INFINITY));

    assertThat(onPath(problem).rounds(0).run().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void nodesThatDoNotFitTheRowsAreRefused() {
    CoupledNode node = plant("a", 1, 0, 9);
    assertRefused(() -> CoupledProblem.of(List.of(node), v(0, 0), v(1, 1)), "\"a\" ~ 1 row ~ 2");
    assertRefused(
        () -> CoupledProblem.of(List.of(node.withLoad(v(1, 2))), v(0), v(1)), "load ~ \"a\"");
    assertRefused(() -> CoupledProblem.of(List.of(node), v(2), v(1)), "lower");
    assertRefused(() -> node.withVariables(List.of("p", "q")), "variables ~ \"a\"");
  }
}
