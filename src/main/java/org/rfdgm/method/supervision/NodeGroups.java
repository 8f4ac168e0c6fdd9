package org.rfdgm.method.supervision;

import java.util.Arrays;
import org.rfdgm.method.Reading;
import org.rfdgm.network.Edges;
import org.rfdgm.network.analysis.Partition;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/**
 * A fixed partition of a run's nodes. The monitor's sums run over each group in node order and then
 * over the groups, so they have the same bits wherever the groups are placed.
 */
@Internal
public final class NodeGroups {
  /** Fewer nodes than this form one group, since their readings are cheap to send. */
  private static final int LEAST_NODES = 2048;

  private static final int GROUPS = 256;

  private final Problem problem;
  private final int[] groupOf;
  private final int[][] members;

  public NodeGroups(Problem problem, Edges union, boolean divisible) {
    this.problem = problem;
    int nodes = problem.size();

    boolean one = nodes < LEAST_NODES || !divisible;
    groupOf = one ? new int[nodes] : Partition.of(nodes, union, GROUPS);
    int[] sizes = new int[one ? 1 : GROUPS];
    Arrays.stream(groupOf).forEach(group -> sizes[group]++);
    members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int node = nodes - 1; node >= 0; node--) {
      members[groupOf[node]][--sizes[groupOf[node]]] = node;
    }
  }

  public int count() {
    return members.length;
  }

  public int groupOf(int node) {
    return groupOf[node];
  }

  /** Returns a group's nodes in order. The caller does not change the array. */
  public int[] members(int group) {
    return members[group];
  }

  Problem problem() {
    return problem;
  }

  double[][] answers(Query query, Reading[] all) {
    double[][] answers = new double[count()][];
    for (int group = 0; group < answers.length; group++) {
      answers[group] =
          query.answer(count() == 1 ? all : pick(all, members[group]), problem.nodes()::get);
    }
    return answers;
  }

  static Reading[] pick(Reading[] all, int[] nodes) {
    Reading[] picked = new Reading[nodes.length];
    Arrays.setAll(picked, k -> all[nodes[k]]);
    return picked;
  }
}
