package org.rfdgm.linalg;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/** Small operations on dense vectors and on matrices held as rows. */
@Internal
public final class Dense {
  private Dense() {}

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  public static double[] scaled(double factor, double[] a) {
    double[] values = new double[a.length];
    Vectors.add(factor, a, values);
    return values;
  }

  /** Returns the largest absolute entry, or NaN if there is one. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  public static double sumOfMagnitudes(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** Returns the nearest number in [lower, upper]; NaN stays NaN. */
  public static double clamp(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }

  /** Returns the product of x with the row of a row-major matrix that starts at an offset. */
  public static double dot(double[] matrix, int offset, double[] x) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += matrix[offset + k] * x[k];
    }
    return sum;
  }

  /** Returns the sum of |a_k b_k|, which sets the rounding error of their product. */
  public static double dotOfMagnitudes(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += Math.abs(a[k] * b[k]);
    }
    return sum;
  }

  public static double[] times(double[][] rows, double[] x) {
    double[] product = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      product[r] = Vectors.dot(rows[r], x);
    }
    return product;
  }

  /** Returns A'A, row-major. */
  public static double[] gram(double[][] rows, int dimension) {
    double[] gram = new double[dimension * dimension];
    double[] sums = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      Arrays.fill(sums, 0);
      for (double[] row : rows) {
        if (row[i] != 0) {
          Vectors.add(row[i], row, sums, 0, i + 1);
        }
      }
      for (int j = 0; j <= i; j++) {
        gram[i * dimension + j] = sums[j];
        gram[j * dimension + i] = sums[j];
      }
    }
    return gram;
  }

  /** Returns the square of the spectral norm. */
  public static double squaredNorm(double[][] rows, int dimension) {
    return Spectrum.largest(gram(rows, dimension), dimension);
  }

  /** Returns the level t at which the sum of max(v_k - t, 0) is the given total. */
  public static double waterLevel(double[] v, double total) {
    double level = Double.NEGATIVE_INFINITY;
    for (double value : v) {
      level = Math.max(level, value - total);
    }
    // Michelot's iteration: the level only rises, and each pass drops the entries below it.
    while (true) {
      double sum = 0;
      int count = 0;
      for (double value : v) {
        if (value > level) {
          sum += value;
          count++;
        }
      }
      double next = (sum - total) / count;
      if (count == 0 || !(next > level)) {
        return level;
      }
      level = next;
    }
  }

  /** Returns the vector whose only entry other than 0 is a 1. */
  public static double[] unit(int at, int length) {
    double[] unit = new double[length];
    unit[at] = 1;
    return unit;
  }
}
