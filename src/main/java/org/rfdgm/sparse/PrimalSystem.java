package org.rfdgm.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;

/** Newton's equations in the free variables, for rows that outnumber them or a full metric. */
record PrimalSystem(Design design, Curvature curvature, Scratch scratch) implements NewtonSystem {
  @Override
  public double[] reduce(double[] right) {
    return right;
  }

  @Override
  public void expand(double[] solution, double[] right, double[] step) {
    System.arraycopy(solution, 0, step, 0, step.length);
  }

  /** The fixed variables' entries of v count too. */
  @Override
  public void multiply(double[] v, double[] into) {
    double[] q = new double[design.predictions];
    design.predict(v, q);
    design.curve(curvature.rows(), q);
    design.pullBack(q, into);
    double[] metric = scratch.product;
    System.arraycopy(v, 0, metric, 0, v.length);
    design.metric.multiply(metric);
    for (int k = 0; k < v.length; k++) {
      into[k] += curvature.shift(design, k) * v[k] + curvature.rho() * metric[k];
    }
    restrict(into);
  }

  @Override
  public void restrict(double[] v) {
    curvature.restrict(v);
  }

  @Override
  public double[] diagonal() {
    int width = design.matrix.width;
    double[] diagonal = new double[design.dimension];
    for (int c = 0; c < design.outputs; c++) {
      System.arraycopy(design.matrix.columnSquares(weights(c, c)), 0, diagonal, c * width, width);
    }
    for (int k = 0; k < diagonal.length; k++) {
      diagonal[k] += curvature.shift(design, k) + curvature.rho() * design.metric.diagonal(k);
    }
    return diagonal;
  }

  /** A full metric is the Gram matrix of all nodes' rows. */
  @Override
  public @Nullable Metric likeness() {
    return design.metric.isDiagonal() ? null : design.metric;
  }

  @Override
  public int[] unknowns() {
    return IntStream.range(0, design.dimension).filter(curvature::isFree).toArray();
  }

  @Override
  public double[][] matrix(int[] unknowns) {
    int n = unknowns.length;
    int width = design.matrix.width;
    int[] columns = Arrays.stream(unknowns).map(k -> k % width).sorted().distinct().toArray();
    int[] place =
        Arrays.stream(unknowns).map(k -> Arrays.binarySearch(columns, k % width)).toArray();
    int[] firstOf = new int[design.outputs + 1];
    Arrays.setAll(firstOf, c -> (int) Arrays.stream(unknowns).filter(k -> k < c * width).count());
    SparseMatrix used = design.matrix.withColumns(columns);
    double[][] matrix = new double[n][n];
    for (int c = 0; c < design.outputs; c++) {
      for (int other = c; other < design.outputs; other++) {
        double[] gram = SparseGram.ofColumns(used, weights(c, other));
        for (int i = firstOf[c]; i < firstOf[c + 1]; i++) {
          for (int j = firstOf[other]; j < firstOf[other + 1]; j++) {
            matrix[i][j] = gram[place[i] * columns.length + place[j]];
          }
        }
      }
    }
    addOtherTerms(unknowns, matrix);
    return matrix;
  }

  @Override
  public double matrixCost(int unknowns) {
    double share = (double) unknowns / design.dimension;
    double entries = share * design.matrix.values.length;
    double pairs = design.outputs * (design.outputs + 1) / 2.0;
    return design.passCost
        + pairs * entries * (2 + entries / design.matrix.height)
        + (double) unknowns * design.metric.block();
  }

  @Override
  public boolean isSolved(double[] solution, double[] residual, double progress, double accuracy) {
    return progress <= accuracy * accuracy;
  }

  private void addOtherTerms(int[] unknowns, double[][] matrix) {
    int block = design.metric.block();
    for (int i = 0; i < unknowns.length; i++) {
      int k = unknowns[i];
      matrix[i][i] += curvature.shift(design, k) + curvature.rho() * design.metric.diagonal(k);
      for (int j = i + 1; j < unknowns.length && unknowns[j] < k - k % block + block; j++) {
        matrix[i][j] += curvature.rho() * design.metric.entry(k, unknowns[j]);
      }
      for (int l = 0; l < design.limits.length; l++) {
        double factor = curvature.rows()[design.rowOutputs + l] * design.limits[l][k];
        for (int j = i; j < unknowns.length && factor != 0; j++) {
          matrix[i][j] += factor * design.limits[l][unknowns[j]];
        }
      }
    }
  }

  private double[] weights(int first, int second) {
    double[] weights = new double[design.matrix.height];
    Arrays.setAll(weights, r -> design.hessianEntry(curvature.rows(), r, first, second));
    return weights;
  }
}
