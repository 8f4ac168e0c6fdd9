package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.INF;
import static org.rfdgm.run.Instances.blind;
import static org.rfdgm.run.Instances.bowl;
import static org.rfdgm.run.Instances.boxed;
import static org.rfdgm.run.Instances.node;
import static org.rfdgm.run.Instances.problem;
import static org.rfdgm.run.Instances.row;
import static org.rfdgm.run.Instances.solve;
import static org.rfdgm.run.Instances.vector;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.method.rfdgm.Weights;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Runs have no reference here unless they say so. */
class StoppingTestTest {
  private static final Term NOTHING = Terms.linear(vector(0, 0), 0);
  private static final Problem BOWLS = problem(node(0, bowl(1, 2)), node(1, bowl(3, -4)));

  private static Result recentered(Problem problem) {
    return solve(blind(problem, new Recentered(), 20_000, 1e-6));
  }

  private static Method plain(double gamma, double kappa, double step) {
    return new Rfdgm(vector(gamma), vector(kappa), step, Weights.METROPOLIS);
  }

  private static void assertConvergesTo(Problem problem, double error, double... solution) {
    Result result = recentered(problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution()).containsExactly(solution, within(error));
  }

  /** Minimizes −x where one node allows x up to 1, and another a little more. */
  private static Problem plateau(double gap, double lower) {
    Term gain = Terms.linear(vector(-1), 0);
    return problem(
        node(0, Terms.linear(vector(0), 0), Sets.box(vector(lower), vector(1))),
        node(1, gain, Sets.box(vector(lower), vector(1 + gap))),
        node(2, Terms.linear(vector(0.5), 0), Sets.box(vector(lower), vector(INF))));
  }

  @Test
  void aRunThatSitsOnAPlateauDoesNotPass() {
    Result result = solve(blind(plateau(1e-4, 0), plain(1e-3, 0, 0.9), 20_000, 1e-6));
    assertThat(result.estimate(1)[0]).isEqualTo(1 + 1e-4);
    assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1e6, -1e20})
  void thePlateauIsCrossedHoweverFarAwayTheOtherBoundIs(double lower) {
    assertConvergesTo(plateau(1e-4, lower), 2e-6, 1);
  }

  @Test
  void aSteadySlopeDoesNotHideBehindLargeSubgradientsInAnotherVariable() {
    Problem problem =
        problem(
            node(0, Terms.linear(vector(1e4, -1e-3), 0), Sets.box(vector(1, 0), vector(2, 1))),
            node(1, Terms.linear(vector(-1e4, 0), 0), Sets.box(vector(0, 0), vector(1, 1))));
    assertConvergesTo(problem, 1e-5, 1, 1);
  }

  @Test
  void nodesApartInASmallVariableDoNotHideBehindALargeOne() {
    Method apart =
        new Method() {
          @Override
          public String name() {
            return "apart";
          }

          @Override
          public NodeState start(Site site) {
            return new Stuck(1e4, 1e-4 * site.index());
          }
        };
    Result result = solve(blind(problem(node(0, NOTHING), node(1, NOTHING)), apart, 50, 1e-6));
    assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
  }

  @Test
  void passesWhereTheOptimumAndAllSubgradientsAreZero() {
    Result result = recentered(Instances.fit(Loss.squared(), 5, 20, 0, 1));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.last().objective()).isCloseTo(0, within(1e-12));
  }

  @Test
  void passesWhereTheSolutionIsZero() {
    assertConvergesTo(problem(node(0, bowl(1, 2)), node(1, bowl(-1, -2))), 1e-8, 0, 0);
    assertConvergesTo(problem(node(0, NOTHING), node(1, NOTHING)), 0, 0, 0);
  }

  @Test
  void passesWithoutAnyObjective() {
    Problem lines = problem(node(0, NOTHING, row(3, 3, 1, 1)), node(1, NOTHING, row(1, 1, 1, -1)));
    assertConvergesTo(lines, 1e-5, 2, 1);
  }

  @Test
  void plainRfdgmReportsItsFloor() {
    Result result = solve(blind(BOWLS, plain(0.1, 1e-4, 0.9), 20_000, 1e-6));
    assertThat(result.status()).isEqualTo(Status.FLOOR);
    // The regularized optimum is 2/(2 + γ) times the true one, (2, −1).
    assertThat(result.solution()).containsExactly(vector(4 / 2.1, -2 / 2.1), within(1e-6));
  }

  @Test
  void plainRfdgmPassesAToleranceAboveItsFloor() {
    Result result = solve(blind(BOWLS, plain(1e-8, 1e-9, 0.9), 20_000, 1e-6));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @CsvSource({"5, 20000, 1e-6", "5, 20000, 0", "1.05, 400, 0"})
  void tooLongAStepDiverges(double step, int rounds, double tolerance) {
    Result result = solve(blind(BOWLS, plain(0.1, 1e-4, step), rounds, tolerance));
    assertThat(result.status()).isEqualTo(Status.DIVERGED);
    assertThat(result.lowerBound()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"NaN, 1e-6", "NaN, 0", "Infinity, 1e-6"})
  void whatIsNoNumberNeverPasses(double value, double tolerance) {
    Result result = solve(blind(BOWLS, new Stuck(value, value), 50, tolerance));
    assertThat(result.status()).isEqualTo(Status.DIVERGED);
  }

  @Test
  void agreementOutsideTheSetsDoesNotPass() {
    Problem problem = problem(node(0, NOTHING, row(1, INF, 1, 1)), node(1, NOTHING));
    assertThat(solve(blind(problem, new Stuck(0, 0), 50, 1e-6)).status())
        .isEqualTo(Status.ROUND_LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"2, true", "2, false", "1e-3, false"})
  void setsThatDoNotMeetAreInfeasible(double gap, boolean reference) {
    Term l1 = Terms.l1(vector(1, 1));
    Problem apart = problem(node(0, l1, row(1, INF, 1, 1)), node(1, l1, row(-INF, 1 - gap, 1, 1)));
    Result result = solve(blind(apart, new Recentered(), 20_000, 1e-6).withReference(reference));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.rounds()).isLessThan(5000);
  }

  @Test
  void infeasibilityDoesNotPassForPlainRfdgmsFloor() {
    Problem apart =
        problem(node(0, NOTHING, row(1, INF, 1, 1)), node(1, NOTHING, row(-INF, -1, 1, 1)));
    Result result = solve(blind(apart, plain(0.1, 2e-3, 0.9), 200_000, 1e-6));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.rounds()).isLessThan(200_000);
  }

  @Test
  void setsThatMeetOnlyFarAwayAreNotInfeasible() {
    Problem wedge =
        problem(node(0, NOTHING, row(1, INF, 0, 1)), node(1, NOTHING, row(-INF, 0, -0.02, 1)));
    Result result = recentered(wedge);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution()[0]).isGreaterThan(49.9);
  }

  private static Problem slope(double upper) {
    return problem(
        node(0, Terms.linear(vector(-2, 1), 0), row(0, INF, 0, 1)),
        node(1, Terms.l1(vector(1, 1)), row(-INF, upper, 1, 1)));
  }

  @ParameterizedTest
  @CsvSource({"true, 1e-6", "false, 1e-6", "false, 0"})
  void anObjectiveThatFallsForEverIsUnbounded(boolean reference, double tolerance) {
    Problem problem =
        problem(
            node(0, Terms.linear(vector(-2, 1), 0), row(0, INF, 0, 1)),
            node(1, Terms.l1(vector(1, 1))));
    RunSpec spec = blind(problem, new Recentered(), 20_000, tolerance).withReference(reference);
    assertThat(solve(spec).status()).isEqualTo(Status.UNBOUNDED);
  }

  /** F falls along x = y, where one node asks for x - y of at least 1 and the other for a cap. */
  @ParameterizedTest
  @CsvSource({"0, false", "1, true", "2, true"})
  void aRayProvesNothingUnlessTheSetsMeet(double cap, boolean meet) {
    Problem problem =
        problem(
            node(0, Terms.linear(vector(1, 0), 0), row(1, INF, 1, -1)),
            node(1, NOTHING, row(-INF, cap, 1, -1)));
    Result result = solve(blind(problem, new Recentered(), 20_000, 1e-6));

    assertThat(result.status() == Status.UNBOUNDED).as(result.reason()).isEqualTo(meet);
    assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
  }

  @Test
  void anOptimumFarAwayIsNotUnbounded() {
    assertConvergesTo(slope(1e8), 1e3, 1e8, 0);
  }

  @Test
  void limitsEndARunThatHasNotPassed() {
    RunSpec spec = blind(boxed(10, 1, 1, 1), new Recentered(), 30, 1e-6);
    assertThat(solve(spec).status()).isEqualTo(Status.ROUND_LIMIT);
    assertThat(solve(spec.with(new Stop(30, 0, null))).status()).isEqualTo(Status.COMPLETED);
    assertThat(solve(spec.with(new Stop(100_000, 0, Duration.ofNanos(1)))).status())
        .isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void theReferenceChangesNoIterate() {
    RunSpec spec = blind(boxed(10, 2, 1, 1), new Recentered(), 20_000, 1e-6);
    Result informed = solve(spec.withReference(true));
    Result alone = solve(spec.with(new Stop(informed.rounds(), 0, null)));

    assertThat(informed.status()).isEqualTo(Status.CONVERGED);
    assertThat(informed.estimate(3)).containsExactly(alone.estimate(3));
  }

  @ParameterizedTest
  @EnumSource(names = {"FLOOR", "DIVERGED", "INFEASIBLE", "UNBOUNDED", "ROUND_LIMIT", "TIME_LIMIT"})
  void everyMissHasOneLineOfAdvice(Status status) {
    assertThat(status.advice()).isNotBlank().hasLineCount(1);
  }

  /** Holds one point for ever. */
  private record Stuck(double first, double second) implements Method, NodeState {
    @Override
    public String name() {
      return "stuck";
    }

    @Override
    public NodeState start(Site site) {
      return this;
    }

    @Override
    public double[] x() {
      return vector(first, second);
    }

    @Override
    public double[] send(Neighbors neighbors, int k) {
      return x();
    }

    @Override
    public void receive(Neighbors neighbors) {}

    @Override
    public void save(Encoder out) {}

    @Override
    public void restore(Decoder in) {}
  }
}
