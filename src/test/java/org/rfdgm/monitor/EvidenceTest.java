package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.INF;
import static org.rfdgm.run.Instances.blind;
import static org.rfdgm.run.Instances.bowl;
import static org.rfdgm.run.Instances.node;
import static org.rfdgm.run.Instances.problem;
import static org.rfdgm.run.Instances.row;
import static org.rfdgm.run.Instances.solve;
import static org.rfdgm.run.Instances.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.method.Method;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;

/** A result says how it knows, and says no more than it knows. */
class EvidenceTest {
  private static final Problem BOWLS = problem(node(0, bowl(1, 2)), node(1, bowl(3, -4)));

  private static RunSpec alone(Problem problem, int rounds) {
    return blind(problem, new Recentered(), rounds, 1e-6);
  }

  @Test
  void aLowerBoundThatIsCloseEnoughConfirmsAPass() {
    Result result = solve(alone(BOWLS, 5000));

    assertThat(result.confirmedBy()).contains("gap");
    assertThat(result.gap().orElseThrow()).isBetween(result.solutionObjective() - 20, 20e-6);
    assertThat(result.confirmation()).contains("lower bound");
  }

  @Test
  void withoutABoundItIsTheReferenceOrTheResiduals() {
    RunSpec spec = alone(Instances.fit(Loss.absolute(), 4, 24, 1, 1), 5000);

    assertThat(solve(spec.withReference(true)).confirmedBy()).contains("reference");
    assertThat(solve(spec).confirmedBy()).contains("residuals");
    assertThat(solve(spec).gap()).isEmpty();
  }

  /** The slope of 1e-8 lies across both axes, so no variable's own residual shows it. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSlopeThatNoResidualShowsIsFollowedToItsBound(boolean reference) {
    ConvexSet box = Sets.box(vector(-1e8, -1e8), vector(1e8, 1e8));
    double[][] across = {vector(1, -1)};
    List<LocalProblem> nodes = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Term median = Terms.loss(Loss.absolute(), 2, across, vector(5.0 * (i - 1)));
      Term slope = Terms.linear(vector(-0.5e-8, -0.5e-8), 0);
      nodes.add(new LocalProblem("n" + i, 2, List.of(median, slope), List.of(box)));
    }
    RunSpec spec = alone(new Problem(nodes), 50_000).withReference(reference);

    Result early = solve(spec.with(new Stop(300, 1e-6, null)));
    Result result = solve(spec);

    assertThat(early.status()).isEqualTo(Status.ROUND_LIMIT);
    assertThat(early.reason()).contains("residuals pass", reference ? "F* = 7" : "lower bound");
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.solutionObjective()).isCloseTo(7, within(1e-5));
  }

  @Test
  void boundsThatStandForNoLimitDoNotKeepARunFromPassing() {
    ConvexSet box = Sets.box(vector(-1e20), vector(1e20));
    LocalProblem[] nodes = new LocalProblem[3];
    Arrays.setAll(nodes, i -> node(i, Terms.distance(1, vector(i * i + 0.3)), box));

    Result result = solve(alone(problem(nodes), 5000));

    assertThat(result.confirmedBy()).contains("residuals");
    assertThat(result.solution()[0]).isCloseTo(1.3, within(1e-6));
  }

  @Test
  void anExactFitHasNoRelativeError() {
    Result result =
        solve(alone(Instances.fit(Loss.squared(), 5, 20, 0, 1), 5000).withReference(true));

    assertThat(result.confirmedBy()).contains("reference");
    assertThat(result.relativeError()).isEmpty();
  }

  /** The central solver would call this infeasible at once. */
  @Test
  void withoutTheReferenceAShortRunLeavesFeasibilityUnknown() {
    Problem apart =
        problem(node(0, bowl(1, 1), row(1, INF, 1, 1)), node(1, bowl(0, 0), row(-INF, 0, 1, 1)));

    Result result = solve(alone(apart, 600));

    assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
    assertThat(result.reason()).contains("unknown whether the problem has an optimum");
  }

  @Test
  void aRunThatCreepsOnIsNotToldThatItIsStuck() {
    Problem slope = problem(node(0, Terms.linear(vector(-1), 0)), node(1, bowl(1e6)));
    Method creeping = Methods.named("dgd", Map.of("step", 1e-8));

    Result result = solve(blind(slope, creeping, 4000, 1e-6));

    assertThat(result.reason()).contains("still advances").doesNotContain("no progress");
    assertThat(result.advice()).contains("Raise stop.rounds");
  }

  @Test
  void aRunThatStandsAtAWrongPointIsToldSo() {
    Result result = solve(blind(BOWLS, Methods.named("dgd", Map.of("step", 0.1)), 4000, 1e-6));

    assertThat(result.reason()).contains("no progress since round");
  }

  @Test
  void onlyAMethodWithAStepIsToldToLowerIt() {
    Problem overflowing =
        problem(
            node(0, Terms.linear(vector(1e308), 1e308)),
            node(1, Terms.linear(vector(1e308), 1e308)));
    Result stepless = solve(alone(overflowing, 100));
    Result stepped = solve(blind(BOWLS, Methods.named("dgd", Map.of("step", 9.0)), 400, 1e-6));

    assertThat(stepless.status()).isEqualTo(Status.DIVERGED);
    assertThat(stepless.advice()).doesNotContain("method.step");
    assertThat(stepped.status()).isEqualTo(Status.DIVERGED);
    assertThat(stepped.advice()).contains("method.step");
  }

  @Test
  void aSignalEndsTheSearchForEvidence() {
    CountDownLatch never = new CountDownLatch(1);
    Supplier<String> endless =
        () -> {
          try {
            never.await();
            return "found";
          } catch (InterruptedException cutOff) {
            return "cut off";
          }
        };

    assertThat(new Errands(() -> true).run(endless)).isNull();
    assertThat(new Errands(() -> true).run(() -> "found")).isEqualTo("found");
  }
}
