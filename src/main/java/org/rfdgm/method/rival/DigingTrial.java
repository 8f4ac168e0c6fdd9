package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.Random;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.support.Seeds;

/**
 * Finds out which steps of DIGing a network bears, by running the method on it with a parabola (x −
 * c_i)²/2 at every node. The known bounds are far too small to use, and no function of the mixing
 * rate alone fits: a ring whose links take turns bears far less than a random graph that mixes as
 * slowly.
 */
final class DigingTrial {
  private static final int MOST_HALVINGS = 12;
  private static final int MOST_ROUNDS = 20_000;

  /** Rounds times the network's size: well under a second's work. */
  private static final long WORK = 20_000_000;

  /** Growing or shrinking by this factor settles a trial early. */
  private static final double DECISIVE = 1e3;

  private DigingTrial() {}

  /** Halves a step, given as a multiple of 1/L, until twice that step is stable. */
  static double safeStep(Setting setting, double largest) {
    double step = largest;
    for (int k = 0; k < MOST_HALVINGS && !stable(setting, 2 * step); k++) {
      step /= 2;
    }
    return step;
  }

  private static boolean stable(Setting setting, double step) {
    int n = setting.problem().size();
    Random random = Seeds.stream(setting.seed(), "diging-trial", 0);
    double[] x = new double[n];
    Arrays.setAll(x, i -> random.nextGaussian());
    double mean = Arrays.stream(x).reduce(0, Double::sum) / n;
    double[] y = new double[n];
    double first = Vectors.norm(x);
    double halfway = first;
    double norm = first;
    long rounds = Math.max(2, Math.min(MOST_ROUNDS, WORK / (n + setting.union().size())));
    for (int round = 0; round < rounds; round++) {
      Edges edges = setting.schedule().edges(round);
      double[] next = averaged(x, edges);
      Vectors.add(-step, y, next);
      y = averaged(y, edges);
      double squares = 0;
      for (int i = 0; i < n; i++) {
        y[i] += next[i] - x[i];
        squares += (next[i] - mean) * (next[i] - mean);
      }
      x = next;
      norm = Math.sqrt(squares);
      if (norm < first / DECISIVE || norm > first * DECISIVE) {
        return norm < first;
      }
      halfway = round < rounds / 2 ? norm : halfway;
    }
    return norm <= halfway;
  }

  /** Applies (32). */
  private static double[] averaged(double[] values, Edges edges) {
    int[] degrees = new int[values.length];
    for (int e = 0; e < edges.size(); e++) {
      degrees[edges.from(e)]++;
      degrees[edges.to(e)]++;
    }
    double[] mixed = values.clone();
    for (int e = 0; e < edges.size(); e++) {
      int i = edges.from(e);
      int j = edges.to(e);
      double flow = (values[j] - values[i]) / (1 + Math.max(degrees[i], degrees[j]));
      mixed[i] += flow;
      mixed[j] -= flow;
    }
    return mixed;
  }
}
