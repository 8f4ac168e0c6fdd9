package org.rfdgm.linalg;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * The factors U'DU of a positive definite matrix, with a unit upper triangle U. On a vector that is
 * several times as long as U, it acts on each part.
 *
 * <p>It keeps U and U' as separate rows, so that every inner loop runs along two arrays at one
 * index. The compiler turns only such loops into vector instructions.
 */
@Internal
public final class Triangle {
  static final Triangle NONE = new Triangle(new double[0][]);

  private final int order;

  /** U above the diagonal, D on it, and U' below. */
  private final double[][] rows;

  private Triangle(double[][] rows) {
    this.order = rows.length;
    this.rows = rows;
  }

  /** Copies the factors that {@link Ldl} leaves. */
  Triangle(double[] factors, int order) {
    this(new double[order][order]);
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        rows[i][j] = factors[i * order + j];
        rows[j][i] = rows[i][j];
      }
    }
  }

  /** Factors the upper triangle in place, and returns null if it is not positive definite. */
  public static @Nullable Triangle factor(double[][] a) {
    int n = a.length;
    for (int i = 0; i < n; i++) {
      Cancellation.check();
      double[] row = a[i];
      for (int k = 0; k < i; k++) {
        row[k] = a[k][i];
        if (row[k] != 0) {
          Vectors.add(-row[k] * a[k][k], a[k], row, i, n);
        }
      }
      if (!(row[i] > 0)) {
        return null;
      }
      for (int j = i + 1; j < n; j++) {
        row[j] /= row[i];
      }
    }
    return new Triangle(a);
  }

  /** Overwrites v, which is as long as U, with the solution u of U'DU u = v. */
  public void solveSystem(double[] v) {
    solveTransposed(v);
    for (int k = 0; k < order; k++) {
      v[k] /= rows[k][k];
    }
    solve(v);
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
