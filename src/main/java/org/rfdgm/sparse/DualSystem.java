package org.rfdgm.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Vectors;

/**
 * Newton's equations in the predictions, for fewer rows than variables and a diagonal metric. With
 * the loss's Hessian R'R, B = RA and the diagonal rest Q, Woodbury's identity turns (Q + B'B) step
 * = right into (I + B inv(Q) B') v = B inv(Q) right, and step = inv(Q) (right - B'v).
 *
 * <p>R scales by the roots s of the curvatures. For softmax it then removes each row's part along
 * s.
 */
final class DualSystem implements NewtonSystem {
  private final Design design;
  private final double[] roots;

  /** The diagonal of inv(Q), and 0 for a fixed variable. */
  private final double[] inverse;

  private final double[] product;

  DualSystem(Design design, Curvature curvature, Scratch scratch) {
    this.design = design;
    roots = new double[design.predictions];
    for (int r = 0; r < roots.length; r++) {
      roots[r] = Math.sqrt(curvature.rows()[r]);
    }
    product = scratch.product;
    inverse = scratch.inverseDiagonal;
    for (int k = 0; k < inverse.length; k++) {
      inverse[k] = 1 / (curvature.shift(design, k) + curvature.rho() * design.metric.diagonal(k));
    }
    curvature.restrict(inverse);
  }

  @Override
  public double[] reduce(double[] right) {
    double[] reduced = new double[roots.length];
    predictFrom(right, reduced);
    applyRoot(reduced);
    return reduced;
  }

  @Override
  public void expand(double[] solution, double[] right, double[] step) {
    pullBack(solution, step);
    for (int k = 0; k < step.length; k++) {
      step[k] = inverse[k] * (right[k] - step[k]);
    }
  }

  @Override
  public void multiply(double[] v, double[] into) {
    pullBack(v, product);
    predictFrom(product, into);
    applyRoot(into);
    Vectors.add(1, v, into);
  }

  @Override
  public void restrict(double[] v) {
    for (int r = 0; r < v.length; r++) {
      v[r] = roots[r] > 0 ? v[r] : 0;
    }
  }

  /** For softmax this leaves out the projection, which keeps the preconditioner a scaling. */
  @Override
  public double[] diagonal() {
    double[] diagonal = new double[roots.length];
    for (int c = 0; c < design.outputs; c++) {
      double[] squares = design.matrix.rowSquares(inverse, c * design.matrix.width);
      for (int r = 0; r < squares.length; r++) {
        diagonal[r * design.outputs + c] = squares[r];
      }
    }
    for (int l = 0; l < design.limits.length; l++) {
      for (int k = 0; k < inverse.length; k++) {
        diagonal[design.rowOutputs + l] += inverse[k] * design.limits[l][k] * design.limits[l][k];
      }
    }
    Arrays.setAll(diagonal, r -> 1 + roots[r] * roots[r] * diagonal[r]);
    return diagonal;
  }

  @Override
  public int[] unknowns() {
    return IntStream.range(0, roots.length)
        .filter(r -> roots[r] > 0 || (design.outputs > 1 && r < design.rowOutputs))
        .toArray();
  }

  @Override
  public double[][] matrix(int[] unknowns) {
    int n = unknowns.length;
    int outputs = design.outputs;
    int[] rows =
        Arrays.stream(unknowns)
            .filter(r -> r < design.rowOutputs && r % outputs == 0)
            .map(r -> r / outputs)
            .toArray();
    SparseMatrix used = design.matrix.withRows(rows);
    double[][] matrix = new double[n][n];
    for (int c = 0; c < outputs; c++) {
      double[] gram = SparseGram.ofRows(used, inverse, c * used.width);
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < rows.length; j++) {
          matrix[i * outputs + c][j * outputs + c] = gram[i * rows.length + j];
        }
      }
    }
    double[] column = new double[roots.length];
    for (int j = rows.length * outputs; j < n; j++) {
      predictFrom(design.limits[unknowns[j] - design.rowOutputs], column);
      for (int i = 0; i < n; i++) {
        matrix[i][j] = column[unknowns[i]];
        matrix[j][i] = column[unknowns[i]];
      }
    }
    applyRootToRows(matrix, unknowns);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double entry = matrix[i][j];
        matrix[i][j] = matrix[j][i];
        matrix[j][i] = entry;
      }
    }
    applyRootToRows(matrix, unknowns);
    for (int i = 0; i < n; i++) {
      matrix[i][i] += 1;
    }
    return matrix;
  }

  @Override
  public double matrixCost(int unknowns) {
    double entries = (double) design.matrix.values.length * unknowns / design.predictions;
    return 2.0 * design.dimension + entries * (unknowns + design.outputs) / 2;
  }

  /**
   * In the norm of Newton's matrix, the step is at least |v| long and its error at most |residual|.
   */
  @Override
  public boolean isSolved(double[] solution, double[] residual, double progress, double accuracy) {
    return Vectors.norm(residual) <= accuracy * Vectors.norm(solution);
  }

  /** Overwrites {@code into} with A inv(Q) v. */
  private void predictFrom(double[] v, double[] into) {
    for (int k = 0; k < v.length; k++) {
      product[k] = inverse[k] * v[k];
    }
    design.predict(product, into);
  }

  /** Overwrites {@code into} with B'v. */
  private void pullBack(double[] v, double[] into) {
    double[] q = v.clone();
    project(q);
    scale(q);
    design.pullBack(q, into);
  }

  private void applyRootToRows(double[][] matrix, int[] unknowns) {
    double[] full = new double[roots.length];
    for (double[] row : matrix) {
      for (int j = 0; j < row.length; j++) {
        full[unknowns[j]] = row[j];
      }
      applyRoot(full);
      for (int j = 0; j < row.length; j++) {
        row[j] = full[unknowns[j]];
      }
    }
  }

  private void applyRoot(double[] q) {
    scale(q);
    project(q);
  }

  private void scale(double[] q) {
    for (int r = 0; r < q.length; r++) {
      q[r] *= roots[r];
    }
  }

  private void project(double[] q) {
    for (int from = 0; from < design.rowOutputs && design.outputs > 1; from += design.outputs) {
      double total = 0;
      double along = 0;
      for (int k = from; k < from + design.outputs; k++) {
        total += roots[k] * roots[k];
        along += roots[k] * q[k];
      }
      for (int k = from; k < from + design.outputs && total > 0; k++) {
        q[k] -= roots[k] * (along / total);
      }
    }
  }
}
