package org.rfdgm.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;

/**
 * A program in the form that the methods take, and in balanced units: minimize x'Hx/2 + c'x with Ax
 * = b in the first rows and Ax &le; b in the others. Each side of a range or a bound is one row.
 * Here H includes the current rho M.
 */
final class Qp {
  /** A bound this far away stands for no bound. */
  private static final double NO_BOUND = 1e19;

  final int variables;
  final int rows;
  final int equations;

  /** The number of ranges that the builder was given. Its bounds count on from there. */
  final int ranges;

  /** What one unit of each variable here is in the builder's units. */
  final double[] units;

  final double[] givenLinear;
  final double[] lower;
  final double[] upper;

  final List<int[]> parts;

  final SparseMatrix a;
  final double[] b;

  /** The range or bound that each row comes from, and the signed factor on it. */
  final int[] origins;

  final double[] factors;

  /** A range or bound that no point can meet, or -1. */
  final int unmeetable;

  final double[] c;
  final double[] diagonal;

  /** The part of the diagonal that comes from rho M. */
  final double[] metricDiagonal;

  // All entries off the diagonal of [H A'; A 0], with those of H first, and those of M among them
  // last.
  final int[] first;
  final int[] second;
  final double[] entries;

  private final int hessianEntries;
  private final double[] givenDiagonal;
  private final double[] unitMetricDiagonal;
  private final double[] unitMetricEntries;
  private final double[] givenEntries;

  /** One row before its scaling. */
  private record Side(QpBuilder.Range range, int origin, int sign) {
    double bound() {
      return sign > 0 ? range.to() : range.from();
    }
  }

  Qp(QpBuilder program) {
    variables = program.variables;
    ranges = program.ranges.size();
    parts = List.copyOf(program.parts);
    units = Equilibration.units(program);
    givenLinear = Arrays.copyOf(program.linear, variables);
    lower = Arrays.copyOf(program.lower, variables);
    upper = Arrays.copyOf(program.upper, variables);

    List<Side> sides = new ArrayList<>();
    List<Side> inequalities = new ArrayList<>();
    int empty = -1;
    for (int r = 0; r < ranges + variables; r++) {
      int k = r - ranges;
      QpBuilder.Range range =
          k < 0
              ? program.ranges.get(r)
              : new QpBuilder.Range(new int[] {k}, new double[] {1}, lower[k], upper[k]);
      if (range.from() > range.to() || range.columns().length == 0) {
        empty = range.from() > Math.min(0, range.to()) || range.to() < 0 ? r : empty;
      } else if (range.from() == range.to()) {
        sides.add(new Side(range, r, 1));
      } else {
        for (Side side : List.of(new Side(range, r, -1), new Side(range, r, 1))) {
          if (side.sign * side.bound() < NO_BOUND) {
            inequalities.add(side);
          }
        }
      }
    }
    unmeetable = empty;
    equations = sides.size();
    sides.addAll(inequalities);
    rows = sides.size();
    b = new double[rows];
    origins = sides.stream().mapToInt(Side::origin).toArray();
    factors = new double[rows];
    a = scaledRows(sides);

    Entries all = new Entries();
    givenDiagonal = split(program.hessian, all);
    int metricFrom = all.count;
    unitMetricDiagonal = split(program.metric, all);
    hessianEntries = all.count;
    givenEntries = Arrays.copyOf(all.values, metricFrom);
    unitMetricEntries = Arrays.copyOfRange(all.values, metricFrom, hessianEntries);
    for (int r = 0; r < rows; r++) {
      for (int e = a.starts[r]; e < a.starts[r + 1]; e++) {
        all.add(variables + r, a.columns[e], a.values[e]);
      }
    }
    first = Arrays.copyOf(all.rows, all.count);
    second = Arrays.copyOf(all.columns, all.count);
    entries = Arrays.copyOf(all.values, all.count);
    c = new double[variables];
    diagonal = new double[variables];
    metricDiagonal = new double[variables];
  }

  private SparseMatrix scaledRows(List<Side> sides) {
    Entries scaled = new Entries();
    int[] starts = new int[rows + 1];
    for (int r = 0; r < rows; r++) {
      Side side = sides.get(r);
      int[] columns = side.range.columns();
      double[] values = new double[columns.length];
      Arrays.setAll(values, e -> side.range.values()[e] * units[columns[e]]);
      factors[r] = side.sign / Equilibration.powerOfTwo(Dense.largest(values));
      b[r] = factors[r] * side.bound();
      for (int e = 0; e < columns.length; e++) {
        scaled.add(r, columns[e], factors[r] * values[e]);
      }
      starts[r + 1] = scaled.count;
    }
    return new SparseMatrix(
        variables,
        starts,
        Arrays.copyOf(scaled.columns, scaled.count),
        Arrays.copyOf(scaled.values, scaled.count),
        new double[0]);
  }

  /** Appends a matrix's scaled entries off the diagonal, and returns its diagonal. */
  private double[] split(Entries matrix, Entries others) {
    double[] own = new double[variables];
    for (int e = 0; e < matrix.count; e++) {
      int i = matrix.rows[e];
      int j = matrix.columns[e];
      double value = matrix.values[e] * units[i] * units[j];
      if (i == j) {
        own[i] += value;
      } else {
        others.add(i, j, value);
      }
    }
    return own;
  }

  /** Sets rho, and further curvatures that are in the builder's units and may be fewer than all. */
  void setCurvature(double rho, double[] further) {
    for (int k = 0; k < variables; k++) {
      metricDiagonal[k] = rho * unitMetricDiagonal[k];
      diagonal[k] =
          givenDiagonal[k]
              + metricDiagonal[k]
              + (k < further.length ? further[k] * units[k] * units[k] : 0);
    }
    System.arraycopy(givenEntries, 0, entries, 0, givenEntries.length);
    for (int e = 0; e < unitMetricEntries.length; e++) {
      entries[givenEntries.length + e] = rho * unitMetricEntries[e];
    }
  }

  /** Sets H and c to 0, until they are set again. */
  void dropObjective() {
    Stream.of(c, diagonal, metricDiagonal).forEach(values -> Arrays.fill(values, 0));
    Arrays.fill(entries, 0, hessianEntries, 0);
  }

  /** Overwrites {@code into} with Hx. Both may be longer than the variables. */
  void hessianTimes(double[] x, double[] into) {
    for (int k = 0; k < variables; k++) {
      into[k] = diagonal[k] * x[k];
    }
    for (int e = 0; e < hessianEntries; e++) {
      into[first[e]] += entries[e] * x[second[e]];
      into[second[e]] += entries[e] * x[first[e]];
    }
  }

  /** Writes Hx + c + A'y, and the sums of the sizes of its parts. */
  void gradient(double[] x, double[] y, double[] into, double[] sizes) {
    for (int k = 0; k < variables; k++) {
      into[k] = diagonal[k] * x[k] + c[k];
      sizes[k] = Math.abs(diagonal[k] * x[k]) + Math.abs(c[k]);
    }
    for (int e = 0; e < hessianEntries; e++) {
      addPart(entries[e] * x[second[e]], first[e], into, sizes);
      addPart(entries[e] * x[first[e]], second[e], into, sizes);
    }
    for (int r = 0; r < rows; r++) {
      for (int e = a.starts[r]; y[r] != 0 && e < a.starts[r + 1]; e++) {
        addPart(y[r] * a.values[e], a.columns[e], into, sizes);
      }
    }
  }

  /** Writes Ax - b, and the sums of the sizes of its parts. */
  void excess(double[] x, double[] into, double[] sizes) {
    for (int r = 0; r < rows; r++) {
      double sum = -b[r];
      double size = Math.abs(sum);
      for (int e = a.starts[r]; e < a.starts[r + 1]; e++) {
        double part = a.values[e] * x[a.columns[e]];
        sum += part;
        size += Math.abs(part);
      }
      into[r] = sum;
      sizes[r] = size;
    }
  }

  private static void addPart(double part, int k, double[] sums, double[] sizes) {
    sums[k] += part;
    sizes[k] += Math.abs(part);
  }

  /**
   * Returns a size for the variables: the most that a row demands, or what is typically allowed.
   */
  double length() {
    double length = 0;
    for (int r = 0; r < rows; r++) {
      length = Math.max(length, r < equations ? Math.abs(b[r]) : -b[r]);
    }
    if (length == 0) {
      double allowed = median(rows, r -> b[r]);
      double wanted = median(variables, k -> c[k] / diagonal[k]);
      length = allowed > 0 && wanted > 0 ? Math.min(allowed, wanted) : Math.max(allowed, wanted);
    }
    return length > 0 ? length : 1;
  }

  /**
   * Returns a size for the slopes at this size of the variables, between the median and the most.
   */
  double force(double length) {
    double median = median(variables, k -> Math.abs(c[k]) + diagonal[k] * length);
    return median > 0 ? Math.sqrt(median) * Math.sqrt(largestForce(length)) : 1;
  }

  double largestForce(double length) {
    return Math.max(Dense.largest(c), Dense.largest(diagonal) * length);
  }

  /** Returns the median size of the values that are finite and not 0, or 0. */
  static double median(int count, IntToDoubleFunction value) {
    double[] sizes =
        IntStream.range(0, count)
            .mapToDouble(value)
            .map(Math::abs)
            .filter(v -> v > 0 && Double.isFinite(v))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }
}
