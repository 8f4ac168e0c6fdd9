package org.rfdgm.scales;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;

/**
 * The argument z = Mu + offset of a term or set, where u is the move from the summary's point.
 *
 * @param matrix M, or null for the identity
 */
@Internal
public record AffineMap(double @Nullable [][] matrix, double[] offset) {
  /** Returns the hyperplanes on which the entries of z are 0. */
  List<Hyperplane> planes() {
    return planes(Dense.scaled(-1, offset));
  }

  /** Returns the hyperplanes on which the entries of z have moved by so much. */
  List<Hyperplane> planes(double[] move) {
    return IntStream.range(0, move.length)
        .mapToObj(
            j -> matrix == null ? Hyperplane.axis(j, move[j]) : new Hyperplane(matrix[j], move[j]))
        .toList();
  }

  double[] at(double[] move) {
    double[] z = new double[offset.length];
    Arrays.setAll(z, j -> (matrix == null ? move[j] : Vectors.dot(matrix[j], move)) + offset[j]);
    return z;
  }

  double[] transposeTimes(double[] u) {
    if (matrix == null) {
      return u;
    }
    double[] product = new double[matrix[0].length];
    for (int j = 0; j < u.length; j++) {
      Vectors.add(u[j], matrix[j], product);
    }
    return product;
  }
}
