package org.rfdgm.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;

/**
 * Each feature's mean and population standard deviation, which is exactly 0 for a constant.
 *
 * @param rounded the features that differ only by rounding, and count as constants
 */
@Internal
public record Scaling(double[] means, double[] deviations, BitSet rounded) {
  /** What a few dozen operations lose, or a spreadsheet's 15 digits: a share of the value. */
  private static final double CONSTANT_COLUMN_SPREAD = 0x1p-46;

  /** Below this, whole numbers are exact, and so are their differences. */
  private static final double EXACT = 0x1p53;

  private interface Summand {
    double of(int feature, double value);
  }

  public static Scaling of(List<TableRow> rows, int width) {
    int n = rows.size();
    // Sums are taken from the first row, so that a constant or a large offset costs no digits.
    double[] first = new double[width];
    for (int e = 0; e < rows.get(0).columns().length; e++) {
      first[rows.get(0).columns()[e]] = rows.get(0).values()[e];
    }
    int[] stored = new int[width];
    double[] reach = new double[width];
    boolean[] inexact = new boolean[width];
    rows.forEach(
        row -> {
          for (int e = 0; e < row.columns().length; e++) {
            int k = row.columns()[e];
            double value = row.values()[e];
            stored[k]++;
            reach[k] = Math.max(reach[k], Math.abs(value - first[k]));
            inexact[k] = inexact[k] || isInexact(value);
          }
        });
    Arrays.setAll(reach, k -> stored[k] < n ? Math.max(reach[k], Math.abs(first[k])) : reach[k]);
    double[] means = sums(rows, stored, (k, value) -> (value - first[k]) / n);
    Arrays.setAll(means, k -> first[k] + means[k]);
    // Squares are taken in units of the reach, so that they neither overflow nor vanish.
    double[] squares =
        sums(
            rows,
            stored,
            (k, value) -> {
              double gap = reach[k] == 0 ? 0 : (value - means[k]) / reach[k];
              return gap * gap;
            });
    double[] deviations = new double[width];
    BitSet rounded = new BitSet();
    for (int k = 0; k < width; k++) {
      rounded.set(
          k, inexact[k] && reach[k] > 0 && reach[k] <= CONSTANT_COLUMN_SPREAD * Math.abs(first[k]));
      deviations[k] = rounded.get(k) ? 0 : reach[k] * Math.sqrt(squares[k] / n);
    }
    return new Scaling(means, deviations, rounded);
  }

  /** Returns the scaling of these rows together with so many others, from the two alone. */
  public Scaling with(Scaling other, long own, long others) {
    double share = (double) others / (double) (own + others);
    double rest = (double) own / (double) (own + others);
    Scaling both = new Scaling(means.clone(), new double[means.length], new BitSet());
    for (int k = 0; k < means.length; k++) {
      double gap = other.means[k] - means[k];
      both.means[k] += share * gap;
      boolean inexact =
          rounded.get(k)
              || other.rounded.get(k)
              || (gap != 0 && (isInexact(means[k]) || isInexact(other.means[k])));
      if (inexact
          && deviations[k] == 0
          && other.deviations[k] == 0
          && Math.abs(gap) <= CONSTANT_COLUMN_SPREAD * Math.abs(means[k])) {
        both.rounded.set(k);
      } else {
        double within =
            StrictMath.hypot(
                Math.sqrt(rest) * deviations[k], Math.sqrt(share) * other.deviations[k]);
        both.deviations[k] = StrictMath.hypot(within, Math.sqrt(rest * share) * gap);
      }
    }
    return both;
  }

  private static boolean isInexact(double value) {
    return value != Math.rint(value) || Math.abs(value) >= EXACT;
  }

  /** Returns the means, the deviations, and a 1 for each rounded feature. */
  double[] toNumbers() {
    double[] numbers = Arrays.copyOf(means, 3 * means.length);
    System.arraycopy(deviations, 0, numbers, means.length, means.length);
    rounded.stream().forEach(k -> numbers[2 * means.length + k] = 1);
    return numbers;
  }

  public static Scaling ofNumbers(double[] numbers) {
    int width = numbers.length / 3;
    BitSet rounded = new BitSet();
    IntStream.range(0, width).filter(k -> numbers[2 * width + k] != 0).forEach(rounded::set);
    return new Scaling(
        Arrays.copyOf(numbers, width), Arrays.copyOfRange(numbers, width, 2 * width), rounded);
  }

  /** Sums each feature's summands over the rows, those of its zeros too. */
  private static double[] sums(List<TableRow> rows, int[] stored, Summand summand) {
    double[] ofZero = new double[stored.length];
    Arrays.setAll(ofZero, k -> stored[k] == rows.size() ? 0 : summand.of(k, 0));
    // Stored checkpoints hash tables up to this width, as summed row by row.
    if (stored.length <= Limits.DIMENSION) {
      return sumsInRowOrder(rows, ofZero, summand);
    }
    double[] sums = new double[stored.length];
    Arrays.setAll(sums, k -> (rows.size() - stored[k]) * ofZero[k]);
    for (TableRow row : rows) {
      for (int e = 0; e < row.columns().length; e++) {
        sums[row.columns()[e]] += summand.of(row.columns()[e], row.values()[e]);
      }
    }
    return sums;
  }

  private static double[] sumsInRowOrder(List<TableRow> rows, double[] ofZero, Summand summand) {
    double[] sums = new double[ofZero.length];
    double[] summands = ofZero.clone();
    rows.forEach(
        row -> {
          Cancellation.check();
          for (int e = 0; e < row.columns().length; e++) {
            summands[row.columns()[e]] = summand.of(row.columns()[e], row.values()[e]);
          }
          Vectors.add(1, summands, sums);
          for (int k : row.columns()) {
            summands[k] = ofZero[k];
          }
        });
    return sums;
  }
}
