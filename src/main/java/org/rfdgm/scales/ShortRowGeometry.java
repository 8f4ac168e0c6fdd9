package org.rfdgm.scales;

import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;

/** The shape and size of a problem whose terms and sets have all added to a summary. */
final class ShortRowGeometry {

  private final ScaleSummary summary;
  private final int dimension;
  private final double[] lengths;
  private final double[] stiffness;
  private final double energy;

  private ShortRowGeometry(ScaleSummary summary, Stiffness guess) {
    this.summary = summary;
    dimension = summary.dimension;
    lengths = guess.lengths();
    stiffness = guess.byVariable();
    energy = guess.energy() * dimension;
  }

  static Geometry of(ScaleSummary summary, Stiffness guess, double[] origin) {
    return new ShortRowGeometry(summary, guess).choose(origin);
  }

  private Geometry choose(double[] origin) {
    double known = Dense.largest(lengths) > 0 ? 1 : 0;
    boolean free = !summary.oracles.needsPlainMetric();
    Metric diagonal = Metric.of(dimension, Dense.scaled(1 / energy, stiffness));
    Geometry finest = free ? new Geometry(new Frame(diagonal, origin), energy, known) : null;
    MetricChoice choice = MetricChoice.forShortRows(dimension);
    if (free && choice.measuresFull()) {
      Metric full = fullMetric();
      if (Vectors.isFinite(full.numbers())) {
        finest = new Geometry(new Frame(full, origin), energy, known);
        // The first figure is cheap, and never above the second.
        if (choice.takesFull(full.condition()) || choice.takesFull(condition(full))) {
          return finest;
        }
      }
    }
    if (free && MetricChoice.takesDiagonal(stiffness)) {
      return new Geometry(new Frame(diagonal, origin), energy, known, finest);
    }
    double curvature = Medians.upper(stiffness);
    double length = known * Math.sqrt(energy / curvature);
    return new Geometry(new Frame(Metric.IDENTITY, origin), curvature, length, finest);
  }

  private Metric fullMetric() {
    RowFactor factor = new RowFactor(dimension);
    summary.quadraticRows().forEach(plane -> factor.add(1, plane));
    summary.squares.forEach(plane -> factor.add(1, plane));
    summary.kinks.forEach(kink -> factor.add(summary.curvature(kink), kink.plane()));
    for (int k = 0; k < dimension; k++) {
      if (summary.walls.isEmpty() || summary.curvature[k] > 0) {
        factor.add(beyondCurvature(k), Hyperplane.axis(k, 0));
      }
    }
    return summary.walls.isEmpty()
        ? factor.metric(energy)
        : WallMetric.of(summary, factor.rows(), stiffness, energy);
  }

  /** Returns the part of a variable's stiffness that no row of the objective accounts for. */
  private double beyondCurvature(int k) {
    double curvature = summary.curvature[k];
    double probed = summary.oracles.curvature.length > 0 ? summary.oracles.curvature[k] : 0;
    // Of the stiffness of a variable that is free to go to its minimum, half is its slope.
    double held = stiffness[k] - 2.000001 * curvature;
    double byL1 =
        lengths[k] > 0 ? summary.l1[k] / Math.max(lengths[k], Math.abs(summary.point[k])) : 0;
    return probed + Math.max(0, Math.max(held, byL1));
  }

  /** Returns the condition number of a metric once its diagonal is scaled to 1. */
  private double condition(Metric metric) {

    Symmetric scaled =
        Symmetric.of(1, metric, dimension).whitened(Metric.of(dimension, metric.diagonal()));
    return scaled.largestEigenvalue() / scaled.smallestEigenvalue();
  }
}
