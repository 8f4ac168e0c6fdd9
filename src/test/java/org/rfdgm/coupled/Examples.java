package org.rfdgm.coupled;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.Simulation;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;

/** Synthetic coupled problems. */
public final class Examples {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Examples() {}

  /** Returns a plant with the cost a p² + b p for p between 0 and {@code most}. */
  static CoupledNode plant(String id, double a, double b, double most) {
    return plant(id, a, b, 0, most, 1);
  }

  /** Returns one variable between two bounds, with the cost a p² + b p and these row entries. */
  static CoupledNode plant(
      String id, double a, double b, double least, double most, double... entries) {
    return new CoupledNode(
        new LocalProblem(
            id,
            1,
            List.of(Terms.quadratic(new double[][] {{a}}, new double[] {b}, 0)),
            List.of(Sets.box(new double[] {least}, new double[] {most}))),
        Arrays.stream(entries).mapToObj(entry -> new double[] {entry}).toArray(double[][]::new));
  }

  /** For a load of 90 the price is 14, the plants give 40, 20 and 30, and the cost is 890. */
  public static Problem plants(double load) {
    return CoupledProblem.of(
        List.of("balance"),
        List.of(
            plant("a", 0.05, 10, 100),
            plant("b", 0.1, 10, 100),
            plant("c", 0, 17.0 / 3, 30),
            CoupledNode.relay("town").withLoad(new double[] {load})),
        new double[] {0},
        new double[] {0});
  }

  static Simulation onPath(Problem problem) {
    return Simulation.of(problem, Schedules.fixed(Graphs.path(problem.size())))
        .sequential()
        .rounds(30_000);
  }

  static Result converged(Simulation simulation) {
    Result result = simulation.run();
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    return result;
  }
}
