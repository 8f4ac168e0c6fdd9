package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.run.Instances.blind;
import static org.rfdgm.run.Instances.bowl;
import static org.rfdgm.run.Instances.boxed;
import static org.rfdgm.run.Instances.fit;
import static org.rfdgm.run.Instances.node;
import static org.rfdgm.run.Instances.solve;
import static org.rfdgm.run.Instances.vector;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.method.rfdgm.Weights;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.settings.Stop;

class LowerBoundTest {
  private static final Method PLAIN = new Rfdgm(vector(0.1), vector(1e-4), 0.9, Weights.METROPOLIS);

  private static List<Problem> problems(long seed) {
    return List.of(
        boxed(6, seed, 1, 1),
        boxed(6, seed, 1e6, 1e-3),
        Instances.linearProgram(5, seed),
        fit(Loss.squared(), 4, 24, 1, seed));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void neverExceedsTheOptimumAtAnyRound(long seed) {
    for (Problem problem : problems(seed)) {
      Run run = Run.prepare(blind(problem, PLAIN, 0, 0).withReference(true));
      for (Method method : List.of(PLAIN, new Recentered())) {
        for (int rounds : new int[] {0, 1, 7, 40, 41, 300, 3000}) {
          Run cut = run.with(method).with(new Stop(rounds, 0, null));
          Result result = new SequentialEngine().run(cut, Hooks.NONE, null);
          assertThat(result.lowerBound().orElseThrow())
              .as("%s after %d rounds", method.name(), rounds)
              .isLessThanOrEqualTo(run.optimum());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void closesInOnTheOptimum(long seed) {
    for (Problem problem : problems(seed)) {
      Result result = solve(blind(problem, new Recentered(), 50_000, 1e-8).withReference(true));
      double optimum = result.referenceObjective().orElseThrow();
      assertThat(result.lowerBound().orElseThrow())
          .isBetween(optimum - 1e-5 * Math.abs(optimum), optimum);
    }
  }

  @Test
  void isExactFromTheStartForRoundBowls() {
    Problem problem = Instances.problem(node(0, bowl(1, 2)), node(1, bowl(3, -4)));
    // The minimum is at (2, −1), with 1 + 9 from each node.
    assertThat(solve(blind(problem, PLAIN, 0, 0)).lowerBound().orElseThrow())
        .isBetween(20 - 1e-8, 20.0);
  }

  @Test
  void isAbsentWithoutBoundsOrCurvature() {
    Problem problem = fit(Loss.absolute(), 4, 24, 1, 1);
    assertThat(solve(blind(problem, new Recentered(), 5000, 1e-6)).lowerBound()).isEmpty();
  }
}
