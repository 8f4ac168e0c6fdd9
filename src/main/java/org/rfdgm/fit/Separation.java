package org.rfdgm.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.scales.Units;
import org.rfdgm.util.Cancellation;

/**
 * Tests whether labelled rows can be separated: whether the constraints leave a direction open that
 * narrows no row's lead over another class, and widens one. The logistic and softmax losses then
 * fall for ever along it (Albert and Anderson, 1984).
 */
final class Separation {
  /** What is known about the rows. */
  enum Verdict {
    OVERLAPPING,
    SEPARABLE,
    UNDECIDED
  }

  /** A verdict, with a feature that separates by itself, or -1. */
  record Finding(Verdict verdict, int feature) {}

  private final int[] classOfRow;
  private final int outputs;
  private final int width;
  private final FitDirections open;

  /**
   * With one output, the classes are 0 and 1, and the output is the lead of class 1. The
   * constraints are in the user's units.
   */
  Separation(int[] classOfRow, int outputs, List<ConvexSet> constraints, Units units) {
    this.classOfRow = classOfRow;
    this.outputs = outputs;
    width = units.dimension() / outputs;
    open = new FitDirections(constraints, units);
  }

  /** Returns a class without rows that an intercept can push ever further down, or -1. */
  int absentClass() {
    BitSet present = new BitSet();
    Arrays.stream(classOfRow).forEach(present::set);
    for (int c = 0; c < Math.max(2, outputs); c++) {
      int intercept = (outputs == 1 ? 0 : c * width) + width - 1;
      if (!present.get(c)
          && open.allows(intercept, outputs == 1 && c == 0 ? 1 : -1, intercept, 0)) {
        return c;
      }
    }
    return -1;
  }

  /** Tests the rows, which are in working coordinates. */
  Finding find(SparseRows rows, boolean intercept) {
    SparseMatrix matrix = rows.matrix();
    int feature = separatingFeature(matrix, intercept);
    return feature >= 0
        ? new Finding(Verdict.SEPARABLE, feature)
        : new Finding(new SeparationSearch(matrix, classOfRow, outputs, open).run(), -1);
  }

  /** Tests the rows of nodes that give only sums over them. */
  Finding findPooled(List<NodeRows> nodes) {
    return new Finding(PooledSeparation.run(nodes, outputs * width, open), -1);
  }

  /** One pass settles most wide tables, in which some rare feature occurs in one class only. */
  private int separatingFeature(SparseMatrix matrix, boolean intercept) {
    for (int output = 0; output < outputs; output++) {
      Cancellation.check();
      int chosen = outputs == 1 ? 1 : output;
      Range inside = range(matrix, chosen, true);
      Range outside = range(matrix, chosen, false);
      for (int k = 0; k < (intercept ? width - 1 : width); k++) {
        if (separates(output, k, 1, outside, inside, intercept)
            || separates(output, k, -1, inside, outside, intercept)) {
          return k;
        }
      }
    }
    return -1;
  }

  /**
   * Says whether a threshold on the feature has one group at or below it, the other at or above.
   */
  private boolean separates(int output, int k, int sign, Range low, Range high, boolean intercept) {
    double threshold = intercept ? low.most()[k] : 0;
    return Double.isFinite(threshold)
        && low.most()[k] <= threshold
        && threshold <= high.least()[k]
        && (low.least()[k] < threshold || threshold < high.most()[k])
        && open.allows(output * width + k, sign, output * width + width - 1, -sign * threshold);
  }

  private record Range(double[] least, double[] most) {
    void include(int column, double value) {
      least[column] = Math.min(least[column], value);
      most[column] = Math.max(most[column], value);
    }
  }

  /** Returns each column's extremes over the rows of a class, or over all the others. */
  private Range range(SparseMatrix matrix, int chosen, boolean inside) {
    Range range =
        new Range(
            Dense.filled(width, Double.POSITIVE_INFINITY),
            Dense.filled(width, Double.NEGATIVE_INFINITY));
    int[] stored = new int[width];
    int rows = 0;
    for (int r = 0; r < matrix.height; r++) {
      if ((classOfRow[r] == chosen) == inside) {
        rows++;
        for (int e = matrix.starts[r]; e < matrix.starts[r + 1]; e++) {
          int k = matrix.columns[e];
          stored[k]++;
          range.include(k, matrix.values[e] + matrix.common(k));
        }
      }
    }
    for (int k = 0; k < width; k++) {
      if (stored[k] < rows) {
        range.include(k, matrix.common(k));
      }
    }
    return range;
  }
}
