package org.rfdgm.coupled;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.Coupling;

/**
 * Finds shared rows that are nearly combinations of each other. Their prices can trade against each
 * other almost unnoticed, so steps in a diagonal metric crawl along that direction.
 */
final class SimilarRows {
  /** With a full metric every node solves with all rows, which pays only for so many. */
  private static final int MOST_ROWS = 64;

  /** A row is similar to those before it if less than this share of its square is its own. */
  private static final double SIMILAR = 1e-2;

  /** Below this share it repeats them, and the trade between their prices changes nothing. */
  private static final double REPEATED = 1e-20;

  private SimilarRows() {}

  /** Returns a metric with this diagonal, which is full if some rows are similar. */
  static Metric metric(Coupling coupling, double[] use, double[] diagonal) {
    int m = diagonal.length;
    if (m == 1 || m > MOST_ROWS) {
      return Metric.of(m, diagonal);
    }
    double[] factors = new double[m * m];
    double[] squares = new double[m];
    double[] column = new double[m];
    for (int i = 0; i < coupling.size(); i++) {
      CoupledNode node = coupling.node(i);
      for (int k = 0; k < node.dimension(); k++) {
        for (int r = 0; r < m; r++) {
          column[r] = node.row(r).length == 0 ? 0 : node.row(r)[k] / use[r];
        }
        // Every variable counts alike, or one huge plant would make all its rows look similar.
        double square = Vectors.dot(column, column);
        if (square > 0) {
          Arrays.setAll(squares, r -> squares[r] + column[r] * column[r] / square);
          Ldl.addOuterProduct(factors, m, 1 / square, column);
        }
      }
    }
    boolean similar = false;
    for (int r = 0; r < m; r++) {
      if (factors[r * m + r] <= REPEATED * squares[r]) {
        Ldl.addOuterProduct(factors, m, squares[r] > 0 ? squares[r] : 1, Dense.unit(r, m));
      }
      similar |= factors[r * m + r] < SIMILAR * squares[r];
    }
    return Metric.of(m, similar ? withDiagonal(factors, diagonal) : diagonal);
  }

  /** Scales the rows and columns of a factored matrix. */
  private static double[] withDiagonal(double[] factors, double[] diagonal) {
    int m = diagonal.length;
    Metric unscaled = Metric.of(m, factors);
    double[] scales = new double[m];
    Arrays.setAll(scales, r -> Math.sqrt(diagonal[r] / unscaled.diagonal(r)));
    double[] scaled = new double[m * m];
    for (int r = 0; r < m; r++) {
      scaled[r * m + r] = factors[r * m + r] * scales[r] * scales[r];
      for (int s = r + 1; s < m; s++) {
        scaled[r * m + s] = factors[r * m + s] * scales[s] / scales[r];
      }
    }
    return scaled;
  }
}
