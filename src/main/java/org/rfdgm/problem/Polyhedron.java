package org.rfdgm.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Encoder;

/** from &le; Ax &le; to. It keeps only the entries of A that are not 0. */
final class Polyhedron implements BuiltInSet {
  static final String SPARSE_KIND = "sparse-linear";

  private final SparseRows rows;
  private final SparseMatrix matrix;
  private final double[] from;
  private final double[] to;

  /** Rows that came in full are written in full, as the hashes in checkpoints have them. */
  private final boolean full;

  Polyhedron(double[][] a, double[] from, double[] to) {
    this(SparseRows.ofDense(a[0].length, a), from, to, true);
  }

  /** Takes rows that are not standardized. */
  Polyhedron(SparseRows rows, double[] from, double[] to, boolean full) {
    this.rows = rows;
    this.from = from;
    this.to = to;
    this.full = full;
    matrix = rows.matrix();
  }

  /** Returns A in full, as new arrays. */
  double[][] fullRows() {
    return rows.dense();
  }

  double[] from() {
    return from;
  }

  double[] to() {
    return to;
  }

  /** Returns the places of a row's stored entries. */
  int[] columns(int r) {
    return Arrays.copyOfRange(matrix.columns, matrix.starts[r], matrix.starts[r + 1]);
  }

  /** Returns the stored entries of a row. */
  double[] entries(int r) {
    return Arrays.copyOfRange(matrix.values, matrix.starts[r], matrix.starts[r + 1]);
  }

  @Override
  public void write(Encoder out) {
    if (full) {
      Codec.writeRows(out, fullRows());
    } else {
      rows.write(out);
    }
    out.writeDoubles(from);
    out.writeDoubles(to);
  }

  @Override
  public String kind() {
    return full ? "linear" : SPARSE_KIND;
  }

  @Override
  public int dimension() {
    return matrix.width;
  }

  @Override
  public double violation(double[] x) {
    double[] values = new double[from.length];
    matrix.times(x, 1, values);
    double worst = 0;
    for (int r = 0; r < values.length; r++) {
      double excess = Math.abs(values[r] - Dense.clamp(values[r], from[r], to[r]));
      if (excess != 0) {
        worst = Math.max(worst, excess / Vectors.norm(entries(r)));
      }
    }
    return worst;
  }

  @Override
  public void addTo(Program program) {
    for (int r = 0; r < from.length; r++) {
      int[] stored =
          IntStream.range(matrix.starts[r], matrix.starts[r + 1])
              .filter(e -> matrix.values[e] != 0)
              .toArray();
      program.addRange(
          Arrays.stream(stored).map(e -> matrix.columns[e]).toArray(),
          Arrays.stream(stored).mapToDouble(e -> matrix.values[e]).toArray(),
          from[r],
          to[r]);
    }
  }

  @Override
  public Polyhedron toWorking(Units units) {
    return new Polyhedron(
        Arrays.stream(fullRows()).map(units::rowToWorking).toArray(double[][]::new), from, to);
  }

  /** Closes the open sides of a box that one row and the other sides close, and says if any. */
  boolean closeSides(double[] lower, double[] upper) {
    boolean any = false;
    for (int r = 0; r < from.length; r++) {
      any |= closeSide(r, 1, to[r], lower, upper);
      any |= closeSide(r, -1, -from[r], lower, upper);
    }
    return any;
  }

  /**
   * Works from sign * a'x &le; limit, by which each summand is at most the limit less the others.
   */
  private boolean closeSide(int r, int sign, double limit, double[] lower, double[] upper) {
    double room = limit;
    double size = Math.abs(limit);
    int open = 0;
    for (int e = matrix.starts[r]; e < matrix.starts[r + 1]; e++) {
      double least = least(sign * matrix.values[e], matrix.columns[e], lower, upper);
      open += Double.isFinite(least) ? 0 : 1;
      room -= Double.isFinite(least) ? least : 0;
      size += Double.isFinite(least) ? Math.abs(least) : 0;
    }
    boolean any = false;
    for (int e = matrix.starts[r]; e < matrix.starts[r + 1] && open <= 1; e++) {
      int k = matrix.columns[e];
      double a = sign * matrix.values[e];
      double least = least(a, k, lower, upper);
      double[] side = a > 0 ? upper : lower;
      double bound = (room + (open == 0 ? least : 0) + Bounds.PADDING * size) / a;
      if ((open == 0 || Double.isInfinite(least))
          && Double.isInfinite(side[k])
          && Double.isFinite(bound)) {
        side[k] = bound;
        any = true;
      }
    }
    return any;
  }

  private static double least(double a, int k, double[] lower, double[] upper) {
    return a == 0 ? 0 : a * (a > 0 ? lower[k] : upper[k]);
  }
}
