package org.rfdgm.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.Separation.Verdict;
import org.rfdgm.linalg.ConeProjection;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;

/**
 * Searches all directions for one that separates. A row's lead over another class is n'v for a unit
 * normal n. Let g be the sum of all normals, and v its projection on the cone of open directions in
 * which no lead is negative. Then |v|² is the sum of the leads, so v separates unless it is 0.
 */
final class SeparationSearch {
  /** A lead counts as negative below this share of |v|. */
  private static final double SLACK = 1e-10;

  /** Rounding leaves at most this much of each normal in v. */
  private static final double RESIDUE = 1e-12;

  /** A lead must reach this share of |v|, or the direction may only cancel collinear features. */
  private static final double CLEAR_LEAD = 1e-5;

  // The limits of the search: multiplications, passes over the rows besides, and stored numbers.
  private static final double MOST_WORK = 6e9;
  private static final double MOST_PASSES = 200;
  private static final double MOST_STORED = 8e6;

  private static final int LEAST_BLOCK = 256;

  private final SparseMatrix rows;
  private final int[] classOfRow;
  private final int outputs;
  private final FitDirections open;
  private final int dimension;

  /** The length of a normal of each row before it is scaled. */
  private final double[] lengths;

  /** The rows are searched in blocks, each of which costs about as much as a projection step. */
  private final int block;

  private final double workPerRow;
  private int nextRow;
  private double work;
  private double largestLead;

  SeparationSearch(SparseMatrix rows, int[] classOfRow, int outputs, FitDirections open) {
    this.rows = rows;
    this.classOfRow = classOfRow;
    this.outputs = outputs;
    this.open = open;
    dimension = outputs * rows.width;
    lengths = rows.rowSquares(Dense.filled(rows.width, 1), 0);
    Arrays.setAll(lengths, r -> Math.sqrt(Math.min(2, outputs) * lengths[r]));
    workPerRow = outputs * (1 + (double) rows.values.length / rows.height);
    block = (int) Math.min(rows.height, LEAST_BLOCK + (double) dimension * dimension / workPerRow);
  }

  Verdict run() {
    ConeProjection projection = new ConeProjection(sumOfNormals());
    double limit = MOST_WORK + MOST_PASSES * workPerRow * rows.height;
    while (work < limit && (double) dimension * projection.binding() < MOST_STORED) {
      Cancellation.check();
      double[] v = projection.point();
      double length = Vectors.norm(v);
      if (length <= RESIDUE * rows.height * outputs) {
        return Verdict.OVERLAPPING;
      }
      double[] normal = open.mostBroken(v, SLACK * length);
      largestLead = 0;
      for (int seen = 0; normal == null && seen < rows.height; ) {
        int to = (int) Math.min(rows.height, (long) nextRow + block);
        normal = mostBroken(nextRow, to, v, SLACK * length);
        seen += to - nextRow;
        nextRow = to % rows.height;
      }
      if (normal == null) {
        return largestLead >= CLEAR_LEAD * length ? Verdict.SEPARABLE : Verdict.OVERLAPPING;
      }
      projection.add(normal);
      work += 8.0 * dimension * (projection.binding() + 1);
    }
    return Verdict.UNDECIDED;
  }

  private double[] sumOfNormals() {
    double[] factors = new double[Math.multiplyExact(rows.height, outputs)];
    for (int r = 0; r < rows.height; r++) {
      for (int other = 0; other < Math.max(2, outputs); other++) {
        if (other != classOfRow[r] && lengths[r] > 0) {
          addFactors(r, other, factors, r * outputs);
        }
      }
    }
    double[] sum = new double[dimension];
    rows.addTransposed(factors, outputs, sum);
    return sum;
  }

  /** Adds the multiples of a row that make up its normal against another class. */
  private void addFactors(int row, int other, double[] factors, int at) {
    if (outputs == 1) {
      factors[at] += (classOfRow[row] - other) / lengths[row];
    } else {
      factors[at + classOfRow[row]] += 1 / lengths[row];
      factors[at + other] -= 1 / lengths[row];
    }
  }

  /** Returns the normal of the lowest lead in some rows, if that lead is below -slack. */
  private double @Nullable [] mostBroken(int from, int to, double[] v, double slack) {
    int[] starts = Arrays.copyOfRange(rows.starts, from, to + 1);
    double[] scores = new double[(to - from) * outputs];
    new SparseMatrix(rows.width, starts, rows.columns, rows.values, rows.common)
        .times(v, outputs, scores);
    work += (to - from) * workPerRow;
    double lowest = -slack;
    int row = -1;
    int rival = -1;
    for (int r = from; r < to; r++) {
      int at = (r - from) * outputs;
      int own = classOfRow[r];
      for (int other = 0; other < Math.max(2, outputs) && lengths[r] > 0; other++) {
        double gap =
            outputs == 1 ? (own - other) * scores[at] : scores[at + own] - scores[at + other];
        double lead = gap / lengths[r];
        largestLead = Math.max(largestLead, lead);
        if (lead < lowest) {
          lowest = lead;
          row = r;
          rival = other;
        }
      }
    }
    if (row < 0) {
      return null;
    }
    double[] factors = new double[outputs];
    addFactors(row, rival, factors, 0);
    double[] normal = new double[dimension];
    rows.row(row).addTransposed(factors, outputs, normal);
    return normal;
  }
}
