package org.rfdgm.linalg;

import java.util.function.Consumer;

/**
 * The unit upper triangle U of an {@link Ldl} factorization. On a vector that is several times as
 * long as U, it acts on each part.
 *
 * <p>It keeps U and U' as separate rows, so that every inner loop runs along two arrays at one
 * index. The compiler turns only such loops into vector instructions.
 */
final class Triangle {
  static final Triangle NONE = new Triangle(new double[0], 0);

  private final int order;

  /** U above the diagonal, and U' below it. */
  private final double[][] rows;

  Triangle(double[] factors, int order) {
    this.order = order;
    rows = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = i + 1; j < order; j++) {
        rows[i][j] = factors[i * order + j];
        rows[j][i] = rows[i][j];
      }
    }
  }

  /** Overwrites v with Uv. */
  void multiply(double[] v) {
    onParts(
        v,
        part -> {
          for (int j = 1; j < order; j++) {
            Vectors.add(part[j], rows[j], part, 0, j);
          }
        });
  }

  /** Overwrites v with U'v. */
  void multiplyTransposed(double[] v) {
    onParts(
        v,
        part -> {
          for (int i = order - 2; i >= 0; i--) {
            Vectors.add(part[i], rows[i], part, i + 1, order);
          }
        });
  }

  /** Undoes {@link #multiply}. */
  void solve(double[] v) {
    onParts(
        v,
        part -> {
          for (int j = order - 1; j > 0; j--) {
            Vectors.add(-part[j], rows[j], part, 0, j);
          }
        });
  }

  /** Undoes {@link #multiplyTransposed}. */
  void solveTransposed(double[] v) {
    onParts(
        v,
        part -> {
          for (int i = 0; i < order - 1; i++) {
            Vectors.add(-part[i], rows[i], part, i + 1, order);
          }
        });
  }

  /** Overwrites v with its product with the absolute values of U. */
  void multiplyMagnitudes(double[] v) {
    onParts(
        v,
        part -> {
          for (int i = 0; i < order; i++) {
            for (int j = i + 1; j < order; j++) {
              part[i] += Math.abs(rows[i][j]) * part[j];
            }
          }
        });
  }

  private void onParts(double[] v, Consumer<double[]> action) {
    if (v.length == order) {
      action.accept(v);
    } else if (order > 0) {
      double[] part = new double[order];
      for (int from = 0; from < v.length; from += order) {
        System.arraycopy(v, from, part, 0, order);
        action.accept(part);
        System.arraycopy(part, 0, v, from, order);
      }
    }
  }
}
