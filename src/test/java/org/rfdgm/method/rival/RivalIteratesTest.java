package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Result;

/**
 * Each method's first iterates, worked out on two nodes with f = x² − 2x and f = 2x² − 12x. They
 * are linked in even rounds only, where (32) gives each half of the other's value.
 */
class RivalIteratesTest {
  private static final Schedule EVEN_ROUNDS =
      Schedules.repeating(2, List.of(Edges.of(new int[] {0, 1}), Edges.of()));
  private static final double FAR = 100;

  private static LocalProblem node(String id, double a, double b, double bound) {
    return new LocalProblem(
        id,
        1,
        List.of(Terms.quadratic(new double[][] {{a}}, new double[] {b}, 0)),
        Double.isFinite(bound)
            ? List.of(Sets.box(new double[] {-bound}, new double[] {bound}))
            : List.of());
  }

  /** Starts a run in which both nodes keep |x| within a bound. */
  private record Worked(String method, Map<String, ?> keys, double bound) {
    Worked after(int rounds, double first, double second) {
      Problem problem = new Problem(List.of(node("a", 1, -2, bound), node("b", 2, -12, bound)));
      Result result =
          RivalProblems.finish(RivalProblems.prepare(problem, EVEN_ROUNDS, method, keys, rounds));
      assertThat(new double[] {result.estimate(0)[0], result.estimate(1)[0]})
          .as("%s after %d rounds", method, rounds)
          .containsExactly(new double[] {first, second}, within(1e-12));
      return this;
    }
  }

  @Test
  void subgradientStepsFromTheAverageAndAlsoWhenAlone() {
    double v = (0.625 + 2.5) / 2;
    new Worked("subgradient", Map.of("step", 0.25), 2.5)
        .after(1, 0.25 * 2, 2.5) // 0.25 · 12 is clipped
        .after(2, 0.5 - 0.125 * (2 * 0.5 - 2), 2.5)
        .after(3, v - 0.25 / 3 * (2 * v - 2), v - 0.25 / 3 * (4 * v - 12));
  }

  @Test
  void proximalMinimizationSolvesNearTheAverageAndAlsoWhenAlone() {
    // x = (v/c − b) / (2a + 1/c), with 1/c = 2, 4, 6
    double v = (2.0 / 3 + 2.5) / 2;
    new Worked("proximal-minimization", Map.of("step", 0.5), FAR)
        .after(1, 2.0 / 4, 12.0 / 6)
        .after(2, (4 * 0.5 + 2) / 6, (4 * 2.0 + 12) / 8)
        .after(3, (6 * v + 2) / 8, (6 * v + 12) / 10);
  }

  @Test
  void dpdaDMovesAfterOneRoundAndThenAfterTwo() {
    // With γ = 1, τ = 0.99/3 and 0.99/5, and o = 2x: μ = ±(o_a − o_b)/2.
    double a = 0.33 * 2;
    double b = 0.198 * 12;
    double nextA = a - 0.33 * (2 * a - 2 + (a - b));
    double nextB = b - 0.198 * (4 * b - 12 - (a - b));
    new Worked("dpda-d", Map.of("step", 1), FAR)
        .after(1, a, b)
        .after(2, a, b)
        .after(3, nextA, nextB);
    new Worked("dpda-d", Map.of("step", 1, "iterate", "average"), FAR)
        .after(3, (a + nextA) / 2, (b + nextB) / 2);
  }

  @Test
  void dpdaTvExtrapolatesAndShiftsItsSteps() {
    // m = 2, L = 4 and δ = 4: τ = 1/8, τ̃ = 1/6 and γ = 2. The iterations take 1 and 2 rounds.
    double a = 2.0 / 8;
    double b = 12.0 / 8;
    double eta = 1 / Math.sqrt(1 + 2.0 / 6);
    double tau = 1 / (6 / eta + 2);
    double gamma = 2 / eta;
    double lambda = gamma * (1 + eta) * (a - b) / 2;
    double nextA = a - tau * (2 * a - 2 + lambda);
    double nextB = b - tau * (4 * b - 12 - lambda);
    new Worked("dpda-tv", Map.of("step", 4, "mixing", 1), FAR)
        .after(1, a, b)
        .after(2, a, b)
        .after(3, nextA, nextB);
    new Worked("dpda-tv", Map.of("step", 4, "mixing", 1, "iterate", "average"), FAR)
        .after(3, (2 * a + gamma * nextA) / (2 + gamma), (2 * b + gamma * nextB) / (2 + gamma));
  }

  @Test
  void dykstraAveragesByCurvatureAndKeepsItsCorrection() {
    // m = 2 and 4. Node b is clipped from 3 to 2.5; its correction gives that 0.5 back, once.
    double mean = (2 * 1 + 4 * 2.5) / 6;
    double nextMean = (2 * mean + 4 * 2.5) / 6;
    new Worked("dykstra", Map.of(), 2.5)
        .after(0, 1, 2.5)
        .after(1, mean, mean + 0.5)
        .after(2, mean, mean + 0.5)
        .after(3, nextMean, nextMean);
  }

  @Test
  void fdgmMovesItsMultiplierByTheWeightsOfTheFlatterNode() {
    // h = 1/max(1/2, 1/4) = 2, so w_a = −w_b grows by x_b − x_a, and x = (w − b)/(2a).
    new Worked("fdgm", Map.of("step", 0.5), FAR)
        .after(0, 1, 3)
        .after(2, (2.0 + 2) / 2, (-2.0 + 12) / 4)
        .after(3, (2.5 + 2) / 2, (-2.5 + 12) / 4);
  }

  @Test
  void admmRelaxesTowardTheReflectedMessage() {
    // x = (z − b)/(2a + ρ), and z moves a quarter of the way to 2ρx − z of the other end.
    double za = 0.25 * 4 * 2;
    double zb = 0.25 * 4 * 0.5;
    double a = (za + 2) / 4;
    double b = (zb + 12) / 6;
    new Worked("admm", Map.of("step", 2, "relaxation", 0.25), FAR)
        .after(0, 0.5, 2)
        .after(2, a, b)
        .after(
            3,
            (0.75 * za + 0.25 * (4 * b - zb) + 2) / 4,
            (0.75 * zb + 0.25 * (4 * a - za) + 12) / 6);
  }

  @Test
  void digingTracksTheMeanGradientAndAlsoStepsWhenAlone() {
    double ya = -7 + 2 * 0.2;
    double yb = -7 + 4 * 1.2;
    double a = 0.2 - 0.1 * ya;
    double b = 1.2 - 0.1 * yb;
    new Worked("diging", Map.of("step", 0.1), Double.POSITIVE_INFINITY)
        .after(1, 0.2, 1.2)
        .after(2, a, b)
        .after(
            3, (a + b) / 2 - 0.1 * (ya + 2 * (a - 0.2)), (a + b) / 2 - 0.1 * (yb + 4 * (b - 1.2)));
  }
}
