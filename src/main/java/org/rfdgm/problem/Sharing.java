package org.rfdgm.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.support.Internal;

/** Which nodes of a partitioned problem hold each variable. */
@Internal
public final class Sharing {
  private final List<LocalProblem> nodes;
  private final int[][] holders;

  private Sharing(Problem problem) {
    nodes = problem.nodes();
    int[] counts = new int[problem.dimension()];
    for (LocalProblem node : nodes) {
      for (int k = 0; k < node.dimension(); k++) {
        counts[node.variable(k)]++;
      }
    }
    holders = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      for (int k = 0; k < nodes.get(i).dimension(); k++) {
        int variable = nodes.get(i).variable(k);
        holders[variable][--counts[variable]] = i;
      }
    }
  }

  public static Sharing of(Problem problem) {
    return problem.derived(Sharing.class, Sharing::new);
  }

  /** Returns the nodes that hold a variable, ascending. The caller does not change the array. */
  public int[] holders(int variable) {
    return holders[variable];
  }

  /**
   * Returns where a node keeps the variables that another holds too. They are in the problem's
   * order, so that both nodes list them alike.
   */
  public int[] common(int node, int other) {
    LocalProblem own = nodes.get(node);
    return IntStream.range(0, own.dimension())
        .filter(k -> Arrays.binarySearch(holders[own.variable(k)], other) >= 0)
        .boxed()
        .sorted(Comparator.comparingInt(own::variable))
        .mapToInt(k -> k)
        .toArray();
  }

  /** Returns the number of variables that several nodes hold. */
  public int sharedVariables() {
    return (int) Arrays.stream(holders).filter(all -> all.length > 1).count();
  }
}
