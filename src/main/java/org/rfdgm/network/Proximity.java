package org.rfdgm.network;

import java.util.Arrays;

/** Finds the pairs of points within a radius by a grid of cells, without trying every pair. */
final class Proximity {
  /** A hair more than the radius, so that "0.3 and 0.4 are 0.1 apart" holds in binary too. */
  private static final double SLACK = 1 + 1e-9;

  /** Up to this many points, trying every pair is the faster way. */
  private static final int FEW = 64;

  /** Along each axis; with a point's index in 24 bits, a cell and a point pack into one long. */
  private static final int MOST_CELLS = 1 << 18;

  private static final int INDEX_BITS = 24;
  private static final long COLUMN = 2L * MOST_CELLS;

  private final double[] x;
  private final double[] y;
  private final double reach;
  private final Edges.Builder edges = Edges.builder();

  private Proximity(double[] x, double[] y, double radius) {
    this.x = x;
    this.y = y;
    reach = radius * SLACK;
  }

  static Edges within(double[] x, double[] y, double radius) {
    Proximity search = new Proximity(x, y, radius);
    if (x.length <= FEW) {
      search.tryAllPairs();
    } else {
      search.tryAdjacentCells();
    }
    return search.edges.build();
  }

  /** Estimates the edges among points that are uniform in the unit square. */
  static long expectedEdges(int nodes, double radius) {
    return (long) (Math.min(1, Math.PI * radius * radius) * (double) Graphs.pairs(nodes));
  }

  private void tryAllPairs() {
    for (int a = 0; a < x.length; a++) {
      for (int b = a + 1; b < x.length; b++) {
        tryPair(a, b);
      }
    }
  }

  /** Sorted by cell, a point's later neighbors lie in two runs: its own column and the next. */
  private void tryAdjacentCells() {
    long[] points = sortedByCell();
    int nextColumn = 0;
    for (int k = 0; k < points.length; k++) {
      long cell = cell(points[k]);
      while (nextColumn < points.length && cell(points[nextColumn]) < cell + COLUMN - 1) {
        nextColumn++;
      }
      tryRun(index(points[k]), points, k + 1, cell + 1);
      tryRun(index(points[k]), points, nextColumn, cell + COLUMN + 1);
    }
  }

  private void tryRun(int point, long[] points, int start, long lastCell) {
    for (int k = start; k < points.length && cell(points[k]) <= lastCell; k++) {
      tryPair(point, index(points[k]));
    }
  }

  private void tryPair(int a, int b) {
    double dx = (x[a] - x[b]) / reach;
    double dy = (y[a] - y[b]) / reach;
    if (dx * dx + dy * dy <= 1) {
      edges.add(a, b);
    }
  }

  private long[] sortedByCell() {
    int[] columns = cells(x);
    int[] rows = cells(y);
    long[] points = new long[x.length];
    Arrays.setAll(points, i -> (columns[i] * COLUMN + rows[i]) << INDEX_BITS | i);
    Arrays.sort(points);
    return points;
  }

  private int[] cells(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    double side = Math.max(reach * SLACK, (most - least) / MOST_CELLS);
    int[] cells = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      cells[i] = (int) ((values[i] - least) / side);
    }
    return cells;
  }

  private static long cell(long point) {
    return point >>> INDEX_BITS;
  }

  private static int index(long point) {
    return (int) point & ((1 << INDEX_BITS) - 1);
  }
}
