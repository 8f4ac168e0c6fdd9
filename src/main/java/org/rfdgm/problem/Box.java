package org.rfdgm.problem;

import java.util.List;
import java.util.function.Supplier;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** from &le; x &le; to. */
record Box(double[] from, double[] to) implements BuiltInSet {
  static final String KIND = "box";

  static ConvexSet read(Decoder in) {
    return Sets.box(in.readDoubles(), in.readDoubles());
  }

  static Supplier<ConvexSet> of(Kinds.Keys keys) {
    keys.allow("lower", "upper");
    double[] lower = keys.bounds("lower", keys.dimension(), "variable");
    double[] upper = keys.bounds("upper", keys.dimension(), "variable");
    return () -> Sets.box(lower, upper);
  }

  /** Returns the intersection of the sets' bounding boxes, whose bounds may cross. */
  static Box around(List<ConvexSet> sets, int dimension) {
    if (sets.size() == 1 && sets.get(0) instanceof Box box) {
      return box;
    }
    double[] from = Dense.filled(dimension, Double.NEGATIVE_INFINITY);
    double[] to = Dense.filled(dimension, Double.POSITIVE_INFINITY);
    for (ConvexSet set : sets) {
      double[] lower = set.lower();
      double[] upper = set.upper();
      for (int k = 0; k < dimension; k++) {
        from[k] = Math.max(from[k], lower[k]);
        to[k] = Math.min(to[k], upper[k]);
      }
    }
    return new Box(from, to);
  }

  /** Returns a box around the image of this one under a matrix. */
  Box image(double[][] map) {
    double[] least = new double[map.length];
    double[] most = new double[map.length];
    for (int r = 0; r < map.length; r++) {
      for (int k = 0; k < from.length; k++) {
        double a = map[r][k];
        if (a != 0) {
          least[r] += a * (a > 0 ? from[k] : to[k]);
          most[r] += a * (a > 0 ? to[k] : from[k]);
        }
      }
    }
    return new Box(least, most);
  }

  boolean isFinite() {
    return Vectors.isFinite(from) && Vectors.isFinite(to);
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(from);
    out.writeDoubles(to);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int dimension() {
    return from.length;
  }

  @Override
  public void project(double[] v, double[] into) {
    for (int k = 0; k < from.length; k++) {
      into[k] = Dense.clamp(v[k], from[k], to[k]);
    }
  }

  @Override
  public double violation(double[] x) {
    double sum = 0;
    for (int k = 0; k < from.length; k++) {
      double excess = x[k] - Dense.clamp(x[k], from[k], to[k]);
      sum += excess * excess;
    }
    return Math.sqrt(sum);
  }

  @Override
  public double[] lower() {
    return from.clone();
  }

  @Override
  public double[] upper() {
    return to.clone();
  }

  @Override
  public double reach() {
    double sum = 0;
    for (int k = 0; k < from.length; k++) {
      sum += Math.max(from[k] * from[k], to[k] * to[k]);
    }
    return Math.sqrt(sum);
  }

  @Override
  public void addTo(Program program) {
    program.addBox(from, to);
  }

  @Override
  public BuiltInSet toWorking(Units units) {
    if (BoxWithRows.boundedIntercepts(this, units).length == 0) {
      return new Box(units.stretch(from), units.stretch(to));
    }
    BoxWithRows set = new BoxWithRows(this, units);
    boolean small = from.length <= RowLoss.WIDEST && set.rows().from().length == 1;
    return small ? set.asPolyhedron() : set;
  }
}
