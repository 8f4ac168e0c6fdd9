package org.rfdgm.fit;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.GivensFactor;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Programs;
import org.rfdgm.problem.SparsePrograms;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Geometry;
import org.rfdgm.scales.RowSums;
import org.rfdgm.scales.TargetScale;
import org.rfdgm.sparse.SeparablePart;
import org.rfdgm.sparse.SparseGeometry;
import org.rfdgm.support.Internal;

/**
 * Measures a linear model from sums over each node's rows, and so has the same bits whether the
 * rows are here or at their sites. For short rows, a least-squares term with the loss's typical
 * curvature stands in for each node's loss.
 */
@Internal
public final class PooledGeometry {
  /** However close the fit, kinks are rounded off over this share of the targets' spread. */
  private static final double CLOSEST_FIT = 1e-3;

  /** A node that has rows. */
  public interface Rows {
    double[] sum(ShapeSum kind, double... arguments);
  }

  private final Loss loss;
  private final List<LocalProblem> rest;
  private final SortedMap<Integer, Rows> rows;
  private final int dimension;

  private final TargetScale scale;

  private PooledGeometry(Loss loss, List<LocalProblem> rest, SortedMap<Integer, Rows> rows) {
    this.loss = loss.shape().ofUnknownScale() == null ? loss : Loss.squared();
    this.rest = rest;
    this.rows = rows;
    dimension = rest.get(0).dimension();
    scale = this.loss.shape().classifies() ? TargetScale.UNIT : locateTargets(rows.values());
  }

  /**
   * Returns the geometry of the nodes' sum.
   *
   * @param rest each node's penalties and constraints
   * @param rows by the node's index
   * @param intercept whether the last column holds ones
   */
  public static Geometry of(
      Loss loss, List<LocalProblem> rest, SortedMap<Integer, Rows> rows, boolean intercept) {
    PooledGeometry pooled = new PooledGeometry(loss, rest, rows);
    boolean general = SparsePrograms.isShort(loss, pooled.dimension);
    return general ? pooled.ofShortRows() : pooled.ofLongRows(intercept);
  }

  private static TargetScale locateTargets(Collection<Rows> rows) {
    List<double[]> nodes =
        rows.stream().map(node -> node.sum(ShapeSum.TARGETS)).filter(sums -> sums[0] > 0).toList();
    double count = 0;
    double middle = 0;
    double apart = 0;
    double logarithms = 0;
    for (double[] sums : nodes) {
      count += sums[0];
      middle += (sums[1] - middle) * (sums[0] / count);
      apart += sums[2];
      logarithms += sums[3];
    }
    double between = 0;
    for (double[] sums : nodes) {
      between += Math.abs(sums[1] - middle) * (sums[0] / count);
    }
    return new TargetScale(
        middle, Math.max(between, apart > 0 ? StrictMath.exp(logarithms / apart) : 0));
  }

  private Geometry ofShortRows() {
    double reach =
        loss.equals(Loss.squared()) ? Double.POSITIVE_INFINITY : ShapeSum.REACH * scale.spread();
    SortedMap<Integer, double[]> factors = new TreeMap<>();
    rows.forEach(
        (node, own) ->
            factors.put(
                node, own.sum(ShapeSum.FACTOR, scale.middle() - reach, scale.middle() + reach)));
    double residual =
        loss.classifies() ? 1 : Math.max(CLOSEST_FIT * scale.spread(), residual(factors.values()));
    double bend = loss.shape().typicalCurvature(residual);
    // The parabola that touches a smooth loss of labels at 0 has its least at this multiple of
    // them.
    double stretch = loss.shape().curved() == null ? 1 : -loss.function().slope(0, 1) / bend;
    List<Program> programs = Programs.each(rest);
    factors.forEach(
        (node, factor) -> {
          double[][] squares = new double[dimension + 1][];
          double[] targets = new double[dimension + 1];
          for (int k = 0; k <= dimension; k++) {
            double[] row = Dense.scaled(Math.sqrt(bend), row(factor, k));
            squares[k] = Arrays.copyOf(row, dimension);
            targets[k] = stretch * row[dimension];
          }
          programs.get(node).addSquares(squares, targets);
        });
    return Geometry.of(programs);
  }

  /** Returns the root mean square of what a least-squares fit to all rows leaves. */
  private double residual(Collection<double[]> factors) {
    int order = dimension + 1;
    GivensFactor all = new GivensFactor(order);
    for (double[] factor : factors) {
      for (int k = 0; k < order; k++) {
        all.add(1, row(factor, k));
      }
    }
    return Math.sqrt(all.get(dimension, dimension) / sums().weight());
  }

  /** Returns a row of the triangular matrix whose Gram matrix has this factor. */
  private double[] row(double[] factor, int k) {
    int order = dimension + 1;
    double[] row = Arrays.copyOfRange(factor, k * order, (k + 1) * order);
    double pivot = row[k];
    row[k] = 1;
    return Dense.scaled(Math.sqrt(pivot), row);
  }

  private Geometry ofLongRows(boolean intercept) {
    SeparablePart separable =
        SparsePrograms.separable(
            rest.stream().flatMap(node -> node.objective().stream()).toList(),
            rest.stream().flatMap(node -> node.constraints().stream()).toList(),
            dimension);
    double[] origin = new double[dimension];
    if (intercept && scale.isFar() && separable.isFree(dimension - 1)) {
      origin[dimension - 1] = scale.middle();
    }
    return SparseGeometry.of(
        sums(), this::gram, loss.shape(), separable, origin, scale.spread(), rest.size());
  }

  private RowSums sums() {
    return rows.values().stream()
        .map(node -> RowSums.ofNumbers(node.sum(ShapeSum.COLUMNS)))
        .reduce(RowSums::plus)
        .orElseThrow();
  }

  private double[] gram() {
    return Vectors.total(rows.values().stream().map(node -> node.sum(ShapeSum.GRAM)));
  }
}
