package org.rfdgm.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.support.Internal;

/**
 * The point v nearest to a given one g among those with n'v &ge; 0 for every normal n that the
 * caller has added and that still binds. This is the active-set method of Lawson and Hanson for
 * nonnegative least squares: v = g + Σ u_j n_j with u &gt; 0, from a QR factorization of the
 * binding normals. The caller adds normals that v breaks until there is none.
 */
@Internal
public final class ConeProjection {
  private final double[] origin;
  private double[] point;

  // Q by columns, R by columns of rising length, Q'g, and the multipliers u.
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> triangle = new ArrayList<>();
  private double[] coordinates = new double[0];
  private double[] multipliers = new double[0];

  public ConeProjection(double[] origin) {
    this.origin = origin;
    point = origin.clone();
  }

  /** Returns v, which the caller does not change. */
  public double[] point() {
    return point;
  }

  /** Returns the number of normals that bind. */
  public int binding() {
    return basis.size();
  }

  /** Takes in a normal whose product with v is negative beyond rounding. */
  public void add(double[] normal) {
    int k = basis.size();
    double[] rest = normal.clone();
    double[] column = new double[k + 1];
    removeSpan(rest, column);
    removeSpan(rest, column);
    column[k] = Vectors.norm(rest);
    basis.add(Dense.scaled(1 / column[k], rest));
    triangle.add(column);
    coordinates = Arrays.copyOf(coordinates, k + 1);
    coordinates[k] = Vectors.dot(basis.get(k), point);
    multipliers = Arrays.copyOf(multipliers, k + 1);
    keepMultipliersPositive();
    point = origin.clone();
    for (int j = 0; j < basis.size(); j++) {
      Vectors.add(-coordinates[j], basis.get(j), point);
    }
    // What rounding left in the span would be large beside a short v.
    removeSpan(point, coordinates);
  }

  /** Moves the vector's parts along the basis into {@code parts}. */
  private void removeSpan(double[] vector, double[] parts) {
    for (int j = 0; j < basis.size(); j++) {
      double part = Vectors.dot(basis.get(j), vector);
      Vectors.add(-part, basis.get(j), vector);
      parts[j] += part;
    }
  }

  /** Moves u towards the least-squares solution, and releases each normal whose u reaches 0. */
  private void keepMultipliersPositive() {
    while (true) {
      double[] wanted = leastSquares();
      double step = 1;
      int blocking = -1;
      for (int j = 0; j < wanted.length; j++) {
        double room = multipliers[j] <= 0 ? 0 : multipliers[j] / (multipliers[j] - wanted[j]);
        if (wanted[j] <= 0 && room <= step) {
          step = room;
          blocking = j;
        }
      }
      for (int j = 0; j < wanted.length; j++) {
        multipliers[j] += step * (wanted[j] - multipliers[j]);
      }
      if (blocking < 0) {
        return;
      }
      release(blocking);
    }
  }

  /** Solves Ru = -Q'g. */
  private double[] leastSquares() {
    double[] u = Dense.scaled(-1, coordinates);
    for (int j = u.length - 1; j >= 0; j--) {
      double[] column = triangle.get(j);
      u[j] /= column[j];
      for (int i = 0; i < j; i++) {
        u[i] -= u[j] * column[i];
      }
    }
    return u;
  }

  /** Deletes a column of R, and restores the triangle by rotations. */
  private void release(int index) {
    triangle.remove(index);
    int k = triangle.size();
    for (int j = index; j < k; j++) {
      double[] column = triangle.get(j);
      double length = StrictMath.hypot(column[j], column[j + 1]);
      double cos = column[j] / length;
      double sin = column[j + 1] / length;
      for (int later = j; later < k; later++) {
        rotate(triangle.get(later), j, triangle.get(later), j + 1, cos, sin);
      }
      rotate(coordinates, j, coordinates, j + 1, cos, sin);
      for (int i = 0; i < origin.length; i++) {
        rotate(basis.get(j), i, basis.get(j + 1), i, cos, sin);
      }
      multipliers[j] = multipliers[j + 1];
    }
    basis.remove(k);
    coordinates = Arrays.copyOf(coordinates, k);
    multipliers = Arrays.copyOf(multipliers, k);
  }

  private static void rotate(double[] a, int i, double[] b, int j, double cos, double sin) {
    double first = a[i];
    a[i] = cos * first + sin * b[j];
    b[j] = cos * b[j] - sin * first;
  }
}
