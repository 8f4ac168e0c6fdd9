package org.rfdgm.problem;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.GivensFactor;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;

/**
 * The squared loss. The solver gets its Gram matrix; the value comes from rows, because the Gram
 * matrix would lose a small residual among large targets.
 */
final class LeastSquares implements RowTerm {
  /** The given rows, or fewer with the same sum. */
  private final RowLoss rows;

  private final int count;
  private final Supplier<RowLoss> source;

  /** Two threads may both fill this, with equal rows. */
  private volatile @Nullable RowLoss given;

  private LeastSquares(RowLoss rows, int count, Supplier<RowLoss> source) {
    this.rows = rows;
    this.count = count;
    this.source = source;
  }

  /** Replaces many rows by the d + 1 rows of their triangular factor, which give the same sum. */
  static LeastSquares of(int d, double[][] rows, double[] targets) {
    int n = d + 1;
    RowLoss given = new RowLoss(Loss.squared(), d, rows, targets);
    if (rows.length <= n) {
      return new LeastSquares(given, rows.length, () -> given);
    }
    GivensFactor squares = new GivensFactor(n);
    double[] row = new double[n];
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(rows[r], 0, row, 0, d);
      row[d] = targets[r];
      squares.add(1, row);
    }
    double[] factor = squares.numbers();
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
    return new LeastSquares(
        new RowLoss(Loss.squared(), d, fewRows, fewTargets), rows.length, () -> given);
  }

  /** Returns this with another way to the given rows. */
  LeastSquares withGiven(Supplier<RowLoss> other) {
    return count == rows.rowCount() ? this : new LeastSquares(rows, count, other);
  }

  RowLoss given() {
    RowLoss known = given;
    if (known == null) {
      known = source.get();
      given = known;
    }
    return known;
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
    return count;
  }

  @Override
  public boolean isSmooth() {
    return true;
  }

  @Override
  public double[] rowSlopes(int[] drawn, double[] x) {
    return given().rowSlopes(drawn, x);
  }

  @Override
  public void addRows(int[] drawn, double[] slopes, double[] into) {
    given().addRows(drawn, slopes, into);
  }

  @Override
  public double rowSmoothness() {
    return given().rowSmoothness();
  }

  @Override
  public Term whitened(Metric metric) {
    return new LeastSquares(rows.whitened(metric), count, () -> source.get().whitened(metric));
  }
}
