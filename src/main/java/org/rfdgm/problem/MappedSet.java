package org.rfdgm.problem;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Require;

/** A set in the user's units, seen from the coordinates in which the nodes work. */
record MappedSet(ConvexSet inner, Units units) implements BuiltInSet {
  static MappedSet read(Decoder in) {
    ConvexSet inner = Codec.readUnmappedSet(in);
    Units units = Units.read(in);
    Require.length("the set", inner.dimension(), units.dimension());
    return new MappedSet(inner, units);
  }

  @Override
  public void write(Encoder out) {
    Codec.writeSet(out, inner);
    units.write(out);
  }

  @Override
  public String kind() {
    return Codec.MAPPED;
  }

  @Override
  public int dimension() {
    return inner.dimension();
  }

  /** Returns the distance to the tangent plane at the nearest point in the user's units. */
  @Override
  public double violation(double[] x) {
    double[] normal = new double[x.length];
    double[] nearest = new double[x.length];
    units.toUser(x, normal);
    inner.project(normal, nearest);
    Vectors.add(-1, nearest, normal);
    double squared = Vectors.dot(normal, normal);
    return squared == 0 ? 0 : squared / Vectors.norm(units.rowToWorking(normal));
  }

  @Override
  public double[] lower() {
    return bounds().from();
  }

  @Override
  public double[] upper() {
    return bounds().to();
  }

  @Override
  public void addTo(Program program) {
    if (inner instanceof Ball ball) {
      program.addBall(units.matrix(), ball.center(), ball.radius());
    } else if (inner instanceof L1Ball ball) {
      program.addL1Ball(units.matrix(), ball.radius());
    } else {
      program.addSet(units.matrix(), (v, step, into) -> inner.project(v, into));
    }
  }

  @Override
  public BuiltInSet toWorking(Units other) {
    throw new IllegalArgumentException("the set is in working coordinates already");
  }

  private Box bounds() {
    return new Box(inner.lower(), inner.upper()).image(units.inverse());
  }
}
