package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.rfdgm.graph.UnionFind;
import org.rfdgm.linalg.Lanczos;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.network.analysis.ConnectivityPeriod;
import org.rfdgm.network.analysis.ExaminedRounds;
import org.rfdgm.support.BadInputException;

/**
 * Eigenvalues of the averaging matrices W, for default settings. They are estimates on a network
 * that is too large, or has too many different rounds, to examine within about a second.
 */
final class AveragingSpectrum {
  /** In nodes and edges visited. */
  private static final double WORK = 2e8;

  /** A default step is at most this share of its bound. */
  private static final double STEP_SHARE = 0.9;

  /** A shorter step, as a multiple of 1/L, stands for 0. */
  private static final double SHORTEST = 1e-9;

  private static final int LANCZOS_STEPS = 200;

  private AveragingSpectrum() {}

  /** Shortens a step, given as a multiple of 1/L, to stay below 1 + λ_min(W) in every round. */
  static double safeStep(Rival method, Setting setting, double largest) {
    ExaminedRounds rounds = ExaminedRounds.of(setting.schedule(), setting.union());
    int n = rounds.nodes();
    int[] degrees = new int[n];
    double step = largest;
    double work = 0;
    for (int round = 0; round < rounds.filled() && work < WORK; round++) {
      Matrix w = Matrix.of(rounds.at(round), degrees, method.weights());
      // 1 + λ_min is at least twice the least that a node keeps.
      if (STEP_SHARE * 2 * w.leastWeight < step) {
        step = Math.min(step, STEP_SHARE * smallest(n, 1, w));
        work += lanczosWork(n, w.edges.size());
      }
    }
    if (step < SHORTEST) {
      throw new BadInputException(
          "method.step has no default, since the mixing matrix has the eigenvalue -1; give a step, or leave the nodes some weight of their own");
    }
    return step;
  }

  /** Returns 1 minus the second largest eigenvalue of W, were all links up at once. */
  static double mixing(Rival method, Setting setting) {
    int n = setting.problem().size();
    // Given weights of links that take turns need not fit into one round.
    MixingWeights weights =
        method.weights().areGiven() && !setting.hasFixedGraph()
            ? MixingWeights.USUAL
            : method.weights();
    return Math.min(1, smallest(n, -1, Matrix.of(setting.union(), new int[n], weights)));
  }

  /** Returns the smallest eigenvalue of I + sign · W, leaving out the constant vector's. */
  private static double smallest(int n, int sign, Matrix w) {
    BiConsumer<double[], double[]> multiply =
        (v, into) -> {
          double[] mixed = v.clone();
          w.apply(mixed);
          Arrays.setAll(into, i -> v[i] + sign * mixed[i]);
        };
    return Lanczos.smallest(n, multiply, 2, LANCZOS_STEPS);
  }

  /** Returns the smallest 1 − σ² of a window, where σ is the norm of its product minus 11'/n. */
  static double gap(ExaminedRounds rounds, int window, MixingWeights weights) {
    int n = rounds.nodes();
    int[] degrees = new int[n];
    double gap = 1;
    double work = 0;
    int[] starts = new ConnectivityPeriod(rounds, window, false).starts().toArray();
    for (int k = 0; k < starts.length && work < WORK; k++) {
      List<Matrix> factors =
          IntStream.range(starts[k], starts[k] + window)
              .filter(round -> round % rounds.count() < rounds.filled())
              .mapToObj(round -> Matrix.of(rounds.at(round), degrees, weights))
              .toList();
      UnionFind groups = new UnionFind(n);
      factors.forEach(w -> w.edges.joinAll(groups));
      if (groups.count() > 1) {
        return 0;
      }
      gap =
          Math.min(
              gap, Lanczos.smallest(n, (v, into) -> removed(factors, v, into), 1, LANCZOS_STEPS));
      work += lanczosWork(n, 2.0 * factors.stream().mapToLong(w -> 1 + w.edges.size()).sum());
    }
    return Math.max(0, gap);
  }

  /** Writes v − P'Pv, for the product P of symmetric factors. */
  private static void removed(List<Matrix> factors, double[] v, double[] into) {
    System.arraycopy(v, 0, into, 0, v.length);
    factors.forEach(w -> w.apply(into));
    for (int k = factors.size() - 1; k >= 0; k--) {
      factors.get(k).apply(into);
    }
    for (int i = 0; i < v.length; i++) {
      into[i] = v[i] - into[i];
    }
  }

  private static double lanczosWork(int nodes, double edges) {
    double steps = Math.min(nodes, LANCZOS_STEPS);
    return steps * (5.0 * nodes + 2 * edges + steps * steps);
  }

  /** One round's W. Its cost does not depend on the nodes without links. */
  private record Matrix(Edges edges, double[] weights, double leastWeight) {
    /** Leaves {@code degrees} at 0, as it found them. */
    static Matrix of(Edges edges, int[] degrees, MixingWeights rule) {
      for (int e = 0; e < edges.size(); e++) {
        degrees[edges.from(e)]++;
        degrees[edges.to(e)]++;
      }
      double[] weights = new double[edges.size()];
      double least = 1;
      for (int e = 0; e < edges.size(); e++) {
        int i = edges.from(e);
        int j = edges.to(e);
        weights[e] = rule.weight(i, degrees[i], j, degrees[j], edges.weight(e));
        // Under (32) each node keeps at least the smallest weight.
        least = Math.min(least, rule.areGiven() ? 0 : weights[e]);
      }
      for (int e = 0; e < edges.size(); e++) {
        degrees[edges.from(e)] = 0;
        degrees[edges.to(e)] = 0;
      }
      return new Matrix(edges, weights, least);
    }

    /** Overwrites v with Wv. */
    void apply(double[] v) {
      double[] flows = new double[weights.length];
      for (int e = 0; e < flows.length; e++) {
        flows[e] = weights[e] * (v[edges.to(e)] - v[edges.from(e)]);
      }
      for (int e = 0; e < flows.length; e++) {
        v[edges.from(e)] += flows[e];
        v[edges.to(e)] -= flows[e];
      }
    }
  }
}
