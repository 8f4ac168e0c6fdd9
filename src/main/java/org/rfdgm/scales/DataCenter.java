package org.rfdgm.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;

/**
 * Finds the place that most of a problem's kinks, walls and quadratics pass near. It is a robust
 * least-squares fit, so loose bounds and wild targets do not draw it away.
 */
final class DataCenter {
  private static final int MOST_FITS = 40;
  private static final int SAMPLED_ROWS = 1000;

  /** The summed quadratics outvote the two bounds of a variable. */
  private static final int VOTES_OF_QUADRATIC = 3;

  private final int dimension;
  private final List<Hyperplane> planes = new ArrayList<>();

  /**
   * How many of the planes, which come first, are rows of a triangular factor. Such a row tells the
   * distance in its first variable alone, since its other entries may be rounding errors.
   */
  private final int triangular;

  private DataCenter(ScaleSummary summary) {
    dimension = summary.dimension;
    boolean small = dimension <= MetricChoice.LARGEST_FULL;
    int most = SAMPLED_ROWS + 4 * dimension;
    List<Hyperplane> quadratic =
        small || summary.hessian.isDiagonal() ? summary.quadraticRows() : List.of();
    if (small && !summary.squares.isEmpty()) {
      RowFactor factor = new RowFactor(dimension);
      quadratic.forEach(plane -> factor.add(1, plane));
      summary.squares.forEach(plane -> factor.add(1, plane));
      quadratic = factor.rows();
    }
    for (int vote = 0; vote < VOTES_OF_QUADRATIC; vote++) {
      planes.addAll(quadratic);
    }
    planes.removeIf(plane -> !Double.isFinite(plane.target()));
    triangular = planes.size();
    for (int vote = 0; vote < VOTES_OF_QUADRATIC; vote++) {
      planes.addAll(summary.oracles.landmarks);
    }
    // An odd number, so that the sample does not fall in step with the variables of distances.
    Medians.sample(summary.kinks, most | 1).forEach(kink -> planes.add(kink.plane()));
    if (small) {
      Medians.sample(summary.walls, most | 1).forEach(wall -> planes.add(wall.plane(dimension)));
    }
    for (int k = 0; k < dimension; k++) {
      double zero = summary.l1[k] > 0 ? -summary.point[k] : Double.NaN;
      for (double target : new double[] {summary.lower[k], summary.upper[k], zero}) {
        planes.add(Hyperplane.axis(k, target));
      }
    }
    planes.removeIf(p -> !Double.isFinite(p.target()) || (!small && p.entries().length > 1));
  }

  /** Returns the step from the summary's point to that place. */
  static double[] stepFrom(ScaleSummary summary) {
    return new DataCenter(summary).fit();
  }

  private double[] fit() {
    double[] x = new double[dimension];
    double[] first = distances(x, true);
    double[] last = Dense.filled(dimension, Double.POSITIVE_INFINITY);
    for (int fits = 0; fits < MOST_FITS; fits++) {
      double[] typical = distances(x, false);
      boolean closer = false;
      for (int k = 0; k < dimension; k++) {
        typical[k] = Math.max(typical[k], 1e-17 * first[k]);
        closer |= typical[k] < last[k] / 2;
      }
      if (!closer) {
        break;
      }
      last = typical;
      Vectors.add(1, weightedStep(x, typical), x);
    }
    double noise = 1e-25 * Dense.largest(first);
    Arrays.setAll(x, k -> Math.abs(x[k]) > Math.max(1e-14 * first[k], noise) ? x[k] : 0);
    return x;
  }

  /** Returns for each variable the median step in it alone that reaches one of its planes. */
  private double[] distances(double[] x, boolean withoutZeros) {
    List<DoubleStream.Builder> steps =
        Stream.generate(DoubleStream::builder).limit(dimension).toList();
    for (int p = 0; p < planes.size(); p++) {
      Hyperplane plane = planes.get(p);
      double residual = Math.abs(plane.residual(x));
      for (int k = plane.first(); k < (p < triangular ? plane.first() + 1 : plane.end()); k++) {
        if (plane.entry(k) != 0) {
          double step = residual / Math.abs(plane.entry(k));
          steps.get(k).add(withoutZeros ? step : Math.max(step, Double.MIN_VALUE));
        }
      }
    }
    return steps.stream().mapToDouble(each -> Medians.lower(each.build().toArray())).toArray();
  }

  /** A plane counts the less, the further it lies beyond the typical distances. */
  private double[] weightedStep(double[] x, double[] typical) {
    RowFactor factor = dimension <= MetricChoice.LARGEST_FULL ? new RowFactor(dimension) : null;
    double[] pull = new double[dimension];
    double[] stiffness = Dense.filled(dimension, Double.MIN_NORMAL);
    for (Hyperplane plane : planes) {
      double residual = plane.residual(x);
      double size = Math.max(Math.abs(residual), 1e-100);
      for (int k = plane.first(); k < plane.end(); k++) {
        size = Math.max(size, typical[k] * Math.abs(plane.entry(k)));
      }
      double weight = 1 / size / size;
      if (factor != null) {
        factor.add(weight, plane.at(residual));
      } else {
        double entry = plane.entries()[0];
        pull[plane.first()] += weight * entry * residual;
        stiffness[plane.first()] += weight * entry * entry;
      }
    }
    Arrays.setAll(pull, k -> pull[k] / stiffness[k]);
    return factor != null ? factor.solution() : pull;
  }
}
