package org.rfdgm.method.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;

class RfdgmTest {
  private static Run prepare(Map<String, ?> settings) {
    return Run.prepare(Runs.small(Methods.named("rfdgm", settings), 10, 0, 1));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void multipliersSumToZeroEstimatesStayFeasibleAndTheDualNeverRises(long seed) {
    Random random = new Random(seed);
    double[] gamma = random.doubles(12, 0.01, 2).toArray();
    double[] kappa = random.doubles(12, 1e-4, 0.1).toArray();
    // Under (30) any step below 1 is safe. Other weights get their default step.
    Map<String, ?> settings =
        seed % 3 == 0
            ? Map.of("gamma", gamma, "kappa", kappa, "weights", "laplacian")
            : Map.of(
                "gamma", gamma, "kappa", kappa, "step", seed == 1 ? 0.999 : random.nextDouble());
    Run run = Run.prepare(Runs.small(Methods.named("rfdgm", settings), 0, 0, seed));

    double first = Double.NaN;
    double previous = Double.POSITIVE_INFINITY;
    for (int rounds = 0; rounds <= 40; rounds++) {
      Readings state = new SequentialEngine().run(run.with(new Stop(rounds, 0, null))).readings();
      double dual = -state.objective();
      for (int k = 0; k < state.dimension(); k++) {
        double sum = 0;
        for (int i = 0; i < state.nodes(); i++) {
          double w = state.extra(i, k);
          double x = state.x(i, k);
          LocalProblem node = run.problem().nodes().get(i);
          assertThat(x).isBetween(node.lower()[k], node.upper()[k]);
          sum += w;
          dual += w * x - gamma[i] / 2 * x * x + kappa[i] / 2 * w * w;
        }
        assertThat(sum).isCloseTo(0, within(1e-12));
      }
      assertThat(dual).isLessThanOrEqualTo(previous + 1e-11);
      first = rounds == 0 ? dual : first;
      previous = dual;
    }
    assertThat(previous).isLessThan(first - 0.1);
  }

  @Test
  void reachesTheRegularizedOptimumOnOneSidedBoxes() {
    double[] none = {Double.POSITIVE_INFINITY};
    Problem problem =
        new Problem(
            List.of(
                new LocalProblem(
                    "floor",
                    1,
                    List.of(Terms.linear(new double[] {1}, 0)),
                    List.of(Sets.box(new double[] {2}, none))),
                Runs.parabola("bowl", 1)));
    Method method = Methods.named("rfdgm", Map.of("gamma", 1, "kappa", 0.01));
    RunSpec spec =
        RunSpec.of(problem, Schedules.fixed(Graphs.path(2)), method, new Stop(500, 0, null));
    Result result = new SequentialEngine().run(Run.prepare(spec));
    // The first node rests on its bound, and x + κw agrees: 2 − κw = (w + 2)/3 + κw.
    double w = (4.0 / 3) / (1.0 / 3 + 0.02);
    assertThat(result.estimate(0)[0]).isEqualTo(2);
    assertThat(result.estimate(1)[0]).isCloseTo((w + 2) / 3, within(1e-12));
  }

  @Test
  void aStepPastTheBoundRunsWithAWarning() {
    assertThat(prepare(Map.of("step", 0.99)).plan().warnings()).isEmpty();
    assertThat(prepare(Map.of("step", 1.5)).plan().warnings())
        .singleElement()
        .asString()
        .startsWith("step = 1.5");
  }

  @Test
  void badSettingsAreRefusedByName() {
    Map.<Map<String, ?>, String>of(
            Map.of("gamma", 0), "gamma + theta = 0",
            Map.of("gamma", new double[] {1, 2}), "lists 2 values for 12 nodes",
            Map.of("kappa", -1), "method.kappa: must be at least 0",
            Map.of("step", Double.NaN), "method.step: must be a finite number",
            Map.of("weights", "given"), "the network has no usable weights",
            Map.of("gama", 1), "method.gama: unknown key")
        .forEach(
            (settings, message) ->
                assertThatThrownBy(() -> prepare(settings))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
  }
}
