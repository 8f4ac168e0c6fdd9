package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.method.rival.RivalProblems.finish;
import static org.rfdgm.method.rival.RivalProblems.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;

/** Generator i has the cost (i + 1) x²/2 and 1 ≤ x ≤ 5, and together they supply 12. */
class TrackingAdmmTest {
  private static final int N = 4;
  private static final Schedule PATH = Schedules.fixed(Graphs.path(N));

  private static Problem supply(double upper) {
    List<CoupledNode> nodes = new ArrayList<>();
    for (int i = 0; i < N; i++) {
      LocalProblem own =
          new LocalProblem(
              "g" + i,
              1,
              List.of(Terms.quadratic(new double[][] {{(i + 1) / 2.0}}, new double[1], 0)),
              List.of(Sets.box(new double[] {1}, new double[] {5})));
      nodes.add(new CoupledNode(own, new double[][] {{1}}));
    }
    return CoupledProblem.of(nodes, new double[] {12}, new double[] {upper});
  }

  @Test
  void theIteratesAreThoseOfTheMatrixForm() {
    double c = 0.7;
    Stacked w = Stacked.hearing(N, PATH.edges(0)).metropolis();
    Stacked excess = Stacked.of(N, 1, (i, k) -> 1 - 3);
    Stacked t = excess;
    Stacked multiplier = t.times(0);
    for (int round = 0; round < 9; round++) {
      Stacked e = w.times(t).blend(0.5, t).minus(excess);
      Stacked l = w.times(multiplier).blend(0.5, multiplier);
      excess =
          e.map(
              (i, k) ->
                  Math.max(1, Math.min(5, (c * (3 - e.at(i, 0)) - l.at(i, 0)) / (i + 1 + c))) - 3);
      t = e.plus(excess);
      multiplier = l.plus(c, t);
    }
    Result result = finish(prepare(supply(12), PATH, "tracking-admm", Map.of("step", c), 9));

    for (int i = 0; i < N; i++) {
      assertThat(result.estimate(i)[0]).isCloseTo(-multiplier.at(i, 0), within(1e-9));
    }
  }

  /** The first generator runs at its limit, and the others supply 7 = price · 13/12. */
  @ParameterizedTest
  @CsvSource({"tracking-admm, 12", "tracking-admm, 30", "admm, 12", "admm, 30"})
  void theDefaultStepFindsThePriceOfAnEquationAndOfARange(String method, double upper) {
    Run run = prepare(supply(upper), PATH, method, Map.of(), 0).with(new Stop(5000, 1e-8, null));
    Result result = finish(run);

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution()[0]).isCloseTo(84.0 / 13, within(1e-6));
  }

  @Test
  void itAndTheGradientMethodsEachRefuseTheOthersProblems() {
    Problem shared =
        new Problem(IntStream.range(0, N).mapToObj(i -> Runs.parabola("n" + i, i)).toList());

    assertThatThrownBy(() -> prepare(shared, PATH, "tracking-admm", Map.of(), 0))
        .hasMessageContaining("needs a coupled problem");
    assertThatThrownBy(() -> prepare(supply(12), PATH, "nids", Map.of(), 0))
        .hasMessageContainingAll("only an argmax", "tracking-admm");
  }
}
