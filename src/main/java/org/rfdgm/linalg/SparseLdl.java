package org.rfdgm.linalg;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;

/**
 * The factors LDL' of sparse symmetric matrices that share one pattern. A matrix must be
 * quasidefinite: positive definite on its first unknowns and negative definite on the others. Any
 * order of pivots then works, so one is chosen once, to keep L sparse.
 *
 * <p>L is found row by row. Its last columns fill up, and are kept as a full {@link Triangle}.
 */
@Internal
public final class SparseLdl {
  /**
   * A pivot below this share of the parts that it sums is a rounding error, and is raised to it.
   */
  private static final double LEAST_PIVOT = 1e-15;

  /** From this share of entries on, a column is quicker in full. */
  private static final double FULL = 0.4;

  private static final int SMALLEST_FULL = 24;

  private final int order;
  private final int positives;

  /** The unknown at each place. All other arrays go by places. */
  private final int[] sequence;

  // The matrix below its diagonal, by rows: each entry's column, and its number for the caller.
  private final int[] entryStarts;
  private final int[] entryColumns;
  private final int[] entryNumbers;

  /** The number of columns that are not kept in full. */
  private final int sparse;

  // Those columns of L, and for each row the ones in which it has an entry, in rising order.
  private final int[] starts;
  private final int[] rows;
  private final double[] values;
  private final int[] rowStarts;
  private final int[] rowColumns;

  private final double[] inversePivots;
  private final Triangle corner;
  private final double[] work;
  private final double[] cornerWork;

  // The matrix that is factored. The diagonal is null while there is none.
  private double @Nullable [] lastDiagonal;
  private double[] lastEntries = {};

  /**
   * Prepares for entries at (first[e], second[e]) off the diagonal. Repeated ones add up.
   *
   * @param positives the number of unknowns in the positive definite part
   * @throws org.rfdgm.support.BadInputException if the factor would not fit into the heap
   */
  public SparseLdl(int order, int positives, int[] first, int[] second) {
    this.order = order;
    this.positives = positives;
    sequence = MinimumDegree.of(order, first, second);
    int[] place = new int[order];
    for (int p = 0; p < order; p++) {
      place[sequence[p]] = p;
    }
    entryStarts = new int[order + 1];
    for (int e = 0; e < first.length; e++) {
      entryStarts[Math.max(place[first[e]], place[second[e]]) + 1]++;
    }
    accumulate(entryStarts);
    entryColumns = new int[first.length];
    entryNumbers = new int[first.length];
    int[] filled = entryStarts.clone();
    for (int e = 0; e < first.length; e++) {
      int at = filled[Math.max(place[first[e]], place[second[e]])]++;
      entryColumns[at] = Math.min(place[first[e]], place[second[e]]);
      entryNumbers[at] = e;
    }

    int[] parent = new int[order];
    int[] counts = new int[order];
    int[] seenAt = new int[order];
    int[] pattern = new int[order];
    Arrays.fill(parent, -1);
    for (int i = 0; i < order; i++) {
      for (int k = rowPattern(i, order, parent, seenAt, pattern) - 1; k >= 0; k--) {
        counts[pattern[k]]++;
      }
    }
    int from = order;
    while (from > 0 && counts[from - 1] >= FULL * (order - from)) {
      from--;
    }
    sparse = order - from < SMALLEST_FULL ? order : from;
    long entries = Arrays.stream(counts, 0, sparse).asLongStream().sum();
    double full = order - sparse;
    Limits.requireHeap("the factor of the linear constraints", 16.0 * entries + 4 * full * full);

    starts = new int[sparse + 1];
    System.arraycopy(counts, 0, starts, 1, sparse);
    accumulate(starts);
    rows = new int[Math.toIntExact(entries)];
    values = new double[rows.length];
    rowStarts = new int[order + 1];
    rowColumns = new int[rows.length];
    filled = starts.clone();
    for (int i = 0; i < order; i++) {
      int length = rowPattern(i, sparse, parent, seenAt, pattern);
      Arrays.sort(pattern, 0, length);
      System.arraycopy(pattern, 0, rowColumns, rowStarts[i], length);
      rowStarts[i + 1] = rowStarts[i] + length;
      for (int k = 0; k < length; k++) {
        rows[filled[pattern[k]]++] = i;
      }
    }
    inversePivots = new double[sparse];
    corner = new Triangle(order - sparse);
    work = new double[order];
    cornerWork = new double[order - sparse];
  }

  private static void accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
  }

  /** Lists row i's columns in L below a limit, by climbing the elimination tree as it grows. */
  private int rowPattern(int i, int limit, int[] parent, int[] seenAt, int[] pattern) {
    int length = 0;
    seenAt[i] = i;
    for (int e = entryStarts[i]; e < entryStarts[i + 1]; e++) {
      for (int k = entryColumns[e]; k < limit && seenAt[k] != i; k = parent[k]) {
        parent[k] = parent[k] < 0 ? i : parent[k];
        seenAt[k] = i;
        pattern[length++] = k;
      }
    }
    return length;
  }

  /** Returns the number of entries of L below its diagonal. */
  public long entries() {
    return rows.length + (long) cornerWork.length * (cornerWork.length - 1) / 2;
  }

  /**
   * Factors a matrix. An unknown whose diagonal entry is infinite drops out, and solves to 0.
   *
   * <p>If only some of the diagonal differs from the last matrix, as when a constraint begins or
   * ceases to bind, just the rows of L that depend on it are found again. They get the bits of a
   * new factor, so no error builds up and a checkpoint need not hold them.
   *
   * @return the number of rows that were found
   */
  public int factor(double[] diagonal, double[] entries) {
    double[] before = Arrays.equals(entries, lastEntries) ? lastDiagonal : null;
    lastDiagonal = null;
    int[] filled = starts.clone();
    BitSet changed = new BitSet(order);
    Arrays.fill(work, 0);
    for (int i = 0; i < order; i++) {
      boolean stays =
          before != null
              && Double.compare(diagonal[sequence[i]], before[sequence[i]]) == 0
              && changed.length() <= sparse;
      for (int e = rowStarts[i]; e < rowStarts[i + 1] && stays; e++) {
        stays = !changed.get(rowColumns[e]);
      }
      if (!stays) {
        changed.set(i);
        findRow(i, diagonal[sequence[i]], entries, filled);
      }
      for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
        filled[rowColumns[e]]++;
      }
    }
    lastDiagonal = diagonal.clone();
    lastEntries = before != null ? lastEntries : entries.clone();
    return changed.cardinality();
  }

  /** {@code filled} has for each column the place of its entry in this row. */
  private void findRow(int i, double diagonal, double[] entries, int[] filled) {
    double pivot = diagonal;
    boolean absent = Double.isInfinite(pivot);
    for (int e = entryStarts[i]; e < entryStarts[i + 1] && !absent; e++) {
      work[entryColumns[e]] += entries[entryNumbers[e]];
    }
    double size = Math.abs(pivot);
    for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
      int k = rowColumns[e];
      int end = filled[k];
      double value = work[k];
      double ratio = value * inversePivots[k];
      work[k] = 0;
      values[end] = ratio;
      if (ratio != 0) {
        for (int p = starts[k]; p < end; p++) {
          work[rows[p]] -= values[p] * value;
        }
        pivot -= ratio * value;
        size += Math.abs(ratio * value);
      }
    }
    double sign = sequence[i] < positives ? 1 : -1;
    if (i < sparse) {
      inversePivots[i] = sign / Math.max(sign * pivot, LEAST_PIVOT * size);
    } else {
      System.arraycopy(work, sparse, cornerWork, 0, i - sparse);
      Arrays.fill(work, sparse, i, 0);
      corner.keepRows(i - sparse);
      double left = corner.append(cornerWork, pivot);
      size += absent ? 0 : Math.abs(pivot - left);
      corner.setLastPivot(sign * Math.max(sign * left, LEAST_PIVOT * size));
    }
  }

  /** Overwrites a right side with the solution. */
  public void solve(double[] b) {
    for (int p = 0; p < order; p++) {
      work[p] = b[sequence[p]];
    }
    for (int k = 0; k < sparse; k++) {
      double value = work[k];
      for (int p = starts[k]; p < starts[k + 1]; p++) {
        work[rows[p]] -= values[p] * value;
      }
    }
    System.arraycopy(work, sparse, cornerWork, 0, cornerWork.length);
    corner.solve(cornerWork);
    System.arraycopy(cornerWork, 0, work, sparse, cornerWork.length);
    for (int k = sparse - 1; k >= 0; k--) {
      double value = work[k] * inversePivots[k];
      for (int p = starts[k]; p < starts[k + 1]; p++) {
        value -= values[p] * work[rows[p]];
      }
      work[k] = value;
    }
    for (int p = 0; p < order; p++) {
      b[sequence[p]] = work[p];
    }
  }
}
