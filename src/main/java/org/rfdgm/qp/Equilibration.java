package org.rfdgm.qp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;

/** Finds units for the variables in which the entries of each row are about alike. */
final class Equilibration {
  private static final int GEOMETRIC_PASSES = 8;
  private static final int LARGEST_PASSES = 3;

  private Equilibration() {}

  /**
   * Returns each variable's unit, as a power of 2, which scales without rounding. Geometric means
   * undo any choice of units, and the largest entries then take the weight off stray tiny ones.
   */
  static double[] units(QpBuilder program) {
    List<QpBuilder.Range> rows =
        program.ranges.stream().filter(row -> row.columns().length > 1).toList();
    int[][] exponents =
        rows.stream()
            .map(row -> Arrays.stream(row.values()).mapToInt(Math::getExponent).toArray())
            .toArray(int[][]::new);
    double[] logs = new double[program.variables];
    int[] counts = new int[logs.length];
    rows.forEach(row -> Arrays.stream(row.columns()).forEach(k -> counts[k]++));
    for (int pass = 0; pass < GEOMETRIC_PASSES + LARGEST_PASSES; pass++) {
      boolean geometric = pass < GEOMETRIC_PASSES;
      double[] sizes = Dense.filled(logs.length, geometric ? 0 : Double.NEGATIVE_INFINITY);
      for (int r = 0; r < exponents.length; r++) {
        int[] columns = rows.get(r).columns();
        double size = geometric ? 0 : Double.NEGATIVE_INFINITY;
        for (int e = 0; e < columns.length; e++) {
          double entry = exponents[r][e] + logs[columns[e]];
          size = geometric ? size + entry / columns.length : Math.max(size, entry);
        }
        for (int e = 0; e < columns.length; e++) {
          int k = columns[e];
          double entry = exponents[r][e] + logs[k] - size;
          sizes[k] = geometric ? sizes[k] + entry / counts[k] : Math.max(sizes[k], entry / 2);
        }
      }
      Arrays.setAll(logs, k -> counts[k] > 0 ? logs[k] - sizes[k] : 0);
    }
    double[] units =
        Arrays.stream(logs).map(log -> Math.scalb(1.0, (int) Math.rint(log))).toArray();
    alignGroups(program, rows, units);
    return units;
  }

  /**
   * Rows say nothing of the size of a group of variables that they do not tie to the others. Each
   * group gets the typical curvature of all or, failing that, their typical cost.
   */
  private static void alignGroups(QpBuilder program, List<QpBuilder.Range> rows, double[] units) {
    int[] parent = IntStream.range(0, units.length).toArray();
    for (QpBuilder.Range row : rows) {
      Arrays.stream(row.columns())
          .forEach(k -> parent[root(k, parent)] = root(row.columns()[0], parent));
    }
    double[] bends = new double[units.length];
    for (Entries entries : List.of(program.hessian, program.metric)) {
      for (int e = 0; e < entries.count; e++) {
        int k = entries.rows[e];
        bends[k] += k == entries.columns[e] ? entries.values[e] * units[k] * units[k] : 0;
      }
    }
    double[] slopes = new double[units.length];
    Arrays.setAll(slopes, k -> program.linear[k] * units[k]);
    double bend = Qp.median(units.length, k -> bends[k]);
    double slope = Qp.median(units.length, k -> slopes[k]);
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, units.length)
            .boxed()
            .collect(Collectors.groupingBy(k -> root(k, parent)));
    for (List<Integer> group : groups.values()) {
      double ownBend = Qp.median(group.size(), j -> bends[group.get(j)]);
      double ownSlope = Qp.median(group.size(), j -> slopes[group.get(j)]);
      double factor = ownBend > 0 ? Math.sqrt(bend / ownBend) : ownSlope > 0 ? slope / ownSlope : 1;
      group.forEach(k -> units[k] *= powerOfTwo(factor));
    }
  }

  private static int root(int k, int[] parent) {
    int at = k;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  static double powerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }
}
