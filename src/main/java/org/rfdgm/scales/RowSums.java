package org.rfdgm.scales;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;

/**
 * The summary of some rows that {@link LongRowGeometry} reads. The summaries of a table's parts add
 * up to that of the table, and a site can send one in place of its rows.
 *
 * @param weight of all rows
 * @param squares of each column, where a row counts by its weight
 */
@Internal
public record RowSums(double rows, double nonzeros, double weight, double[] squares) {
  public static RowSums of(SparseMatrix a, double[] weights) {
    return new RowSums(
        a.height, a.values.length, Dense.sumOfMagnitudes(weights), a.columnSquares(weights));
  }

  /** Reads what {@link #numbers} gave. */
  public static RowSums ofNumbers(double[] numbers) {
    return new RowSums(
        numbers[0], numbers[1], numbers[2], Arrays.copyOfRange(numbers, 3, numbers.length));
  }

  /** Returns the form in which a site sends this. */
  public double[] numbers() {
    return DoubleStream.concat(DoubleStream.of(rows, nonzeros, weight), Arrays.stream(squares))
        .toArray();
  }

  public RowSums plus(RowSums other) {
    double[] sum = squares.clone();
    Vectors.add(1, other.squares, sum);
    return new RowSums(rows + other.rows, nonzeros + other.nonzeros, weight + other.weight, sum);
  }

  /** Returns the multiplications in one product of the rows with a vector. */
  double productCost() {
    return rows + nonzeros + squares.length;
  }
}
