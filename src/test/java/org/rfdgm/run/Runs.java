package org.rfdgm.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.rfdgm.method.Method;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.settings.Stop;

/** Small synthetic runs, and the comparison of their results bit for bit. */
public final class Runs {
  private Runs() {}

  /** Problem (31) on a cyclic random graph. */
  public static RunSpec small(Method method, int rounds, double tolerance, long seed) {
    return RunSpec.of(
        Problem.l1Quadratic(12, 3, seed),
        Schedules.cyclic(Graphs.random(12, 3, seed), 4, seed),
        method,
        new Stop(rounds, tolerance, null));
  }

  /** A node with the objective (x − center)² and no constraints. */
  public static LocalProblem parabola(String id, double center) {
    return new LocalProblem(
        id,
        1,
        List.of(Terms.quadratic(new double[][] {{1}}, new double[] {-2 * center}, center * center)),
        List.of());
  }

  public static void assertSameBits(Result actual, Result expected) {
    assertThat(actual.status()).as(actual.reason()).isEqualTo(expected.status());
    assertThat(withoutSeconds(actual)).isEqualTo(withoutSeconds(expected));
    for (int i = 0; i < expected.run().nodes(); i++) {
      assertThat(actual.estimate(i)).isEqualTo(expected.estimate(i));
    }
  }

  private static List<Sample> withoutSeconds(Result result) {
    return result.trace().stream().map(sample -> sample.with(Cost.SECONDS, 0)).toList();
  }
}
