package org.rfdgm.linalg;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Sums;

/** Estimates an eigenvalue of a network's matrix from its products with vectors. */
@Internal
public final class Lanczos {
  private Lanczos() {}

  /**
   * Estimates from above the smallest eigenvalue of a symmetric matrix, leaving out that of the
   * constant vector. With too few steps on a long, thin graph it stays far too high.
   *
   * @param multiply writes the product with its first argument into its second
   * @param c at least the largest eigenvalue, and the result if n is 1
   */
  public static double smallest(
      int n, BiConsumer<double[], double[]> multiply, double c, int mostSteps) {
    Random random = Seeds.stream(0, "lanczos", 0);
    double[] next = new double[n];
    Arrays.setAll(next, i -> random.nextDouble());
    double[] current = new double[n];
    double[] diagonal = new double[mostSteps];
    double[] lengths = new double[mostSteps];
    int steps = 0;
    for (; steps < Math.min(mostSteps, n - 1); steps++) {
      Cancellation.check();
      double mean = Sums.of(Arrays.stream(next)) / n;
      for (int i = 0; i < n; i++) {
        next[i] -= mean;
      }
      lengths[steps] = Vectors.norm(next);
      if (lengths[steps] < 1e-8) {
        break;
      }
      double[] previous = current;
      current = Dense.scaled(1 / lengths[steps], next);
      multiply.accept(current, next);
      diagonal[steps] = Vectors.dot(current, next);
      Vectors.add(-diagonal[steps], current, next);
      Vectors.add(-lengths[steps], previous, next);
    }
    return smallestOfTridiagonal(diagonal, lengths, steps, c);
  }

  /** The matrix has {@code beside[k]} between rows k − 1 and k. */
  private static double smallestOfTridiagonal(
      double[] diagonal, double[] beside, int order, double c) {
    double[] matrix = new double[order * order];
    for (int k = 0; k < order; k++) {
      matrix[k * order + k] = c - diagonal[k];
      if (k > 0) {
        matrix[k * order + k - 1] = -beside[k];
        matrix[(k - 1) * order + k] = -beside[k];
      }
    }
    return c - Spectrum.largest(matrix, order);
  }
}
