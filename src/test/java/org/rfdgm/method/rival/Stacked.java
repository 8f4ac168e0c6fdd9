package org.rfdgm.method.rival;

import java.util.Arrays;
import org.rfdgm.network.Edges;

/** A dense matrix, with a row per node, for writing a method down as its paper does. */
record Stacked(double[][] rows) {
  interface Entry {
    double at(int row, int column);
  }

  static Stacked of(int rows, int columns, Entry entry) {
    double[][] values = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < columns; k++) {
        values[i][k] = entry.at(i, k);
      }
    }
    return new Stacked(values);
  }

  /** Entry (i, j) is 1 if j sends to i. */
  static Stacked hearing(int n, Edges edges) {
    Stacked a = of(n, n, (i, j) -> 0);
    for (int e = 0; e < edges.size(); e++) {
      a.rows[edges.to(e)][edges.from(e)] = 1;
      a.rows[edges.from(e)][edges.to(e)] += edges.directed() ? 0 : 1;
    }
    return a;
  }

  /** Returns the Metropolis matrix of this adjacency matrix. */
  Stacked metropolis() {
    Stacked off = map((i, j) -> at(i, j) / (1 + Math.max(rowSum(i), rowSum(j))));
    return map((i, j) -> i == j ? 1 - off.rowSum(i) : off.at(i, j));
  }

  /** Returns this adjacency matrix with self-loops, and rows that sum to 1. */
  Stacked pulling() {
    return map((i, j) -> (i == j ? 1 : at(i, j)) / (1 + rowSum(i)));
  }

  /** Likewise, with columns that sum to 1. */
  Stacked pushing() {
    return transposed().pulling().transposed();
  }

  Stacked transposed() {
    return of(rows[0].length, rows.length, (i, j) -> at(j, i));
  }

  double at(int row, int column) {
    return rows[row][column];
  }

  double rowSum(int row) {
    return Arrays.stream(rows[row]).sum();
  }

  Stacked map(Entry entry) {
    return of(rows.length, rows[0].length, entry);
  }

  Stacked times(double factor) {
    return map((i, k) -> factor * at(i, k));
  }

  Stacked times(Stacked right) {
    Stacked columns = right.transposed();
    return of(
        rows.length,
        columns.rows.length,
        (i, k) -> of(1, rows[0].length, (zero, j) -> at(i, j) * columns.at(k, j)).rowSum(0));
  }

  Stacked plus(double factor, Stacked other) {
    return map((i, k) -> at(i, k) + factor * other.at(i, k));
  }

  Stacked plus(Stacked other) {
    return plus(1, other);
  }

  Stacked minus(Stacked other) {
    return plus(-1, other);
  }

  Stacked over(Stacked other) {
    return map((i, k) -> at(i, k) / other.at(i, k));
  }

  /** Returns share · this + (1 − share) · other. */
  Stacked blend(double share, Stacked other) {
    return times(share).plus(1 - share, other);
  }
}
