package org.rfdgm.theory;

import java.util.DoubleSummaryStatistics;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.analysis.ConnectivityPeriod;
import org.rfdgm.network.analysis.ExaminedRounds;
import org.rfdgm.support.Internal;

/**
 * The network's constants in Theorem 1, where T^k is the graph of all edges in the k-th window.
 *
 * @param connectivity the smallest algebraic connectivity of a T^k, or a lower bound on it
 * @param exact whether that is no mere bound
 * @param degree ϖ̄: no node has more neighbors in a T^k
 */
@Internal
public record Mixing(ConnectivityPeriod windows, double connectivity, boolean exact, int degree) {
  /** Windows × nodes³, up to which eigenvalues are computed: about a second. */
  private static final double DENSE_WORK = 1.1e9;

  /** Nodes and edges in all windows, up to which each window is looked at. */
  private static final double SPARSE_WORK = 3e7;

  /** Takes the windows of a network of at least two nodes, and every edge that can occur. */
  static Mixing of(ConnectivityPeriod windows, Edges union) {
    ExaminedRounds rounds = windows.rounds();
    int n = rounds.nodes();
    double count = windows.count();
    if (count > 1 && count * (n + windows.length() * (1 + rounds.density())) > SPARSE_WORK) {
      int degree = rounds.repeat() ? new Laplacian(n, union).largestDegree() : n - 1;
      return new Mixing(windows, Laplacian.leastPossible(n), false, degree);
    }
    boolean exact = count * n * n * n <= DENSE_WORK;
    double connectivity = Double.POSITIVE_INFINITY;
    int degree = 0;
    for (int start : windows.starts().toArray()) {
      Laplacian window = new Laplacian(n, rounds.union(start, windows.length()));
      connectivity = Math.min(connectivity, exact ? window.exact() : window.lowerBound());
      degree = Math.max(degree, window.largestDegree());
    }
    return new Mixing(windows, connectivity, exact, degree);
  }

  /** Returns the range of the weights h_ij that a plan gives the edges of these rounds. */
  static DoubleSummaryStatistics weights(ExaminedRounds rounds, Plan plan) {
    DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
    int[] degrees = new int[rounds.nodes()];
    for (int round = 0; round < rounds.filled(); round++) {
      Edges edges = rounds.at(round);
      count(edges, degrees, 1);
      for (int e = 0; e < edges.size(); e++) {
        int i = edges.from(e);
        int j = edges.to(e);
        weights.accept(plan.weight(i, degrees[i], j, degrees[j], edges.weight(e)));
      }
      count(edges, degrees, -1);
    }
    return weights;
  }

  /** Estimates the algebraic connectivity of the first window. */
  double estimate() {
    ExaminedRounds rounds = windows.rounds();
    return new Laplacian(rounds.nodes(), rounds.union(0, windows.length())).estimate();
  }

  private static void count(Edges edges, int[] degrees, int step) {
    for (int e = 0; e < edges.size(); e++) {
      degrees[edges.from(e)] += step;
      degrees[edges.to(e)] += step;
    }
  }
}
