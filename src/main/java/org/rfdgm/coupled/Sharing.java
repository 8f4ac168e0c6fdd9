package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/** Which nodes of a partitioned problem hold each variable. */
@Internal
public final class Sharing {
  private final List<LocalProblem> nodes;
  private final int[][] holders;

  /** For each variable, where each of its holders keeps it. */
  private final int[][] places;

  private Sharing(Problem problem) {
    nodes = problem.nodes();
    int[] counts = new int[problem.dimension()];
    for (LocalProblem node : nodes) {
      for (int k = 0; k < node.dimension(); k++) {
        counts[node.variable(k)]++;
      }
    }
    holders = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    places = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      for (int k = 0; k < nodes.get(i).dimension(); k++) {
        int variable = nodes.get(i).variable(k);
        holders[variable][--counts[variable]] = i;
        places[variable][counts[variable]] = k;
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
    int smaller = nodes.get(node).dimension() < nodes.get(other).dimension() ? node : other;
    return Arrays.stream(nodes.get(smaller).variables())
        .filter(v -> Arrays.binarySearch(holders[v], node + other - smaller) >= 0)
        .sorted()
        .map(v -> places[v][Arrays.binarySearch(holders[v], node)])
        .toArray();
  }

  /** Returns the number of variables that several nodes hold. */
  public int sharedVariables() {
    return (int) Arrays.stream(holders).filter(all -> all.length > 1).count();
  }
}
