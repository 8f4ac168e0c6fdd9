package org.rfdgm.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Require;

/**
 * A user's box that bounds an intercept of centered features. In the nodes' coordinates it is a box
 * on the other variables, and one row for each such intercept. No two rows share a variable.
 */
final class BoxWithRows implements BuiltInSet {
  static final String KIND = "box-with-rows";

  private final Box given;
  private final Units units;
  private final int[] intercepts;
  private final Box box;
  private final Polyhedron rows;

  BoxWithRows(Box given, Units units) {
    Require.length("the set", given.dimension(), units.dimension());
    this.given = given;
    this.units = units;
    intercepts = boundedIntercepts(given, units);
    box = new Box(units.stretch(given.from()), units.stretch(given.to()));
    for (int k : intercepts) {
      box.from()[k] = Double.NEGATIVE_INFINITY;
      box.to()[k] = Double.POSITIVE_INFINITY;
    }
    rows =
        new Polyhedron(
            Arrays.stream(intercepts).mapToObj(units::row).toArray(double[][]::new),
            Arrays.stream(intercepts).mapToDouble(k -> given.from()[k]).toArray(),
            Arrays.stream(intercepts).mapToDouble(k -> given.to()[k]).toArray());
  }

  /** Returns the variables that take up means and that the box bounds. */
  static int[] boundedIntercepts(Box given, Units units) {
    return IntStream.range(0, given.dimension())
        .filter(k -> Double.isFinite(given.from()[k]) || Double.isFinite(given.to()[k]))
        .filter(units::mixes)
        .toArray();
  }

  static ConvexSet read(Decoder in) {
    Units units = Units.read(in);
    return Sets.toWorking(Sets.box(in.readDoubles(), in.readDoubles()), units);
  }

  Box box() {
    return box;
  }

  Polyhedron rows() {
    return rows;
  }

  /** Returns the same set with one full row for each variable. */
  Polyhedron asPolyhedron() {
    return new Polyhedron(units.matrix(), given.from(), given.to());
  }

  @Override
  public void write(Encoder out) {
    units.write(out);
    given.write(out);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int dimension() {
    return box.dimension();
  }

  /** A row's value at the box's nearest point to v - ta falls with t, at a rate of at least 1. */
  @Override
  public void project(double[] v, double[] into) {
    double[] pushed = v.clone();
    double[][] full = rows.fullRows();
    for (int r = 0; r < intercepts.length; r++) {
      double[] a = full[r];
      double value = valueAt(a, v, 0);
      double bound = Dense.clamp(value, rows.from()[r], rows.to()[r]);
      double low = Math.min(0, value - bound);
      double high = Math.max(0, value - bound);
      for (double t = (low + high) / 2; t > low && t < high; t = (low + high) / 2) {
        if (valueAt(a, v, t) > bound) {
          low = t;
        } else {
          high = t;
        }
      }
      Vectors.add(-low, a, pushed);
    }
    box.project(pushed, into);
  }

  @Override
  public double violation(double[] x) {
    return Math.max(box.violation(x), rows.violation(x));
  }

  @Override
  public double[] lower() {
    return around().from();
  }

  @Override
  public double[] upper() {
    return around().to();
  }

  @Override
  public void addTo(Program program) {
    box.addTo(program);
    rows.addTo(program);
  }

  @Override
  public BuiltInSet toWorking(Units other) {
    return asPolyhedron().toWorking(other);
  }

  private double valueAt(double[] a, double[] v, double t) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * Dense.clamp(v[k] - t * a[k], box.from()[k], box.to()[k]);
    }
    return sum;
  }

  /** An intercept is its row's value, less what the other variables add to that. */
  private Box around() {
    double[][] full = rows.fullRows();
    Box around = new Box(box.lower(), box.upper());
    for (int r = 0; r < intercepts.length; r++) {
      double[] others = full[r];
      others[intercepts[r]] = 0;
      Box added = box.image(new double[][] {others});
      around.from()[intercepts[r]] = rows.from()[r] - added.to()[0];
      around.to()[intercepts[r]] = rows.to()[r] - added.from()[0];
    }
    return around;
  }
}
