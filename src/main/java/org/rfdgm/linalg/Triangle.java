package org.rfdgm.linalg;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * The factors LDL' of a symmetric matrix, with a unit lower triangle L. The matrix can gain a last
 * row and lose any row, at the cost of a solve. On a vector that is several times as long as L, the
 * operations with L alone act on each part.
 *
 * <p>Each row of L is an array of its own, so that the loops are those of {@link Kernels}.
 */
@Internal
public final class Triangle {
  static final Triangle NONE = new Triangle(0);

  private static final double[] EMPTY = {};

  /** From this order on, a factorization takes long enough to be worth cancelling. */
  private static final int LARGE = 200;

  /** Row i has i entries, once it has been needed. */
  private final double[][] rows;

  private final double[] pivots;
  private int order;

  /** Creates the factors of a matrix with no rows, which may grow to the given order. */
  public Triangle(int capacity) {
    rows = new double[capacity][];
    Arrays.fill(rows, EMPTY);
    pivots = new double[capacity];
  }

  /** Copies the factors that {@link Ldl} leaves. */
  Triangle(double[] factors, int order) {
    this(order);
    this.order = order;
    for (int i = 0; i < order; i++) {
      double[] row = row(i);
      for (int k = 0; k < i; k++) {
        row[k] = factors[k * order + i];
      }
      pivots[i] = factors[i * order + i];
    }
  }

  /** Factors an upper triangle, and returns null if the matrix is not positive definite. */
  public static @Nullable Triangle factor(double[][] upper) {
    Triangle triangle = new Triangle(upper.length);
    double[] column = new double[upper.length];
    for (int i = 0; i < upper.length; i++) {
      for (int k = 0; k < i; k++) {
        column[k] = upper[k][i];
      }
      if (!(triangle.append(column, upper[i][i]) > 0)) {
        return null;
      }
    }
    return triangle;
  }

  /** Writes the factors as {@link Ldl} leaves them. */
  void copyTo(double[] factors) {
    for (int i = 0; i < order; i++) {
      for (int k = 0; k < i; k++) {
        factors[k * order + i] = rows[i][k];
      }
      factors[i * order + i] = pivots[i];
    }
  }

  private double[] row(int i) {
    if (rows[i].length < i) {
      rows[i] = new double[i];
    }
    return rows[i];
  }

  public int order() {
    return order;
  }

  /** Leaves the factors of the matrix's first rows and columns. */
  public void keepRows(int count) {
    order = count;
  }

  /**
   * Gives the matrix a last row, and returns its pivot.
   *
   * @param entries those before the diagonal, which are destroyed
   */
  public double append(double[] entries, double diagonal) {
    if (order > LARGE) {
      Cancellation.check();
    }
    forward(entries);
    double[] row = row(order);
    for (int k = 0; k < order; k++) {
      row[k] = entries[k] / pivots[k];
    }
    pivots[order] = diagonal - Kernels.dot(row, entries, order);
    return pivots[order++];
  }

  void setLastPivot(double pivot) {
    pivots[order - 1] = pivot;
  }

  /**
   * Takes a row and its column out of a positive definite matrix. The rows below gain the outer
   * product of that column, by the stable method C1 of Gill, Golub, Murray and Saunders (1974). The
   * two arrays are room for that.
   */
  public void remove(int place, double[] entries, double[] gains) {
    order--;
    double weight = pivots[place];
    for (int i = place; i < order; i++) {
      double[] old = rows[i + 1];
      double[] row = rows[i];
      System.arraycopy(old, 0, row, 0, place);
      double left = old[place];
      for (int k = place; k < i; k++) {
        left -= entries[k] * old[k + 1];
        row[k] = old[k + 1] + gains[k] * left;
      }
      pivots[i] = pivots[i + 1] + weight * left * left;
      entries[i] = left;
      gains[i] = weight * left / pivots[i];
      weight *= pivots[i + 1] / pivots[i];
    }
  }

  /** Overwrites the first entries of v with the solution u of LDL'u = v. */
  public void solve(double[] v) {
    forward(v);
    for (int k = 0; k < order; k++) {
      v[k] /= pivots[k];
    }
    backward(v);
  }

  /** Overwrites v with Lv. */
  void multiplyLower(double[] v) {
    onParts(
        v,
        part -> {
          int i = order - 4;
          for (; i >= 0; i -= 4) {
            for (int j = i + 3; j > i; j--) {
              for (int k = i; k < j; k++) {
                part[j] += rows[j][k] * part[k];
              }
            }
            Kernels.addFourProducts(1, rows, i, part, i);
          }
          for (i += 3; i > 0; i--) {
            part[i] += Kernels.dot(rows[i], part, i);
          }
        });
  }

  /** Overwrites v with L'v. */
  void multiplyUpper(double[] v) {
    onParts(
        v,
        part -> {
          int i = 0;
          for (; i + 4 <= order; i += 4) {
            Kernels.addFour(rows, i, part[i], part[i + 1], part[i + 2], part[i + 3], part, i);
            for (int j = i + 1; j < i + 4; j++) {
              Vectors.add(part[j], rows[j], part, i, j);
            }
          }
          for (; i < order; i++) {
            Vectors.add(part[i], rows[i], part, 0, i);
          }
        });
  }

  /** Undoes {@link #multiplyLower}. */
  void solveLower(double[] v) {
    onParts(v, this::forward);
  }

  /** Undoes {@link #multiplyUpper}. */
  void solveUpper(double[] v) {
    onParts(v, this::backward);
  }

  /** Overwrites v with its product with the absolute values of L'. */
  void multiplyMagnitudes(double[] v) {
    onParts(
        v,
        part -> {
          for (int i = 1; i < order; i++) {
            for (int k = 0; k < i; k++) {
              part[k] += Math.abs(rows[i][k]) * part[i];
            }
          }
        });
  }

  private void forward(double[] v) {
    int i = 0;
    for (; i + 4 <= order; i += 4) {
      Kernels.addFourProducts(-1, rows, i, v, i);
      v[i + 1] -= rows[i + 1][i] * v[i];
      v[i + 2] -= rows[i + 2][i] * v[i] + rows[i + 2][i + 1] * v[i + 1];
      v[i + 3] -=
          rows[i + 3][i] * v[i] + rows[i + 3][i + 1] * v[i + 1] + rows[i + 3][i + 2] * v[i + 2];
    }
    for (; i < order; i++) {
      double[] row = rows[i];
      double sum = v[i];
      for (int k = 0; k < i; k++) {
        sum -= row[k] * v[k];
      }
      v[i] = sum;
    }
  }

  private void backward(double[] v) {
    int i = order - 4;
    for (; i >= 0; i -= 4) {
      v[i + 2] -= rows[i + 3][i + 2] * v[i + 3];
      v[i + 1] -= rows[i + 3][i + 1] * v[i + 3] + rows[i + 2][i + 1] * v[i + 2];
      v[i] -= rows[i + 3][i] * v[i + 3] + rows[i + 2][i] * v[i + 2] + rows[i + 1][i] * v[i + 1];
      Kernels.addFour(rows, i, -v[i], -v[i + 1], -v[i + 2], -v[i + 3], v, i);
    }
    for (i += 3; i > 0; i--) {
      for (int k = 0; k < i; k++) {
        v[k] -= rows[i][k] * v[i];
      }
    }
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

  public void save(Encoder out) {
    out.writeInt(order);
    for (int i = 0; i < order; i++) {
      out.writeDoubles(rows[i]);
      out.writeDouble(pivots[i]);
    }
  }

  public void restore(Decoder in) {
    order = in.readInt();
    if (order < 0 || order > rows.length) {
      throw new Decoder.MalformedException("a factor belongs to another problem");
    }
    for (int i = 0; i < order; i++) {
      in.readDoubles(row(i));
      pivots[i] = in.readDouble();
    }
  }
}
