package org.rfdgm.method;

import java.util.Arrays;
import java.util.Random;
import org.rfdgm.network.Edges;
import org.rfdgm.support.Seeds;
import org.rfdgm.support.Vectors;

/** Consensus by the weights (32). */
final class Averaging {
  /** By the time a disagreement has shrunk to this share, its slowest part sets the pace. */
  private static final double SHRUNK = 1e-6;

  private static final int MOST_ROUNDS = 20_000;

  /** Rounds times the network's size: well under a second's work. */
  private static final long WORK = 50_000_000;

  private Averaging() {}

  /**
   * Returns a node's row of Wv as a new array: its own value, moved toward each neighbor's message
   * by the edge's weight.
   */
  static double[] of(double[] own, Neighbors neighbors) {
    double[] mixed = own.clone();
    for (int j = 0; j < neighbors.size(); j++) {
      double weight = neighbors.weight(j);
      double[] theirs = neighbors.heard(j);
      for (int k = 0; k < mixed.length; k++) {
        mixed[k] += weight * (theirs[k] - own[k]);
      }
    }
    return mixed;
  }

  /**
   * Estimates the share of the nodes' disagreement that a round removes in the long run, by
   * averaging seeded random numbers over the network's first rounds.
   */
  static double rate(Setting setting) {
    Random random = Seeds.stream(setting.seed(), "mixing", 0);
    double[] values = new double[setting.problem().size()];
    Arrays.setAll(values, i -> random.nextGaussian());
    double mean = Arrays.stream(values).reduce(0, Double::sum) / values.length;
    Arrays.setAll(values, i -> values[i] - mean);
    long affordable = WORK / (values.length + setting.union().size());
    double[] norms = new double[1 + (int) Math.max(2, Math.min(MOST_ROUNDS, affordable))];
    norms[0] = Vectors.norm(values);
    int rounds = 0;
    while (rounds + 1 < norms.length && norms[rounds] > SHRUNK * norms[0]) {
      average(values, setting.schedule().edges(rounds));
      norms[++rounds] = Vectors.norm(values);
    }
    int half = rounds / 2;
    double rate = 1 - StrictMath.pow(norms[rounds] / norms[half], 1.0 / (rounds - half));
    // Slower mixing than this cannot be told from none in the rounds watched.
    return rounds == 0 ? 1 : Math.max(rate, 0.1 / rounds);
  }

  private static void average(double[] values, Edges edges) {
    int[] degrees = new int[values.length];
    for (int e = 0; e < edges.size(); e++) {
      degrees[edges.from(e)]++;
      degrees[edges.to(e)]++;
    }
    double[] before = values.clone();
    for (int e = 0; e < edges.size(); e++) {
      int i = edges.from(e);
      int j = edges.to(e);
      double flow = (before[j] - before[i]) / (1 + Math.max(degrees[i], degrees[j]));
      values[i] += flow;
      values[j] -= flow;
    }
  }
}
