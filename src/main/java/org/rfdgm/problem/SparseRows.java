package org.rfdgm.problem;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;

/**
 * Rows of data of which only the nonzero entries are stored, for {@link Terms#loss(Loss,
 * SparseRows, double[])} and {@link Sets#linear(SparseRows, double[], double[])}. The rows are
 * immutable.
 */
public final class SparseRows {
  private static final double[] NONE = new double[0];

  private final int features;
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  // Feature k stands for (value - centers[k]) / scales[k]. Both are empty if it stands for itself.
  private final double[] centers;
  private final double[] scales;
  private final boolean intercept;

  private SparseRows(
      int features,
      int[] starts,
      int[] columns,
      double[] values,
      double[] centers,
      double[] scales,
      boolean intercept) {
    this.features = features;
    this.starts = starts;
    this.columns = columns;
    this.values = values;
    this.centers = centers;
    this.scales = scales;
    this.intercept = intercept;
  }

  /**
   * Copies rows in the compressed sparse row format: row r has {@code values[e]} in column {@code
   * columns[e]}, for e from {@code starts[r]} up to {@code starts[r + 1]}. Columns count from 0 and
   * rise within a row. SciPy calls the three arrays {@code indptr}, {@code indices} and {@code
   * data}.
   *
   * @throws BadInputException if the arrays do not fit together or a value is not finite
   */
  public static SparseRows of(int width, int[] starts, int[] columns, double[] values) {
    int[] from = starts.clone();
    int[] at = columns.clone();
    Require.that(width >= 0, "width", "at least 0", width);
    if (from.length == 0 || from[0] != 0 || from[from.length - 1] != at.length) {
      throw new BadInputException("starts must run from 0 to the number of entries, " + at.length);
    }
    for (int r = 0; r + 1 < from.length; r++) {
      if (from[r] > from[r + 1] || from[r + 1] > at.length) {
        throw new BadInputException("starts must never fall, but does around row " + (r + 1));
      }
      for (int e = from[r], least = 0; e < from[r + 1]; least = at[e++] + 1) {
        if (at[e] < least || at[e] >= width) {
          throw new BadInputException(
              "row %s has the column %s; its columns must rise, from 0 to at most %s"
                  .formatted(r + 1, at[e], width - 1));
        }
      }
    }
    return new SparseRows(
        width, from, at, Require.vector("values", values, at.length), NONE, NONE, false);
  }

  /** Keeps all but the positive zeros of full rows, so that {@link #dense} gives the same bits. */
  static SparseRows ofDense(int width, double[][] rows) {
    int[] starts = new int[rows.length + 1];
    for (int r = 0; r < rows.length; r++) {
      long stored = Arrays.stream(rows[r]).filter(SparseRows::isStored).count();
      starts[r + 1] = Math.toIntExact(starts[r] + stored);
    }
    int[] columns = new int[starts[rows.length]];
    double[] values = new double[columns.length];
    int e = 0;
    for (double[] row : rows) {
      for (int k = 0; k < width; k++) {
        if (isStored(row[k])) {
          columns[e] = k;
          values[e++] = row[k];
        }
      }
    }
    return new SparseRows(width, starts, columns, values, NONE, NONE, false);
  }

  /**
   * Returns these raw rows with each feature a_k read as (a_k - centers[k]) / scales[k], and with a
   * last column of ones if there is an intercept. The arrays are shared, and must not change.
   */
  @Internal
  public SparseRows standardized(double[] centers, double[] scales, boolean intercept) {
    Require.length("centers", centers.length, features);
    Require.length("scales", scales.length, features);
    return new SparseRows(features, starts, columns, values, centers, scales, intercept);
  }

  /** Returns the rows with each column divided by a number. An intercept becomes a stored one. */
  SparseRows dividedBy(double[] divisors) {
    int width = width();
    int extra = width - features;
    int[] from = new int[starts.length];
    int[] at = new int[columns.length + extra * size()];
    double[] entries = Dense.filled(at.length, 1);
    Arrays.fill(at, features);
    for (int r = 0; r < size(); r++) {
      int length = starts[r + 1] - starts[r];
      System.arraycopy(columns, starts[r], at, from[r], length);
      System.arraycopy(values, starts[r], entries, from[r], length);
      from[r + 1] = from[r] + length + extra;
    }
    double[] stretched = new double[width];
    Arrays.setAll(stretched, k -> divisors[k] * (k < scales.length ? scales[k] : 1));
    return new SparseRows(
        width, from, at, entries, Arrays.copyOf(centers, width), stretched, false);
  }

  /** Returns the number of rows. */
  public int size() {
    return starts.length - 1;
  }

  /** Returns the number of columns. */
  public int width() {
    return features + (intercept ? 1 : 0);
  }

  /** Returns the rows of all parts, which have one width, one after the other. */
  static SparseRows stack(List<SparseRows> parts) {
    SparseRows first = parts.get(0);
    if (!parts.stream().allMatch(first::isScaledLike)) {
      return stack(parts.stream().map(SparseRows::explicit).toList());
    }
    int[] starts = new int[parts.stream().mapToInt(SparseRows::size).sum() + 1];
    int[] columns = new int[Math.toIntExact(parts.stream().mapToLong(p -> p.values.length).sum())];
    double[] values = new double[columns.length];
    int row = 0;
    for (SparseRows part : parts) {
      int offset = starts[row];
      System.arraycopy(part.columns, 0, columns, offset, part.columns.length);
      System.arraycopy(part.values, 0, values, offset, part.values.length);
      for (int r = 1; r <= part.size(); r++) {
        starts[++row] = offset + part.starts[r];
      }
    }
    return new SparseRows(
        first.features, starts, columns, values, first.centers, first.scales, first.intercept);
  }

  /**
   * Returns the rows for computing. A column that every row stores is centered entry by entry,
   * since its center may be far larger than its spread; no other column's can be.
   */
  @Internal
  public SparseMatrix matrix() {
    double[] common = new double[centers.length == 0 && !intercept ? 0 : width()];
    if (intercept) {
      common[features] = 1;
    }
    if (centers.length == 0) {
      return new SparseMatrix(width(), starts, columns, values, common);
    }
    int[] stored = new int[features];
    for (int column : columns) {
      stored[column]++;
    }
    for (int k = 0; k < features; k++) {
      common[k] = stored[k] == size() ? 0 : working(k, 0);
    }
    double[] scaled = new double[values.length];
    for (int e = 0; e < values.length; e++) {
      int k = columns[e];
      scaled[e] = stored[k] == size() ? working(k, values[e]) : values[e] / scales[k];
    }
    return new SparseMatrix(width(), starts, columns, scaled, common);
  }

  @Internal
  public double[][] dense() {
    double[] absent = Dense.filled(width(), 1);
    for (int k = 0; k < features; k++) {
      absent[k] = working(k, 0);
    }
    double[][] rows = new double[size()][];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = absent.clone();
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        rows[r][columns[e]] = working(columns[e], values[e]);
      }
    }
    return rows;
  }

  void write(Encoder out) {
    out.writeInt(features);
    out.writeInts(starts);
    out.writeInts(columns);
    out.writeDoubles(values);
    out.writeDoubles(centers);
    out.writeDoubles(scales);
    out.writeBoolean(intercept);
  }

  static SparseRows read(Decoder in) {
    SparseRows raw = of(in.readInt(), in.readInts(), in.readInts(), in.readDoubles());
    double[] centers = in.readDoubles();
    double[] scales = in.readDoubles();
    boolean intercept = in.readBoolean();
    return centers.length == 0 && !intercept ? raw : raw.standardized(centers, scales, intercept);
  }

  private double working(int k, double value) {
    return centers.length == 0 ? value : (value - centers[k]) / scales[k];
  }

  private boolean isScaledLike(SparseRows other) {
    return intercept == other.intercept
        && Arrays.equals(centers, other.centers)
        && Arrays.equals(scales, other.scales);
  }

  SparseRows explicit() {
    return centers.length == 0 && !intercept ? this : ofDense(width(), dense());
  }

  private static boolean isStored(double value) {
    return Double.doubleToRawLongBits(value) != 0;
  }
}
