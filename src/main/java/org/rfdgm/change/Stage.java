package org.rfdgm.change;

import java.util.Arrays;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/**
 * A stretch of a run in which nothing changes.
 *
 * @param index counted from 0
 * @param round its first
 * @param members the nodes that are present, by their ascending positions in the whole problem
 * @param problem the problem of these nodes alone
 */
@Internal
public record Stage(int index, int round, int[] members, Problem problem) {
  /** Returns a node's position among those that are present, or a negative number. */
  public int position(int node) {
    return Arrays.binarySearch(members, node);
  }

  /** Returns the edges between the nodes that are present, by their positions among them. */
  public Edges among(Edges edges) {
    Edges.Builder kept = Edges.builder(edges.directed());
    for (int e = 0; e < edges.size(); e++) {
      int from = position(edges.from(e));
      int to = position(edges.to(e));
      if (from >= 0 && to >= 0) {
        kept.add(from, to);
      }
    }
    return kept.build();
  }
}
