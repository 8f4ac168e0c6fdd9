package org.rfdgm.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Spectrum;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * What the terms and sets of some nodes show of each variable's scale, as seen from one point. Each
 * kind of term or set has one method by which it adds itself, in any order. Its arguments are in
 * the problem's own coordinates, and all that is kept is measured from the point.
 */
@Internal
public final class ScaleSummary {
  /** A bound this far away stands for no bound. */
  private static final double NO_BOUND = 1e19;

  /** A distance below this share of the numbers that made it is a rounding error. */
  private static final double NEGLIGIBLE_DISTANCE = 2e-15;

  /** A function's proximal operator, or a set's projection. */
  @FunctionalInterface
  public interface Operator {
    void apply(double[] v, double step, double[] into);
  }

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
  private final Frame frame;
  private final List<Symmetric> hessians = new ArrayList<>();

  /** The nodes stay apart, as their slopes count even where they cancel in the sum. */
  ScaleSummary(List<? extends Measurable> nodes, double[] point) {
    dimension = point.length;
    this.point = point;
    curvature = new double[dimension];
    slope = new double[dimension];
    l1 = new double[dimension];
    gradient = new double[dimension];
    lower = Dense.filled(dimension, Double.NEGATIVE_INFINITY);
    upper = Dense.filled(dimension, Double.POSITIVE_INFINITY);
    frame = new Frame(Metric.IDENTITY, point);
    for (Measurable node : nodes) {
      Cancellation.check();
      node.addTo(this);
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

  /** Returns the coordinates whose origin is the summary's point. */
  public Frame frame() {
    return frame;
  }

  /**
   * Adds all of one node's quadratics: x'Hx/2 + g'x if H is not null, and (a'x − target)²/2 for
   * each row.
   */
  public void addQuadratics(@Nullable Symmetric h, double[] g, double[][] rows, double[] targets) {
    double[] own = new double[dimension];
    if (h != null) {
      hessians.add(h);
      double[] exact = h.gradientAt(point, g);
      Vectors.add(1, exact, gradient);
      Arrays.setAll(own, k -> clean(exact[k], h.rowMagnitude(k, point)));
    }
    for (int r = 0; r < rows.length; r++) {
      Hyperplane plane = plane(rows[r], targets[r]);
      squares.add(plane);
      Vectors.add(-plane.target(), rows[r], own);
    }
    addSlopes(1, own);
  }

  /** Adds steepness · |a'x − target|. */
  public void addKink(double[] a, double target, double steepness) {
    addCone(List.of(plane(a, target)), steepness);
  }

  public void addHuber(double[] a, double target, double delta) {
    Hyperplane plane = plane(a, target);
    double distance = Math.abs(plane.target());
    kinks.add(new Kink(plane, delta, 1));
    energies.add(Math.min(delta, distance) * distance);
  }

  /**
   * Adds a smooth loss of a'x that flattens out on one side.
   *
   * @param target where it bends
   * @param steepness its typical slope
   * @param bend its curvature there
   */
  public void addSmoothRow(double[] a, double target, double steepness, double bend) {
    kinks.add(new Kink(plane(a, target), steepness, bend));
    energies.add(bend > 0 ? steepness * steepness / bend : steepness);
  }

  /** Adds a'x ≥ target, a'x ≤ target, or both, for a row with these entries and no others. */
  public void addWall(
      int[] columns, double[] entries, double target, boolean atLeast, boolean atMost) {
    double[] from = Arrays.stream(columns).mapToDouble(k -> point[k]).toArray();
    double distance =
        frame.isPlain()
            ? target
            : clean(Vectors.residual(target, entries, from), Dense.dotOfMagnitudes(entries, from));
    addRange(
        columns,
        entries,
        atLeast ? distance : Double.NEGATIVE_INFINITY,
        atMost ? distance : Double.POSITIVE_INFINITY);
  }

  /** Adds l1 weights and a box. */
  public void addSeparable(double[] weights, double[] from, double[] to) {
    Vectors.add(1, weights, l1);
    for (int k = 0; k < dimension; k++) {
      addBounds(k, from[k] - point[k], to[k] - point[k]);
    }
  }

  /** Adds the largest entry of Au + z. Its top piece is a slope, and each other makes a kink. */
  public void addMaximum(double[][] a, double[] z) {
    int top = IntStream.range(0, z.length).reduce((i, j) -> z[j] > z[i] ? j : i).orElseThrow();
    addSlopes(1, a[top]);
    for (int r = 0; r < a.length; r++) {
      double[] difference = a[r].clone();
      Vectors.add(-1, a[top], difference);
      if (Dense.largest(difference) > 0) {
        addCone(List.of(new Hyperplane(difference, z[top] - z[r])), 1.0 / a.length);
      }
    }
  }

  /** Adds weight · ‖z‖. */
  public void addNorm(AffineMap z, double weight) {
    addCone(z.planes(), weight);
  }

  /** Adds a set in which no entry of z exceeds the radius. */
  public void addBall(AffineMap z, double radius) {
    z.planes().forEach(plane -> addRange(plane, plane.target() - radius, plane.target() + radius));
  }

  public void addFunction(AffineMap z, Operator proximal) {
    oracles.addFunction(z, proximal);
  }

  public void addSet(AffineMap z, Operator projection) {
    oracles.addSet(z, projection);
  }

  public void addSmooth(AffineMap z, BiConsumer<double[], double[]> addGradient) {
    oracles.addSmooth(z, addGradient);
  }

  void addSlopes(double weight, double[] slopes) {
    for (int k = 0; k < dimension; k++) {
      slope[k] += weight * Math.abs(slopes[k]);
    }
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

  private void addRange(Hyperplane plane, double from, double to) {
    Wall row = Wall.of(plane, false, false);
    addRange(row.columns(), row.entries(), from, to);
  }

  private void addRange(int[] columns, double[] entries, double from, double to) {
    double nearer = Math.abs(from) <= Math.abs(to) ? from : to;
    if (columns.length == 1) {
      double a = entries[0];
      addBounds(columns[0], (a > 0 ? from : to) / a, (a > 0 ? to : from) / a);
    } else if (columns.length > 1 && Math.abs(nearer) < NO_BOUND) {
      Wall wall = new Wall(columns, entries, nearer, from < 0 && to > 0, from == to);
      // The two sides of a range come one after the other.
      int last = walls.size() - 1;
      if (last < 0 || !walls.get(last).hasRowOf(wall)) {
        walls.add(wall);
      } else if (!wall.met() || Math.abs(nearer) < Math.abs(walls.get(last).target())) {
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

  private Hyperplane plane(double[] a, double target) {
    Hyperplane plane = new Hyperplane(a, frame.target(a, target));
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
