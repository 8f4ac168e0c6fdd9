package org.rfdgm.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.scales.Units;

/** A seeded synthetic node for the sparse solver. Successive seeds go through all the losses. */
final class SparseCase {
  static final List<Loss> LOSSES =
      List.of(
          Loss.squared(),
          Loss.logistic(),
          Loss.huber(0.5),
          Loss.hinge(),
          Loss.absolute(),
          Loss.quantile(0.8),
          Loss.softmax(3));

  final Random random;
  final Loss loss;
  final int dimension;
  final LocalProblem node;
  private final String description;

  /** {@code shift} is added to a regression's targets. */
  SparseCase(int seed, double shift) {
    random = new Random(seed * 7919L);
    random.nextInt();
    loss = LOSSES.get(seed % LOSSES.size());
    int features = loss.outputs() > 1 ? 5 + random.nextInt(20) : 65 + random.nextInt(20);
    int height = List.of(2, 12, 60, 200).get(random.nextInt(4));
    dimension = (features + 1) * loss.outputs();
    double[] centers = random.doubles(features, 0, 0.3).toArray();
    double[] scales = random.doubles(features, 0.3, 2).toArray();
    double[] targets = new double[height];
    Arrays.setAll(targets, r -> target(r, shift));
    double[] weights =
        random.nextBoolean() ? Dense.filled(height, 1) : random.doubles(height, 0.1, 3).toArray();
    SparseRows rows = rows(height, features).standardized(centers, scales, true);
    List<Term> terms = new ArrayList<>(List.of(Terms.loss(loss, rows, targets, weights)));
    int penalties = 1 + random.nextInt(3);
    if (penalties != 2) {
      terms.add(Terms.l1(onFeatures(features, 0.05 + random.nextDouble())));
    }
    if (penalties != 1) {
      terms.add(Terms.l2(onFeatures(features, 0.05 + random.nextDouble())));
    }
    int bounds = random.nextInt(4);
    List<ConvexSet> sets = new ArrayList<>();
    if (bounds == 1 || (bounds == 2 && shift == 0)) {
      double[] upper = Dense.filled(dimension, 0.2);
      double[] lower = Dense.filled(dimension, -0.1);
      for (int k = features; k < dimension && bounds == 1; k += features + 1) {
        upper[k] = Double.POSITIVE_INFINITY;
        lower[k] = Double.NEGATIVE_INFINITY;
      }
      ConvexSet box = Sets.box(lower, upper);
      sets.add(
          Sets.toWorking(box, Units.standardized(centers, scales, true).repeated(loss.outputs())));
    }
    node = new LocalProblem("a", dimension, terms, sets);
    description =
        "seed %s: %s, %s by %s, penalties %s, bounds %s"
            .formatted(seed, loss, height, dimension, penalties, bounds);
  }

  /** Returns the identity, a diagonal or a full metric. */
  Metric metric(int kind) {
    if (kind < 2) {
      return Metric.of(dimension, random.doubles(kind * (long) dimension, 0.2, 5).toArray());
    }
    double[][] rows = new double[2 * dimension][];
    Arrays.setAll(rows, r -> gaussian(1 / Math.sqrt(dimension)));
    double[] matrix = Dense.gram(rows, dimension);
    Ldl.factor(matrix, dimension);
    return Metric.of(dimension, matrix);
  }

  double[] gaussian(double size) {
    return IntStream.range(0, dimension).mapToDouble(k -> size * random.nextGaussian()).toArray();
  }

  @Override
  public String toString() {
    return description;
  }

  private double target(int row, double shift) {
    double drawn = Math.rint(2048 * random.nextGaussian()) / 1024;
    return loss.outputs() > 1
        ? row % loss.outputs()
        : loss.classifies() ? 1 - 2 * (row % 2) : drawn + shift;
  }

  private double[] onFeatures(int features, double weight) {
    double[] weights = new double[dimension];
    Arrays.setAll(weights, k -> k % (features + 1) == features ? 0 : weight);
    return weights;
  }

  /** Column 0 is stored in every row. */
  private SparseRows rows(int height, int features) {
    int[] starts = new int[height + 1];
    IntStream.Builder columns = IntStream.builder();
    for (int r = 0; r < height; r++) {
      starts[r + 1] = starts[r];
      for (int k = 0; k < features; k++) {
        if (k == 0 || random.nextDouble() < 0.2) {
          columns.add(k);
          starts[r + 1]++;
        }
      }
    }
    double[] values = random.doubles(starts[height], -1, 2).toArray();
    return SparseRows.of(features, starts, columns.build().toArray(), values);
  }
}
