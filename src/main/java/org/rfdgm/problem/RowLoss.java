package org.rfdgm.problem;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Require;

/** The sum of a loss over rows of data. */
record RowLoss(Loss loss, int dimension, double[][] rows, double[] targets) implements RowTerm {
  /** The most columns of a table that is kept as full rows. Checkpoints' hashes depend on it. */
  static final int WIDEST = 64;

  static Term of(Loss loss, int dimension, double[][] rows, double[] targets) {
    Require.that(loss.outputs() == 1, "the number of outputs", "1", loss.outputs());
    double[][] a = Require.matrix("rows", rows, Require.denseDimension(dimension));
    double[] y = Require.vector("targets", targets, rows.length);
    loss.requireTargets(y);
    return ofChecked(loss, dimension, a, y);
  }

  /** Takes over rows and targets that are known to be sound. */
  static Term ofChecked(Loss loss, int dimension, double[][] rows, double[] targets) {
    return loss.equals(Loss.squared())
        ? LeastSquares.of(dimension, rows, targets)
        : new RowLoss(loss, dimension, rows, targets);
  }

  static Term read(Decoder in) {
    return of(Loss.read(in), in.readInt(), Codec.readRows(in), in.readDoubles());
  }

  @Override
  public void write(Encoder out) {
    loss.write(out);
    out.writeInt(dimension);
    Codec.writeRows(out, rows);
    out.writeDoubles(targets);
  }

  @Override
  public String kind() {
    return "loss";
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int r = 0; r < rows.length; r++) {
      sum += loss.function().value(Vectors.dot(rows[r], x), targets[r]);
    }
    return sum;
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    for (int r = 0; r < rows.length; r++) {
      Vectors.add(slope(r, x), rows[r], into);
    }
  }

  @Override
  public int rowCount() {
    return rows.length;
  }

  @Override
  public boolean isSmooth() {
    return targets.length == 0 || loss.isSmooth() || Double.isFinite(loss.largestCurvature());
  }

  @Override
  public double[] rowSlopes(int[] drawn, double[] x) {
    return Arrays.stream(drawn).mapToDouble(row -> slope(row, x)).toArray();
  }

  @Override
  public void addRows(int[] drawn, double[] slopes, double[] into) {
    for (int j = 0; j < drawn.length; j++) {
      Vectors.add(slopes[j], rows[drawn[j]], into);
    }
  }

  private double slope(int row, double[] x) {
    return loss.function().slope(Vectors.dot(rows[row], x), targets[row]);
  }

  @Override
  public double rowSmoothness() {
    if (needsEstimate()) {
      return sparse().rowSmoothness();
    }

    double longest = 0;
    for (double[] row : rows) {
      longest = Math.max(longest, Vectors.dot(row, row));
    }
    return longest == 0 ? 0 : longest * loss.largestCurvature();
  }

  @Override
  public double smoothness() {
    double curvature = loss.largestCurvature();
    if (rows.length == 0) {
      return 0;
    }
    return Double.isFinite(curvature) ? curvature * Dense.squaredNorm(rows, dimension) : curvature;
  }

  @Override
  public double lipschitz() {
    double sum = 0;
    for (double[] row : rows) {
      sum += Vectors.norm(row);
    }
    return sum == 0 ? 0 : sum * loss.largestSlope();
  }

  @Override
  public void addTo(Program program) {
    program.addLoss(loss.function(), rows, targets, Dense.filled(rows.length, 1));
  }

  @Override
  public double likelySmoothness() {
    return needsEstimate() ? sparse().likelySmoothness() : smoothness();
  }

  private boolean needsEstimate() {
    return loss.isSmooth() && Double.isInfinite(loss.largestCurvature());
  }

  private SparseLoss sparse() {
    return new SparseLoss(
        loss, SparseRows.ofDense(dimension, rows), targets, Dense.filled(rows.length, 1));
  }

  @Override
  public RowLoss whitened(Metric metric) {
    Frame frame = new Frame(metric, new double[0]);
    return new RowLoss(
        loss, dimension, Arrays.stream(rows).map(frame::row).toArray(double[][]::new), targets);
  }
}
