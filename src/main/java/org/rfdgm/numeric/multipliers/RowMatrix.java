package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Row;

/** The rows of a block: full ones, or unit vectors, which cost one operation each. */
sealed interface RowMatrix {
  int dimension();

  double dot(int r, double[] x);

  /** Returns the sum of |a_k x_k| over row r. */
  double size(int r, double[] x);

  /** Returns the sum of a_k^2 / curvature_k: how far a unit force on row r moves the row. */
  double compliance(int r, double[] curvature);

  void add(int r, double factor, double[] into);

  /** Adds a multiple of row r to one array, and a multiple of its absolute values to another. */
  void add(int r, double factor, double[] into, double size, double[] magnitude);

  default double[] transposeTimes(double[] u) {
    double[] product = new double[dimension()];
    for (int r = 0; r < u.length; r++) {
      add(r, u[r], product);
    }
    return product;
  }

  static Full of(List<Row> list, int dimension) {
    double[][] rows = new double[list.size()][];
    Arrays.setAll(rows, r -> list.get(r).a());
    return new Full(rows, dimension);
  }

  /** Null stands for the identity of that order. Rows have their own length. */
  static RowMatrix of(double @Nullable [][] rows, int dimension) {
    return rows == null
        ? new Axes(IntStream.range(0, dimension).toArray(), dimension)
        : new Full(rows, rows.length == 0 ? dimension : rows[0].length);
  }

  record Full(double[][] rows, int dimension) implements RowMatrix {
    @Override
    public double dot(int r, double[] x) {
      return Vectors.dot(rows[r], x);
    }

    @Override
    public double size(int r, double[] x) {
      return Dense.dotOfMagnitudes(rows[r], x);
    }

    @Override
    public double compliance(int r, double[] curvature) {
      double sum = 0;
      for (int k = 0; k < dimension; k++) {
        sum += rows[r][k] * rows[r][k] / curvature[k];
      }
      return sum;
    }

    @Override
    public void add(int r, double factor, double[] into) {
      Vectors.add(factor, rows[r], into);
    }

    @Override
    public void add(int r, double factor, double[] into, double size, double[] magnitude) {
      double[] row = rows[r];
      for (int k = 0; k < row.length; k++) {
        into[k] += factor * row[k];
        magnitude[k] += size * Math.abs(row[k]);
      }
    }
  }

  record Axes(int[] variables, int dimension) implements RowMatrix {
    @Override
    public double dot(int r, double[] x) {
      return x[variables[r]];
    }

    @Override
    public double size(int r, double[] x) {
      return Math.abs(x[variables[r]]);
    }

    @Override
    public double compliance(int r, double[] curvature) {
      return 1 / curvature[variables[r]];
    }

    @Override
    public void add(int r, double factor, double[] into) {
      into[variables[r]] += factor;
    }

    @Override
    public void add(int r, double factor, double[] into, double size, double[] magnitude) {
      into[variables[r]] += factor;
      magnitude[variables[r]] += size;
    }
  }
}
