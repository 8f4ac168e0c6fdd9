package org.rfdgm.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/**
 * Every node's x at one round, in the user's units.
 *
 * @param values node after node; NaN where a node is absent or lacks a variable
 */
@Internal
public record Iterates(List<String> nodes, List<String> variables, double[] values) {
  /** Takes the readings of a run's current stage. */
  static Iterates of(Run stage, Readings readings) {
    Problem problem = stage.whole().problem();
    int d = problem.dimension();
    double[] values = Dense.filled(problem.size() * d, Double.NaN);
    for (int i = 0; i < problem.size(); i++) {
      LocalProblem node = problem.nodes().get(i);
      if (stage.position(i) >= 0) {
        double[] x = readings.of(stage.position(i)).x();
        problem.units().toUser(x, node::variable);
        for (int k = 0; k < x.length; k++) {
          values[i * d + node.variable(k)] = x[k];
        }
      }
    }
    List<String> ids = problem.nodes().stream().map(LocalProblem::id).toList();
    return new Iterates(ids, problem.variables(), values);
  }

  public double[] of(int node) {
    return Arrays.copyOfRange(values, node * variables.size(), (node + 1) * variables.size());
  }

  /** Returns a variable's values at the nodes that have one, in order; or else one NaN. */
  public double[] sorted(String variable) {
    int k = variables.indexOf(variable);
    double[] held =
        IntStream.range(0, nodes.size())
            .mapToDouble(i -> values[i * variables.size() + k])
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    return held.length > 0 ? held : new double[] {Double.NaN};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Iterates that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
