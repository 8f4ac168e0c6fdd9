package org.rfdgm.linalg;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * A positive definite matrix M that measures steps by x'Mx: the identity, a diagonal, or a full
 * block that stands once or several times along the diagonal. A block is kept as the factors U'DU
 * of {@link Ldl}, which hold twice the digits of their product. It is immutable, and all nodes of a
 * JVM can share one.
 */
@Internal
public final class Metric {
  public static final Metric IDENTITY = new Metric(0, new double[0]);

  private final int order;

  /** Nothing, the diagonal, or the factors. Those of a repeated block end in the copies' count. */
  private final double[] numbers;

  /** The order of the block, which is 1 for a diagonal. */
  private final int block;

  private final Triangle triangle;
  private final double[] diagonal;

  /** D. */
  private final double[] pivots;

  /** The square roots of D. */
  private final double[] root;

  /** The block multiplied out, on first use. A race only repeats the work. */
  private volatile double @Nullable [][] product;

  /** The smallest and the largest eigenvalue, likewise. */
  private volatile double @Nullable [] extremes;

  private Metric(int order, double[] numbers) {
    this.order = order;
    this.numbers = numbers;
    block = isDiagonal() ? 1 : (int) Math.sqrt(numbers.length);
    triangle = isDiagonal() ? Triangle.NONE : new Triangle(numbers, block);
    pivots = isDiagonal() ? numbers : new double[order];
    diagonal = isDiagonal() ? numbers : new double[order];
    for (int k = 0; k < order && !isDiagonal(); k++) {
      int i = k % block;
      pivots[k] = numbers[i * block + i];
      diagonal[k] += pivots[k];
      for (int j = i + 1; j < block; j++) {
        diagonal[k - i + j] += pivots[k] * numbers[i * block + j] * numbers[i * block + j];
      }
    }
    root = new double[order];
    Arrays.setAll(root, k -> Math.sqrt(pivots[k]));
  }

  /** Takes over a diagonal, or a factored matrix, or no numbers for the identity. */
  public static Metric of(int order, double[] numbers) {
    return numbers.length == 0 ? IDENTITY : new Metric(order, numbers);
  }

  /** Returns the metric with so many copies of a factored block, whose order is at least 2. */
  public static Metric repeating(int block, double[] factors, int copies) {
    if (copies == 1) {
      return of(block, factors);
    }
    double[] numbers = Arrays.copyOf(factors, factors.length + 1);
    numbers[factors.length] = copies;
    return of(block * copies, numbers);
  }

  /** Returns what {@link #of} takes. The caller does not change it. */
  public double[] numbers() {
    return numbers;
  }

  /** Returns whether {@link #of} makes this metric of the numbers from a place on. */
  boolean isMadeOf(int otherOrder, double[] others, int from) {
    return order == otherOrder
        && Arrays.equals(numbers, 0, numbers.length, others, from, others.length);
  }

  public boolean isIdentity() {
    return order == 0;
  }

  /** Returns true for the identity too. */
  public boolean isDiagonal() {
    return numbers.length == order;
  }

  /** Returns the order of the blocks, outside which M is 0. */
  public int block() {
    return block;
  }

  /** Returns a full metric's first block. */
  public Metric firstBlock() {
    return of(block, Arrays.copyOf(numbers, block * block));
  }

  /** Returns M_kk. */
  public double diagonal(int k) {
    return isIdentity() ? 1 : diagonal[k];
  }

  /** Returns the diagonal, which has no entries for the identity. The caller does not change it. */
  public double[] diagonal() {
    return diagonal;
  }

  public Metric dividedBy(double divisor) {
    double[] divided = numbers.clone();
    for (int k = 0; k < (isDiagonal() ? order : block); k++) {
      divided[isDiagonal() ? k : k * block + k] /= divisor;
    }
    return of(order, divided);
  }

  public double largestEigenvalue() {
    return extremes()[1];
  }

  public double smallestEigenvalue() {
    return extremes()[0];
  }

  private double[] extremes() {
    double[] found = extremes;
    if (found == null) {
      found =
          isDiagonal()
              ? new double[] {
                Arrays.stream(diagonal).min().orElse(1), Arrays.stream(diagonal).max().orElse(1)
              }
              : new double[] {1 / norm(this::solve), norm(this::multiply)};
      extremes = found;
    }
    return found;
  }

  /** Returns the largest eigenvalue of the first block of a symmetric map. */
  private double norm(Consumer<double[]> map) {
    double[] matrix = new double[block * block];
    for (int k = 0; k < block; k++) {
      double[] column = Dense.unit(k, order);
      map.accept(column);
      System.arraycopy(column, 0, matrix, k * block, block);
    }
    return Spectrum.largest(matrix, block);
  }

  /** Returns M_ij. */
  public double entry(int i, int j) {
    if (i / block != j / block) {
      return 0;
    }
    return isDiagonal() ? diagonal(i) : product()[Math.min(i, j) % block][Math.max(i, j) % block];
  }

  /** Overwrites v with Mv. */
  public void multiply(double[] v) {
    triangle.multiplyUpper(v);
    scale(v, pivots);
    triangle.multiplyLower(v);
  }

  /** Overwrites v with the solution u of Mu = v. */
  public void solve(double[] v) {
    triangle.solveLower(v);
    divide(v, pivots);
    triangle.solveUpper(v);
  }

  /** Overwrites a step with its coordinates in which M is the identity. */
  public void whitenStep(double[] v) {
    triangle.multiplyUpper(v);
    scale(v, root);
  }

  /** Overwrites a gradient with its coordinates in which M is the identity. */
  public void whitenGradient(double[] v) {
    triangle.solveLower(v);
    divide(v, root);
  }

  /** Undoes {@link #whitenStep}. */
  public void unwhitenStep(double[] v) {
    divide(v, root);
    triangle.solveUpper(v);
  }

  /** Undoes {@link #whitenGradient}. */
  public void unwhitenGradient(double[] v) {
    scale(v, root);
    triangle.multiplyLower(v);
  }

  /** Overwrites bounds on the entries of a step with bounds on those of the whitened step. */
  public void whitenBounds(double[] v) {
    triangle.multiplyMagnitudes(v);
    scale(v, root);
  }

  /** Estimates, from below, the condition number of M once its diagonal is scaled to 1. */
  public double condition() {
    double worst = 1;
    for (int k = 0; k < order; k++) {
      worst = Math.max(worst, diagonal[k] / pivots[k]);
    }
    return worst;
  }

  /** Returns M in full, row-major. */
  public double[] matrix(int dimension) {
    double[] matrix = new double[dimension * dimension];
    Arrays.setAll(matrix, k -> entry(k / dimension, k % dimension));
    return matrix;
  }

  /** Returns the upper triangle of the block. */
  private double[][] product() {
    double[][] found = product;
    if (found == null) {
      found = new double[block][block];
      double[] row = new double[block];
      for (int k = 0; k < block; k++) {
        Cancellation.check();
        System.arraycopy(numbers, k * block, row, 0, block);
        row[k] = 1;
        for (int i = k; i < block; i++) {
          Vectors.add(pivots[k] * row[i], row, found[i], i, block);
        }
      }
      product = found;
    }
    return found;
  }

  private static void scale(double[] v, double[] factors) {
    for (int k = 0; k < factors.length; k++) {
      v[k] *= factors[k];
    }
  }

  private static void divide(double[] v, double[] divisors) {
    for (int k = 0; k < divisors.length; k++) {
      v[k] /= divisors[k];
    }
  }
}
