package org.rfdgm.linalg;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** An immutable symmetric matrix, positive semidefinite up to the rounding of its entries. */
@Internal
public final class Symmetric {
  /** The relative error of a number that was typed with five digits. */
  private static final double TYPING_ERROR = 5e-5;

  private final int order;

  /** Row-major; or only the diagonal, if the rest is zero. */
  public final double[] entries;

  /** What must be added to the diagonal to outweigh typing errors; null if there are none. */
  final double @Nullable [] lift;

  private Symmetric(int order, double[] entries, double @Nullable [] lift) {
    this.order = order;
    this.entries = entries;
    this.lift = lift;
  }

  public static Symmetric zero(int order) {
    return new Symmetric(order, new double[order], null);
  }

  /** Returns a multiple of a metric. */
  public static Symmetric of(double factor, Metric metric, int order) {
    double[] entries = metric.isDiagonal() ? new double[order] : metric.matrix(order);
    Arrays.setAll(entries, k -> factor * (metric.isDiagonal() ? metric.diagonal(k) : entries[k]));
    return new Symmetric(order, entries, null);
  }

  /** Returns A'A. */
  public static Symmetric gram(double[][] rows, int order) {
    return new Symmetric(order, compact(Dense.gram(rows, order), order), null);
  }

  /**
   * Takes over a symmetric row-major matrix, or just a diagonal. Returns null if it has a negative
   * eigenvalue that the rounding of its entries cannot explain.
   */
  public static @Nullable Symmetric ifSemidefinite(double[] entries, int order) {
    Symmetric plain = new Symmetric(order, compact(entries, order), null);
    double[] slack = new double[order];
    double floor = 1e-15 * Dense.largest(entries);
    for (int k = 0; k < order; k++) {
      if (plain.diagonal(k) < -floor) {
        return null;
      }
      slack[k] = Math.abs(plain.diagonal(k)) + Double.MIN_NORMAL / Spectrum.noise(1);
    }
    if (plain.isDefiniteWith(Spectrum.noise(order), slack)) {
      return plain;
    }
    double quantum = Math.max(floor, lastDecimal(entries));
    for (int k = 0; k < order; k++) {
      slack[k] = Math.sqrt(order) * (TYPING_ERROR * slack[k] + 2 * quantum);
    }
    if (!plain.isDefiniteWith(1, slack)) {
      return null;
    }
    double share = 1;
    while (share > 1e-9 && plain.isDefiniteWith(share / 8, slack)) {
      share /= 8;
    }
    return new Symmetric(order, plain.entries, Dense.scaled(2 * share, slack));
  }

  /** Returns the sum, taken in the list's order. */
  public static Symmetric sum(List<Symmetric> parts, int order) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    boolean dense = false;
    for (Symmetric part : parts) {
      dense |= !part.isDiagonal();
    }
    double[] entries = new double[dense ? order * order : order];
    double[] lift = new double[order];
    for (Symmetric part : parts) {
      int stride = dense && part.isDiagonal() ? order + 1 : 1;
      for (int k = 0; k < part.entries.length; k++) {
        entries[k * stride] += part.entries[k];
      }
      if (part.lift != null) {
        Vectors.add(1, part.lift, lift);
      }
    }
    Symmetric plain = new Symmetric(order, entries, null);
    boolean sound = Dense.largest(lift) == 0 || plain.isDefiniteWith(0, lift);
    return sound ? plain : new Symmetric(order, entries, lift);
  }

  /** Returns x'Mx. */
  public double form(double[] x) {
    double sum = 0;
    for (int k = 0; k < order; k++) {
      sum += x[k] * rowTimes(k, x);
    }
    return sum;
  }

  /** Returns entry k of Mx. */
  public double rowTimes(int k, double[] x) {
    return isDiagonal() ? entries[k] * x[k] : Kernels.dot(entries, k * order, x);
  }

  /** Returns the smallest eigenvalue, which is exactly 0 for a singular matrix. */
  public double smallestEigenvalue() {
    return isDiagonal()
        ? Math.max(0, Arrays.stream(entries).min().orElseThrow())
        : Spectrum.smallest(entries, order);
  }

  public double largestEigenvalue() {
    return isDiagonal() ? Dense.largest(entries) : Spectrum.largest(entries, order);
  }

  /** Writes what {@link #ifSemidefinite} takes. */
  public void write(Encoder out) {
    out.writeDoubles(entries);
  }

  /** Returns this matrix as the corner of a larger one that is otherwise 0. */
  public Symmetric padded(int larger) {
    double[] longer = lift == null ? null : Arrays.copyOf(lift, larger);
    if (isDiagonal()) {
      double[] diagonal = new double[larger];
      Arrays.setAll(diagonal, k -> k < order ? diagonal(k) : 0);
      return new Symmetric(larger, diagonal, longer);
    }
    double[] full = new double[larger * larger];
    Arrays.setAll(
        full, k -> k / larger < order && k % larger < order ? get(k / larger, k % larger) : 0);
    return new Symmetric(larger, full, longer);
  }

  public boolean isDiagonal() {
    return entries.length == order;
  }

  public double diagonal(int k) {
    return entries[isDiagonal() ? k : k * order + k];
  }

  public double get(int i, int j) {
    return isDiagonal() ? (i == j ? entries[i] : 0) : entries[i * order + j];
  }

  /** Returns rho, or more where that is too small to make up for typing errors in row k. */
  public double safeShift(int k, double rho) {
    return lift == null ? rho : Math.max(rho, lift[k]);
  }

  /** Returns Mx + b, which may be much smaller than its parts. */
  public double[] gradientAt(double[] x, double[] b) {
    double[] gradient = new double[order];
    for (int k = 0; k < order; k++) {
      gradient[k] =
          isDiagonal()
              ? Math.fma(entries[k], x[k], b[k])
              : -Vectors.residual(
                  -b[k], Arrays.copyOfRange(entries, k * order, (k + 1) * order), x);
    }
    return gradient;
  }

  /** Returns this Hessian in the coordinates in which the metric is the identity. */
  public Symmetric whitened(Metric metric) {
    if (metric.isIdentity() || Dense.largest(entries) == 0) {
      return this;
    }
    double[] whitened = congruent(metric);
    if (lift == null) {
      return new Symmetric(order, whitened, null);
    }
    Symmetric lifted =
        new Symmetric(order, new Symmetric(order, lift, null).congruent(metric), null);
    double[] ones = Dense.filled(order, 1);
    double[] dominant = new double[order];
    Arrays.setAll(dominant, k -> lifted.rowMagnitude(k, ones));
    return new Symmetric(order, whitened, dominant);
  }

  private double[] congruent(Metric metric) {
    if (isDiagonal() && metric.isDiagonal()) {
      double[] diagonal = entries.clone();
      metric.solve(diagonal);
      return diagonal;
    }
    double[][] half = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        half[i][j] = get(i, j);
      }
      metric.whitenGradient(half[i]);
    }
    double[] whole = new double[order * order];
    double[] column = new double[order];
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < order; i++) {
        column[i] = half[i][j];
      }
      metric.whitenGradient(column);
      for (int i = j; i < order; i++) {
        whole[i * order + j] = column[i];
        whole[j * order + i] = column[i];
      }
    }
    return whole;
  }

  /** Returns the sum of |M_kj x_j|. */
  public double rowMagnitude(int k, double[] x) {
    if (isDiagonal()) {
      return Math.abs(entries[k] * x[k]);
    }
    double sum = 0;
    for (int j = 0; j < order; j++) {
      sum += Math.abs(entries[k * order + j] * x[j]);
    }
    return sum;
  }

  private boolean isDefiniteWith(double share, double[] slack) {
    if (isDiagonal()) {
      for (int k = 0; k < order; k++) {
        if (!(entries[k] + share * slack[k] > 0)) {
          return false;
        }
      }
      return true;
    }
    double[] a = entries.clone();
    for (int k = 0; k < order; k++) {
      a[k * order + k] += share * slack[k];
    }
    return Ldl.factor(a, order);
  }

  /** Returns 1e-5 for entries cut after five decimals, and so on; 0 if they do not look cut. */
  private static double lastDecimal(double[] entries) {
    double largest = Dense.largest(entries);
    for (double power = 1; power <= 1e12; power *= 10) {
      boolean whole = true;
      for (double entry : entries) {
        whole &= Math.abs(entry * power - Math.rint(entry * power)) < 1e-4;
      }
      if (whole) {
        // Short numbers such as 2 or 0.5 are meant exactly.
        return power >= 1e4 && largest * power >= 1e3 ? 1 / power : 0;
      }
    }
    return 0;
  }

  private static double[] compact(double[] entries, int order) {
    if (entries.length == order) {
      return entries;
    }
    for (int k = 0; k < entries.length; k++) {
      if (entries[k] != 0 && k % (order + 1) != 0) {
        return entries;
      }
    }
    double[] diagonal = new double[order];
    Arrays.setAll(diagonal, k -> entries[k * (order + 1)]);
    return diagonal;
  }
}
