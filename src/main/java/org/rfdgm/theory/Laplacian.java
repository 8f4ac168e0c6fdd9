package org.rfdgm.theory;

import java.util.Arrays;
import org.rfdgm.graph.Adjacency;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Lanczos;
import org.rfdgm.linalg.Spectrum;
import org.rfdgm.network.Edges;

/** The algebraic connectivity λ of a connected graph of at least two nodes, at three costs. */
final class Laplacian {
  private static final int LANCZOS_STEPS = 100;

  private final int n;
  private final Edges edges;
  private final int[] degrees;
  private final int largestDegree;

  Laplacian(int nodes, Edges edges) {
    this.n = nodes;
    this.edges = edges;
    degrees = edges.degrees(nodes);
    largestDegree = Arrays.stream(degrees).max().orElseThrow();
  }

  /** Returns λ of the path, which no connected graph of as many nodes falls below (Fiedler). */
  static double leastPossible(int nodes) {
    double sine = StrictMath.sin(Math.PI / (2.0 * nodes));
    return 4 * sine * sine;
  }

  int largestDegree() {
    return largestDegree;
  }

  /**
   * Returns λ, rounded down, in n³ steps. With c above every eigenvalue, c − λ is the largest
   * eigenvalue of cI − L once the constant vector is taken out.
   */
  double exact() {
    double c = 2.0 * largestDegree;
    double[] matrix = Dense.filled(n * n, -c / n);
    for (int i = 0; i < n; i++) {
      matrix[i * n + i] += c - degrees[i];
    }
    for (int e = 0; e < edges.size(); e++) {
      matrix[edges.from(e) * n + edges.to(e)] += 1;
      matrix[edges.to(e) * n + edges.from(e)] += 1;
    }
    double rounding = 4e-15 * n * c;
    return Math.max(leastPossible(n), c - Spectrum.largest(matrix, n) - rounding);
  }

  /**
   * Returns a lower bound on λ in linear time. Holding a root at 0 can only lower λ. In a
   * breadth-first tree, x_v² is at most v's depth times the squared differences along its path, so
   * ‖x‖² is at most x'Lx times the largest sum of depths in a branch of the root.
   */
  double lowerBound() {
    Adjacency neighbors = edges.adjacency(n);
    int root = 0;
    while (degrees[root] < largestDegree) {
      root++;
    }
    int[] depth = new int[n];
    int[] branch = new int[n];
    long[] load = new long[n];
    int[] queue = new int[n];
    queue[0] = root;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = queue[head];
      for (int next : neighbors.of(node)) {
        if (next != root && depth[next] == 0) {
          depth[next] = depth[node] + 1;
          branch[next] = node == root ? next : branch[node];
          load[branch[next]] += depth[next];
          queue[tail++] = next;
        }
      }
    }
    return Math.max(leastPossible(n), 1.0 / Arrays.stream(load).max().orElseThrow());
  }

  /** Estimates λ from above by Lanczos steps. On a long, thin graph it stays far too high. */
  double estimate() {
    return Lanczos.smallest(n, this::multiply, 2.0 * largestDegree, LANCZOS_STEPS);
  }

  private void multiply(double[] x, double[] into) {
    Arrays.fill(into, 0);
    for (int e = 0; e < edges.size(); e++) {
      double difference = x[edges.from(e)] - x[edges.to(e)];
      into[edges.from(e)] += difference;
      into[edges.to(e)] -= difference;
    }
  }
}
