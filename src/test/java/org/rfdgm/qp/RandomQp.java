package org.rfdgm.qp;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;

/**
 * A synthetic sparse program that is built around a known optimum. Rows repeat each other, bind
 * with a multiplier of 0, and have units of their own, as do the variables.
 */
final class RandomQp {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  final int n;
  final double[][] a;
  final double[] from;
  final double[] to;
  final double[] lower;
  final double[] upper;
  final double[] curvature;
  final double[] cost;
  final double[] best;
  final double[] units;

  /** Units spread over twice so many powers of 10, and a share of the variables has curvature. */
  RandomQp(Random random, int n, int m, double spread, double curved) {
    this.n = n;
    units = random.doubles(n, -1, 1).map(e -> StrictMath.pow(10, spread * e)).toArray();
    double money = StrictMath.pow(10, spread * random.nextDouble(-2, 2));
    best = new double[n];
    Arrays.setAll(best, k -> random.nextInt(4) == 0 ? 0 : units[k] * random.nextGaussian());
    curvature = new double[n];
    Arrays.setAll(curvature, k -> random.nextDouble() < curved ? money / units[k] / units[k] : 0);
    cost = new double[n];
    lower = new double[n];
    upper = new double[n];
    for (int k = 0; k < n; k++) {
      cost[k] = money * limit(random, k, best[k], units[k], lower, upper) - curvature[k] * best[k];
    }
    a = new double[m][n];
    from = new double[m];
    to = new double[m];
    for (int r = 0; r < m; r++) {
      double size = StrictMath.pow(10, spread * random.nextDouble(-1, 1));
      for (int e = 0, at = random.nextInt(n); e < 3; e++, at = (at + 1 + random.nextInt(9)) % n) {
        a[r][at] = size * random.nextGaussian() / units[at];
      }
      if (r > 0 && random.nextInt(20) == 0) {
        a[r] = Dense.scaled(-2, a[r - 1]);
        size = Dense.dotOfMagnitudes(a[r], units);
      }
      Vectors.add(money * limit(random, r, Vectors.dot(a[r], best), size, from, to), a[r], cost);
    }
  }

  /** Draws limits around a value, and returns a multiplier that fits them. */
  private static double limit(
      Random random, int at, double value, double size, double[] from, double[] to) {
    int kind = random.nextInt(10);
    from[at] = kind < 3 ? value : kind % 2 == 0 ? value - size * random.nextDouble() : -INFINITY;
    to[at] =
        kind == 0 || kind == 3 ? value : kind < 7 ? value + size * random.nextDouble() : INFINITY;
    double force = random.nextInt(6) == 0 ? 0 : random.nextDouble() / size;
    return kind < 3 ? force : kind == 3 ? -force : 0;
  }

  QpBuilder builder() {
    QpBuilder builder = new QpBuilder(n);
    int[] all = IntStream.range(0, n).toArray();
    for (int k = 0; k < n; k++) {
      builder.addHessian(k, k, curvature[k]);
      builder.addCost(k, cost[k]);
      builder.bound(k, lower[k], upper[k]);
    }
    for (int r = 0; r < a.length; r++) {
      builder.addRow(all, a[r], from[r], to[r]);
    }
    return builder;
  }

  double value(double[] x) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += (cost[k] + curvature[k] * x[k] / 2) * x[k];
    }
    return sum;
  }

  /** Returns the largest relative breach of the optimality conditions, given the gradient. */
  double error(double[] x, double[] gradient, double[] multipliers) {
    double[] rest = gradient.clone();
    double work = Dense.dotOfMagnitudes(gradient, units) / n;
    double worst = 0;
    for (int r = 0; r < a.length + n; r++) {
      int k = r - a.length;
      double[] row = k < 0 ? a[r] : new double[n];
      if (k >= 0) {
        row[k] = 1;
      }
      double value = Vectors.dot(row, x);
      double least = k < 0 ? from[r] : lower[k];
      double most = k < 0 ? to[r] : upper[k];
      double y = multipliers[r];
      double wanted = y > 0 ? least : y < 0 ? most : Dense.clamp(value, least, most);
      double size = Dense.dotOfMagnitudes(row, units) + Dense.dotOfMagnitudes(row, x);
      worst = Math.max(worst, Math.abs(value - wanted) / size);
      work = Math.max(work, Math.abs(y) * size);
      Vectors.add(-y, row, rest);
    }
    for (int k = 0; k < n; k++) {
      worst = Math.max(worst, Math.abs(rest[k]) * units[k] / work);
    }
    return worst;
  }
}
