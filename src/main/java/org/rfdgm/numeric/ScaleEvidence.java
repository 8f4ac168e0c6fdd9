package org.rfdgm.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Spectrum;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;

/**
 * What the terms and sets of some programs show of each variable's scale, as seen from one point.
 * Every target and bound here is measured from that point.
 */
final class ScaleEvidence {
  /** A bound this far away stands for no bound. */
  private static final double NO_BOUND = 1e19;

  /** A distance below this share of the numbers that made it is a rounding error. */
  private static final double NEGLIGIBLE_DISTANCE = 2e-15;

  /** A constraint on several variables, at its nearer bound, which the point meets or not. */
  record Wall(Hyperplane plane, boolean met, boolean equation) {}

  /** A function with the given slope on the sides of a plane, rounded off to this curvature. */
  record Kink(Hyperplane plane, double slope, double mostCurvature) {}

  final int dimension;
  final double[] point;

  /** The diagonal of the summed objectives' Hessian, with kinks rounded off. */
  final double[] curvature;

  /** The sum of the sizes of the terms' slopes. */
  final double[] slope;

  final double[] l1;
  final double[] lower;
  final double[] upper;
  final List<Wall> walls = new ArrayList<>();
  final List<Kink> kinks = new ArrayList<>();
  final List<Hyperplane> squares = new ArrayList<>();

  /** The sum of the quadratics that are given as matrices, and its gradient. */
  final Symmetric hessian;

  final double[] gradient;
  final OracleProbe oracles = new OracleProbe();

  /** What each kink adds to the objective. */
  private final DoubleStream.Builder energies = DoubleStream.builder();

  private final double kinkEnergy;

  /** Each program is one node's, as the nodes' slopes count even where they cancel in the sum. */
  ScaleEvidence(List<Program> nodes, double[] point) {
    dimension = point.length;
    this.point = point;
    curvature = new double[dimension];
    slope = new double[dimension];
    l1 = new double[dimension];
    gradient = new double[dimension];
    lower = Dense.filled(dimension, Double.NEGATIVE_INFINITY);
    upper = Dense.filled(dimension, Double.POSITIVE_INFINITY);
    Frame frame = new Frame(Metric.IDENTITY, point);
    List<Symmetric> hessians = new ArrayList<>();
    for (Program node : nodes) {
      Cancellation.check();
      addSmoothPart(node, frame, hessians);
      addRows(node, frame);
      node.terms.forEach(term -> term.shape().measure(term.in(frame), this));
      node.sets.forEach(term -> term.shape().measure(term.in(frame), this));
    }
    hessian = Symmetric.sum(hessians, dimension);
    oracles.report(this);
    double median = Medians.lower(energies.build().toArray());
    kinkEnergy = median > 0 ? median : Double.POSITIVE_INFINITY;
    sumCurvatures();
  }

  /** Returns the curvature of a kink that is rounded off over a typical distance to the kinks. */
  double curvature(Kink kink) {
    return Math.min(kink.mostCurvature(), kink.slope() * kink.slope() / kinkEnergy);
  }

  private void addSmoothPart(Program node, Frame frame, List<Symmetric> hessians) {
    double[] own = new double[dimension];
    if (node.hasQuadratic()) {
      Symmetric part = node.givenHessian();
      hessians.add(part);
      double[] exact = part.gradientAt(point, node.givenLinear());
      Vectors.add(1, exact, gradient);
      Arrays.setAll(own, k -> clean(exact[k], part.rowMagnitude(k, point)));
    }
    for (Row row : node.squares) {
      Hyperplane plane = plane(row, frame);
      squares.add(plane);
      Vectors.add(-plane.target(), row.a(), own);
    }
    addSlopes(1, own);
  }

  private void addRows(Program node, Frame frame) {
    for (Row row : node.kinks) {
      addKink(plane(row, frame), (row.above() - row.below()) / 2);
    }
    for (Row row : node.hubers) {
      Hyperplane plane = plane(row, frame);
      double distance = Math.abs(plane.target());
      kinks.add(new Kink(plane, row.above(), 1));
      energies.add(Math.min(row.above(), distance) * distance);
    }
    for (Row row : node.logistics) {
      kinks.add(new Kink(plane(row, frame), 0.5, 0.25));
      energies.add(1);
    }
    for (Row row : node.walls) {
      Hyperplane plane = plane(row, frame);
      addRange(
          plane,
          row.below() < 0 ? plane.target() : Double.NEGATIVE_INFINITY,
          row.above() > 0 ? plane.target() : Double.POSITIVE_INFINITY);
    }
    if (node.hasOwnKinks()) {
      Vectors.add(1, node.l1(), l1);
      double[] from = node.lower();
      double[] to = node.upper();
      for (int k = 0; k < dimension; k++) {
        addBounds(k, from[k] - point[k], to[k] - point[k]);
      }
    }
  }

  void addSlopes(double weight, double[] slopes) {
    for (int k = 0; k < dimension; k++) {
      slope[k] += weight * Math.abs(slopes[k]);
    }
  }

  void addKink(Hyperplane plane, double steepness) {
    addCone(List.of(plane), steepness);
  }

  /** Notes a function that rises with the distance from the point where the planes meet. */
  void addCone(List<Hyperplane> planes, double steepness) {
    double squared = 0;
    for (Hyperplane plane : planes) {
      double distance = clean(plane.target(), plane.size(point));
      kinks.add(new Kink(plane.at(distance), steepness, Double.POSITIVE_INFINITY));
      squared += distance * distance;
    }
    energies.add(steepness * Math.sqrt(squared));
  }

  /** Notes that a'x stays within a radius of the plane's target. */
  void addRange(Hyperplane plane, double radius) {
    addRange(plane, plane.target() - radius, plane.target() + radius);
  }

  private void addRange(Hyperplane plane, double from, double to) {
    int k = plane.onlyVariable();
    double nearer = Math.abs(from) <= Math.abs(to) ? from : to;
    if (k >= 0) {
      double a = plane.entry(k);
      addBounds(k, (a > 0 ? from : to) / a, (a > 0 ? to : from) / a);
    } else if (Math.abs(nearer) < NO_BOUND) {
      Wall wall = new Wall(plane.at(nearer), from < 0 && to > 0, from == to);
      // The two sides of a range come one after the other.
      int last = walls.size() - 1;
      if (last < 0 || walls.get(last).plane().entries() != plane.entries()) {
        walls.add(wall);
      } else if (!wall.met() || Math.abs(nearer) < Math.abs(walls.get(last).plane().target())) {
        walls.set(last, walls.get(last).met() ? wall : walls.get(last));
      }
    }
  }

  private void addBounds(int k, double from, double to) {
    if (Math.abs(from) < NO_BOUND) {
      lower[k] = Math.max(lower[k], clean(from, point[k]));
    }
    if (Math.abs(to) < NO_BOUND) {
      upper[k] = Math.min(upper[k], clean(to, point[k]));
    }
  }

  private void sumCurvatures() {
    double squaredResiduals = 0;
    double[] ofSquares = new double[dimension];
    for (Hyperplane plane : squares) {
      squaredResiduals += plane.target() * plane.target();
      for (int k = 0; k < dimension; k++) {
        ofSquares[k] += plane.entry(k) * plane.entry(k);
      }
    }
    for (int k = 0; k < dimension; k++) {
      curvature[k] += ofSquares[k] + Math.max(0, hessian.diagonal(k));
      slope[k] = Math.max(slope[k], Math.sqrt(ofSquares[k] * squaredResiduals)) + l1[k];
    }
    for (Kink kink : kinks) {
      double bend = curvature(kink);
      double steepness = bend > 0 ? Math.sqrt(bend * kinkEnergy) : kink.slope();
      Hyperplane plane = kink.plane();
      for (int k = plane.first(); k < plane.end(); k++) {
        slope[k] += steepness * Math.abs(plane.entry(k));
        curvature[k] += bend * plane.entry(k) * plane.entry(k);
      }
    }
  }

  private Hyperplane plane(Row row, Frame frame) {
    Hyperplane plane = new Hyperplane(row.a(), frame.target(row.a(), row.target()));
    return frame.isPlain() ? plane : plane.at(clean(plane.target(), plane.size(point)));
  }

  private static double clean(double distance, double size) {
    return Math.abs(distance) <= NEGLIGIBLE_DISTANCE * Math.abs(size) ? 0 : distance;
  }

  /**
   * Returns rows whose squares sum to the quadratics that are given as matrices, up to a linear
   * function. This is Cholesky's method; a pivot that rounding can explain is passed over.
   */
  List<Hyperplane> quadraticRows() {
    List<Hyperplane> rows = new ArrayList<>();
    double[] left = Dense.scaled(-1, gradient);
    for (int k = 0; k < dimension; k++) {
      double[] entries = new double[hessian.isDiagonal() ? 1 : dimension - k];
      for (int j = 0; j < entries.length; j++) {
        entries[j] = hessian.get(k, k + j);
      }
      for (int r = 0; r < rows.size() && !hessian.isDiagonal(); r++) {
        Hyperplane row = rows.get(r);
        for (int j = 0; j < entries.length; j++) {
          entries[j] -= row.entry(k) * row.entry(k + j);
        }
        left[k] -= row.entry(k) * row.target();
      }
      double noise = Spectrum.noise(entries.length + k) * hessian.diagonal(k);
      if (entries[0] > Math.max(0, hessian.safeShift(k, noise))) {
        double root = Math.sqrt(entries[0]);
        rows.add(new Hyperplane(k, Dense.scaled(1 / root, entries), left[k] / root));
      }
    }
    return rows;
  }
}
