package org.rfdgm.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Vectors;

/**
 * One node's part in a {@link PooledSeparation}. A row's lead over another class is n'v, where the
 * normal n is the row scaled to length 1, with a plus for its own class and a minus for the other.
 *
 * @param rows in working coordinates
 * @param outputs if this is 1, the classes are 0 and 1, and class 0 has no variables
 */
record LeadSums(SparseMatrix rows, int[] classOfRow, int outputs) {
  /**
   * The rows of two classes. Each one's normal is the row times its factor for the second class.
   */
  private record Pair(int first, int second, SparseMatrix rows, double[] factors) {}

  /**
   * Returns the number of leads, and then the negative gradient and the Hessian at v of the sum of
   * log(1 + exp(−lead)).
   */
  double[] newtonSystem(double[] v) {
    int d = v.length;
    int width = rows.width;
    double[] sums = new double[1 + d + d * d];
    for (Pair pair : pairs()) {
      double[] slopes = leads(pair, v);
      double[] curvatures = new double[slopes.length];
      for (int r = 0; r < slopes.length; r++) {
        double behind = 1 / (1 + StrictMath.exp(slopes[r]));
        slopes[r] = behind * pair.factors[r];
        curvatures[r] = (1 - behind) * slopes[r] * pair.factors[r];
      }
      double[] pull = new double[width];
      pair.rows.addTransposed(slopes, 1, pull);
      double[] gram = SparseGram.ofColumns(pair.rows, curvatures);
      sums[0] += slopes.length;
      int[] starts =
          outputs == 1 ? new int[1] : new int[] {pair.second * width, pair.first * width};
      for (int a = 0; a < starts.length; a++) {
        for (int i = 0; i < width; i++) {
          sums[1 + starts[a] + i] += a == 0 ? pull[i] : -pull[i];
          for (int b = 0; b < starts.length; b++) {
            int at = 1 + d + (starts[a] + i) * d + starts[b];
            for (int j = 0; j < width; j++) {
              sums[at + j] += a == b ? gram[i * width + j] : -gram[i * width + j];
            }
          }
        }
      }
    }
    return sums;
  }

  /** Returns whether a step widens any lead clearly, and whether it narrows any, as 1 or 0. */
  double[] moves(double[] step) {
    double[] moves = new double[2];
    for (Pair pair : pairs()) {
      for (double lead : leads(pair, step)) {
        moves[0] = lead < PooledSeparation.CLEAR_LEAD ? moves[0] : 1;
        moves[1] = lead >= -PooledSeparation.SLACK ? moves[1] : 1;
      }
    }
    return moves;
  }

  private Iterable<Pair> pairs() {
    return () ->
        IntStream.range(1, Math.max(2, outputs))
            .boxed()
            .flatMap(second -> IntStream.range(0, second).mapToObj(first -> pair(first, second)))
            .iterator();
  }

  private Pair pair(int first, int second) {
    IntPredicate ofPair = r -> classOfRow[r] == first || classOfRow[r] == second;
    int[] kept = IntStream.range(0, rows.height).filter(ofPair).toArray();
    SparseMatrix own = rows.withRows(kept);
    double[] factors = own.rowSquares(Dense.filled(rows.width, 1), 0);
    Arrays.setAll(
        factors,
        r -> factors[r] > 0 ? (classOfRow[kept[r]] == second ? 1 : -1) / Math.sqrt(factors[r]) : 0);
    return new Pair(first, second, own, factors);
  }

  private double[] leads(Pair pair, double[] v) {
    double[] gap = v;
    if (outputs > 1) {
      gap = coefficients(pair.second, v);
      Vectors.add(-1, coefficients(pair.first, v), gap);
    }
    double[] leads = new double[pair.rows.height];
    pair.rows.times(gap, 1, leads);
    Arrays.setAll(leads, r -> leads[r] * pair.factors[r]);
    return leads;
  }

  private double[] coefficients(int output, double[] v) {
    return Arrays.copyOfRange(v, output * rows.width, (output + 1) * rows.width);
  }
}
