package org.rfdgm.problem;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** |x - center| &le; radius. */
record Ball(double[] center, double radius) implements BuiltInSet {
  static final String KIND = "ball";

  static ConvexSet read(Decoder in) {
    return Sets.ball(in.readDoubles(), in.readDouble());
  }

  static Supplier<ConvexSet> of(Kinds.Keys keys) {
    double[] center = keys.allow("center", "radius").vector("center");
    double radius = keys.nonNegative("radius");
    return () -> Sets.ball(center, radius);
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(center);
    out.writeDouble(radius);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int dimension() {
    return center.length;
  }

  @Override
  public void project(double[] v, double[] into) {
    double distance = Vectors.distance(v, center);
    for (int k = 0; k < center.length; k++) {
      into[k] = distance <= radius ? v[k] : center[k] + (v[k] - center[k]) * (radius / distance);
    }
  }

  @Override
  public double[] lower() {
    return Arrays.stream(center).map(c -> c - radius).toArray();
  }

  @Override
  public double[] upper() {
    return Arrays.stream(center).map(c -> c + radius).toArray();
  }

  @Override
  public double reach() {
    return Vectors.norm(center) + radius;
  }

  @Override
  public void addTo(Program program) {
    program.addBall(null, center, radius);
  }

  @Override
  public BuiltInSet toWorking(Units units) {
    return new MappedSet(this, units);
  }
}
