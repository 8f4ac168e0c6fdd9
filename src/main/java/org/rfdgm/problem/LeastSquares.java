package org.rfdgm.problem;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;

/**
 * The squared loss. The solver gets its Gram matrix; the value comes from rows, because the Gram
 * matrix would lose a small residual among large targets.
 *
 * @param rows the given rows, or fewer with the same sum
 */
record LeastSquares(RowLoss rows, RowLoss given) implements RowTerm {
  /** Replaces many rows by the d + 1 rows of their triangular factor, which give the same sum. */
  static LeastSquares of(int d, double[][] rows, double[] targets) {
    int n = d + 1;
    RowLoss given = new RowLoss(Loss.squared(), d, rows, targets);
    if (rows.length <= n) {
      return new LeastSquares(given, given);
    }
    double[] factor = new double[n * n];
    double[] row = new double[n];
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(rows[r], 0, row, 0, d);
      row[d] = targets[r];
      Ldl.addOuterProduct(factor, n, 1, row);
    }
    if (!Vectors.isFinite(factor)) {
      throw new BadInputException("the rows hold numbers too large to square; rescale them");
    }
    double[][] fewRows = new double[n][];
    double[] fewTargets = new double[n];
    for (int k = 0; k < n; k++) {
      double root = Math.sqrt(factor[k * n + k]);
      factor[k * n + k] = 1;
      fewRows[k] = Dense.scaled(root, Arrays.copyOfRange(factor, k * n, k * n + d));
      fewTargets[k] = root * factor[k * n + d];
    }
    return new LeastSquares(new RowLoss(Loss.squared(), d, fewRows, fewTargets), given);
  }

  @Override
  public void write(Encoder out) {
    rows.write(out);
  }

  @Override
  public String kind() {
    return rows.kind();
  }

  @Override
  public int dimension() {
    return rows.dimension();
  }

  @Override
  public double value(double[] x) {
    return rows.value(x);
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    rows.addSubgradient(x, into);
  }

  @Override
  public double convexity() {
    return Symmetric.gram(rows.rows(), dimension()).smallestEigenvalue();
  }

  @Override
  public double smoothness() {
    return rows.smoothness();
  }

  @Override
  public void addTo(Program program) {
    program.addSquares(rows.rows(), rows.targets());
  }

  @Override
  public int rowCount() {
    return given.rowCount();
  }

  @Override
  public boolean isSmooth() {
    return true;
  }

  @Override
  public double[] rowSlopes(int[] drawn, double[] x) {
    return given.rowSlopes(drawn, x);
  }

  @Override
  public void addRows(int[] drawn, double[] slopes, double[] into) {
    given.addRows(drawn, slopes, into);
  }

  @Override
  public double rowSmoothness() {
    return given.rowSmoothness();
  }

  @Override
  public Term whitened(Metric metric) {
    return new LeastSquares(rows.whitened(metric), given.whitened(metric));
  }
}
