package org.rfdgm.sparse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rfdgm.Simulation;

/** A synthetic sparse table in the user's units, with its model written out in plain loops. */
final class SyntheticFit {
  final Random random;
  final String loss;
  final double[][] rows;
  final double[] targets;
  double l1;
  double l2;
  double bound = Double.POSITIVE_INFINITY;

  SyntheticFit(String loss, int height, int width, long seed) {
    this.loss = loss;
    random = new Random(seed);
    rows = new double[height][width];
    targets = new double[height];
    for (int r = 0; r < height; r++) {
      double score = random.nextGaussian();
      for (int k = 0; k < width; k++) {
        boolean stored = random.nextDouble() < 0.15 || (r == 0 && k == width - 1);
        rows[r][k] = stored ? random.nextGaussian() : 0;
        score += k % 4 == 0 ? rows[r][k] : 0;
      }
      targets[r] =
          switch (loss) {
            case "softmax" -> score < -0.7 ? 0 : score < 0.7 ? 1 : 2;
            case "logistic", "hinge" -> Math.signum(score);
            default -> score;
          };
    }
  }

  /** Writes the table in LIBSVM's format, and returns its fit on a ring of four nodes. */
  Simulation simulation(Path folder, String... settings) {
    List<String> lines = new ArrayList<>();
    for (int r = 0; r < rows.length; r++) {
      StringBuilder line = new StringBuilder().append(targets[r]);
      for (int k = 0; k < rows[r].length; k++) {
        line.append(rows[r][k] == 0 ? "" : " " + (k + 1) + ":" + rows[r][k]);
      }
      lines.add(line.toString());
    }
    String box = "constraints { kind = box, lower = %s, upper = %s }".formatted(-bound, bound);
    String conf =
        """
        problem { kind = table, file = fit.svm, standardize = false, loss = %s, l1 = %s, l2 = %s
          %s }
        network { kind = static, graph { kind = ring, nodes = 4 } }
        """
            .formatted(loss, l1, l2, Double.isFinite(bound) ? box : "");
    try {
      Files.write(folder.resolve("fit.svm"), lines);
      return Simulation.load(Files.writeString(folder.resolve("fit.conf"), conf), settings)
          .sequential();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the most by which a smooth loss's optimality conditions fail in one variable, as a
   * share of the forces on it.
   */
  double worstImbalance(double[] x) {
    int width = rows[0].length + 1;
    double[] slope = new double[x.length];
    double[] forces = new double[x.length];
    for (int r = 0; r < rows.length; r++) {
      double[] slopes = slopes(r, x);
      for (int j = 0; j < x.length; j++) {
        double force = slopes[j / width] * entry(r, j % width);
        slope[j] += force;
        forces[j] += Math.abs(force);
      }
    }
    double worst = 0;
    for (int j = 0; j < x.length; j++) {
      boolean penalized = j % width < width - 1;
      double smooth = slope[j] + (penalized ? l2 * x[j] : 0);
      double kink = penalized ? l1 : 0;
      double gainUp = x[j] > bound * (1 - 1e-9) ? 0 : -smooth - (x[j] < 0 ? -kink : kink);
      double gainDown = x[j] < -bound * (1 - 1e-9) ? 0 : smooth - (x[j] > 0 ? -kink : kink);
      double outside = Math.abs(x[j]) / bound - 1;
      worst = Math.max(worst, Math.max(gainUp, gainDown) / (forces[j] + kink + Double.MIN_NORMAL));
      worst = Math.max(worst, outside);
    }
    return worst;
  }

  /** The column after the features is the intercept's. */
  double entry(int row, int column) {
    return column < rows[row].length ? rows[row][column] : 1;
  }

  private double[] slopes(int r, double[] x) {
    int width = rows[r].length + 1;
    double[] p = new double[x.length / width];
    Arrays.setAll(
        p, c -> IntStream.range(0, width).mapToDouble(k -> entry(r, k) * x[c * width + k]).sum());
    double y = targets[r];
    double total = Arrays.stream(p).map(Math::exp).sum();
    Arrays.setAll(
        p,
        c ->
            switch (loss) {
              case "squared" -> p[c] - y;
              case "huber" -> Math.max(-1, Math.min(1, p[c] - y));
              case "logistic" -> -y / (1 + Math.exp(y * p[c]));
              default -> Math.exp(p[c]) / total - (c == y ? 1 : 0);
            });
    return p;
  }
}
