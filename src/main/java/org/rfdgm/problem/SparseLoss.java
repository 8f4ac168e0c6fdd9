package org.rfdgm.problem;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.loss.builtin.Parabolas;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.program.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/** The weighted sum of a loss over rows, at a cost that follows their nonzeros. */
final class SparseLoss implements RowTerm {
  static final String KIND = "sparse-loss";

  final Loss loss;
  final SparseRows rows;
  final SparseMatrix matrix;
  final double[] targets;
  final double[] weights;

  SparseLoss(Loss loss, SparseRows rows, double[] targets, double[] weights) {
    Require.dimension((long) rows.width() * loss.outputs());
    this.loss = loss;
    this.rows = rows;
    this.targets = Require.vector("targets", targets, rows.size());
    this.weights = Require.vector("weights", weights, rows.size());
    loss.requireTargets(this.targets);
    for (int r = 0; r < weights.length; r++) {
      if (this.weights[r] < 0) {
        Require.nonNegative("entry " + (r + 1) + " of weights", this.weights[r]);
      }
    }
    matrix = rows.matrix();
    if (!Double.isFinite(Vectors.norm(matrix.values) + Vectors.norm(matrix.common))) {
      throw new BadInputException("the rows hold numbers too large to square; rescale them");
    }
  }

  static Term read(Decoder in) {
    return new SparseLoss(Loss.read(in), SparseRows.read(in), in.readDoubles(), in.readDoubles());
  }

  /** Returns the sum of terms with one loss and one width. */
  static SparseLoss sum(List<SparseLoss> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return new SparseLoss(
        parts.get(0).loss,
        SparseRows.stack(parts.stream().map(part -> part.rows).toList()),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.targets)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.weights)).toArray());
  }

  @Override
  public void write(Encoder out) {
    loss.write(out);
    rows.write(out);
    out.writeDoubles(targets);
    out.writeDoubles(weights);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int dimension() {
    return matrix.width * loss.outputs();
  }

  @Override
  public double value(double[] x) {
    double[] p = predictions(x);
    double sum = 0;
    for (int r = 0; r < targets.length; r++) {
      sum += weights[r] == 0 ? 0 : weights[r] * loss.value(p, r, targets[r]);
    }
    return sum;
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    double[] p = predictions(x);
    for (int r = 0; r < targets.length; r++) {
      loss.toSlopes(p, r, targets[r], weights[r]);
    }
    matrix.addTransposed(p, loss.outputs(), into);
  }

  @Override
  public double convexity() {
    return Convexity.ofSparse(List.of(this), dimension());
  }

  @Override
  public int rowCount() {
    return targets.length;
  }

  @Override
  public boolean isSmooth() {
    return targets.length == 0 || loss.isSmooth() || Double.isFinite(loss.largestCurvature());
  }

  @Override
  public double[] rowSlopes(int[] drawn, double[] x) {
    double[] p = new double[drawn.length * loss.outputs()];
    matrix.withRows(drawn).times(x, loss.outputs(), p);
    for (int j = 0; j < drawn.length; j++) {
      loss.toSlopes(p, j, targets[drawn[j]], weights[drawn[j]]);
    }
    return p;
  }

  @Override
  public void addRows(int[] drawn, double[] slopes, double[] into) {
    matrix.withRows(drawn).addTransposed(slopes, loss.outputs(), into);
  }

  @Override
  public double rowSmoothness() {
    double[] squares = matrix.rowSquares(Dense.filled(matrix.width, 1), 0);
    double[] estimates = estimatedCurvatures();
    Arrays.setAll(squares, r -> (estimates == null ? weights[r] : estimates[r]) * squares[r]);
    double longest = Dense.largest(squares);
    return longest == 0 || estimates != null ? longest : longest * loss.largestCurvature();
  }

  @Override
  public double likelySmoothness() {
    double[] estimates = estimatedCurvatures();
    return estimates == null ? smoothness() : SparseGram.largestEigenvalue(matrix, estimates);
  }

  /** Returns null unless the loss is smooth and its curvature has no bound. */
  private double @Nullable [] estimatedCurvatures() {
    return loss.isSmooth() && Double.isInfinite(loss.largestCurvature())
        ? Parabolas.steepest(loss.function(), targets, weights)
        : null;
  }

  @Override
  public double smoothness() {
    double curvature = loss.largestCurvature();
    if (targets.length == 0) {
      return 0;
    }
    return Double.isFinite(curvature)
        ? curvature * SparseGram.largestEigenvalue(matrix, weights)
        : curvature;
  }

  @Override
  public double lipschitz() {
    double[] norms = matrix.rowSquares(Dense.filled(matrix.width, 1), 0);
    Arrays.setAll(norms, r -> Math.sqrt(norms[r]));
    double sum = Vectors.dot(weights, norms);
    return sum == 0 ? 0 : sum * loss.largestSlope();
  }

  @Override
  public Term whitened(Metric metric) {
    int width = matrix.width;
    if (metric.isDiagonal()) {
      // Outputs may differ in their metric, and the least stiff one bounds the others.
      double[] least = Dense.filled(width, Double.POSITIVE_INFINITY);
      for (int k = 0; k < dimension(); k++) {
        least[k % width] = Math.min(least[k % width], metric.diagonal(k));
      }
      Arrays.setAll(least, k -> Math.sqrt(least[k]));
      return new SparseLoss(loss, rows.dividedBy(least), targets, weights);
    }
    if (metric.block() != width) {
      return new StretchedTerm(this, metric);
    }
    Frame block = new Frame(metric.firstBlock(), new double[0]);
    double[][] full = Arrays.stream(rows.dense()).map(block::row).toArray(double[][]::new);
    return new SparseLoss(loss, SparseRows.ofDense(width, full), targets, weights);
  }

  /** The general solver works with full rows and a full matrix. */
  @Override
  public void addTo(Program program) {
    int d = dimension();
    Limits.require("variables beside other losses, terms or sets", d, Limits.DIMENSION);
    Limits.requireHeap(
        "the general solver on " + Text.count(d, "variable"),
        (double) Double.BYTES * d * (2.0 * d + targets.length));
    if (loss.outputs() > 1) {
      program.addSmooth(this::addSubgradient, 0);
      return;
    }
    double[][] full = rows.dense();
    if (loss.equals(Loss.squared())) {
      double[] y = new double[targets.length];
      for (int r = 0; r < y.length; r++) {
        full[r] = Dense.scaled(Math.sqrt(weights[r]), full[r]);
        y[r] = Math.sqrt(weights[r]) * targets[r];
      }
      LeastSquares.of(d, full, y).addTo(program);
      return;
    }
    program.addLoss(loss.function(), full, targets, weights);
  }

  /** Returns whether {@link RowLoss} can stand for this term. */
  boolean isPlain() {
    return loss.outputs() == 1 && Arrays.stream(weights).allMatch(weight -> weight == 1);
  }

  /** Softmax counts as wide, since only the sparse solver knows its curvature. */
  boolean isWide() {
    return targets.length > 0 && (SolverChoice.isWide(matrix.width) || loss.outputs() > 1);
  }

  /** Returns a plain term with full rows. */
  Term dense() {
    return RowLoss.ofChecked(loss, Require.denseDimension(dimension()), rows.dense(), targets);
  }

  private double[] predictions(double[] x) {
    double[] p = new double[targets.length * loss.outputs()];
    matrix.times(x, loss.outputs(), p);
    return p;
  }
}
