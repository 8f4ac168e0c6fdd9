package org.rfdgm.linalg;

import java.util.Arrays;
import org.rfdgm.support.Internal;

/**
 * A positive definite matrix M that measures steps by x'Mx: the identity, a diagonal, or a full
 * matrix. A full one is kept as the factors U'DU of {@link Ldl}, which hold twice the digits of
 * their product. It is immutable, and all nodes of a JVM can share one.
 */
@Internal
public final class Metric {
  public static final Metric IDENTITY = new Metric(0, new double[0]);

  private final int order;

  /** Nothing, the diagonal, or the factors. */
  private final double[] numbers;

  private final double[] diagonal;

  /** The square roots of D. */
  private final double[] root;

  private Metric(int order, double[] numbers) {
    this.order = order;
    this.numbers = numbers;
    root = new double[order];
    Arrays.setAll(root, k -> Math.sqrt(pivot(k)));
    diagonal = numbers.length == order ? numbers : new double[order];
    for (int i = 0; i < order && !isDiagonal(); i++) {
      diagonal[i] += pivot(i);
      for (int j = i + 1; j < order; j++) {
        diagonal[j] += pivot(i) * numbers[i * order + j] * numbers[i * order + j];
      }
    }
  }

  /** Takes over a diagonal, or a factored matrix, or no numbers for the identity. */
  public static Metric of(int order, double[] numbers) {
    return numbers.length == 0 ? IDENTITY : new Metric(order, numbers);
  }

  /** Returns what {@link #of} takes. The caller does not change it. */
  public double[] numbers() {
    return numbers;
  }

  public boolean isIdentity() {
    return order == 0;
  }

  /** Returns true for the identity too. */
  public boolean isDiagonal() {
    return numbers.length == order;
  }

  /** Returns M_kk. */
  public double diagonal(int k) {
    return isIdentity() ? 1 : diagonal[k];
  }

  /** Overwrites v with Mv. */
  public void multiply(double[] v) {
    applyU(v);
    for (int k = 0; k < order; k++) {
      v[k] *= pivot(k);
    }
    applyUTransposed(v);
  }

  /** Overwrites v with the solution u of Mu = v. */
  public void solve(double[] v) {
    if (!isDiagonal()) {
      Ldl.solve(numbers, order, v);
      return;
    }
    for (int k = 0; k < order; k++) {
      v[k] /= numbers[k];
    }
  }

  /** Overwrites a step with its coordinates in which M is the identity. */
  public void whitenStep(double[] v) {
    applyU(v);
    for (int k = 0; k < order; k++) {
      v[k] *= root[k];
    }
  }

  /** Overwrites a gradient with its coordinates in which M is the identity. */
  public void whitenGradient(double[] v) {
    for (int i = 0; i < order; i++) {
      for (int j = i + 1; j < order && !isDiagonal(); j++) {
        v[j] -= numbers[i * order + j] * v[i];
      }
      v[i] /= root[i];
    }
  }

  /** Undoes {@link #whitenStep}. */
  public void unwhitenStep(double[] v) {
    for (int i = order - 1; i >= 0; i--) {
      double value = v[i] / root[i];
      for (int j = i + 1; j < order && !isDiagonal(); j++) {
        value -= numbers[i * order + j] * v[j];
      }
      v[i] = value;
    }
  }

  /** Undoes {@link #whitenGradient}. */
  public void unwhitenGradient(double[] v) {
    for (int k = 0; k < order; k++) {
      v[k] *= root[k];
    }
    applyUTransposed(v);
  }

  /** Overwrites bounds on the entries of a step with bounds on those of the whitened step. */
  public void whitenBounds(double[] v) {
    for (int i = 0; i < order; i++) {
      for (int j = i + 1; j < order && !isDiagonal(); j++) {
        v[i] += Math.abs(numbers[i * order + j]) * v[j];
      }
      v[i] *= root[i];
    }
  }

  /** Estimates, from below, the condition number of M once its diagonal is scaled to 1. */
  public double condition() {
    double worst = 1;
    for (int k = 0; k < order; k++) {
      worst = Math.max(worst, diagonal[k] / pivot(k));
    }
    return worst;
  }

  /** Returns M in full, row-major. */
  public double[] matrix(int dimension) {
    double[] matrix = new double[dimension * dimension];
    double[] column = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      Arrays.fill(column, 0);
      column[i] = 1;
      multiply(column);
      for (int j = i; j < dimension; j++) {
        matrix[i * dimension + j] = column[j];
        matrix[j * dimension + i] = column[j];
      }
    }
    return matrix;
  }

  private double pivot(int k) {
    return numbers[isDiagonal() ? k : k * order + k];
  }

  private void applyU(double[] v) {
    for (int i = 0; i < order && !isDiagonal(); i++) {
      double sum = v[i];
      for (int j = i + 1; j < order; j++) {
        sum += numbers[i * order + j] * v[j];
      }
      v[i] = sum;
    }
  }

  private void applyUTransposed(double[] v) {
    for (int i = order - 2; i >= 0 && !isDiagonal(); i--) {
      for (int j = i + 1; j < order; j++) {
        v[j] += numbers[i * order + j] * v[i];
      }
    }
  }
}
