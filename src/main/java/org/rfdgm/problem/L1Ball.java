package org.rfdgm.problem;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rfdgm.linalg.Dense;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The points whose l1 norm is at most the radius. */
record L1Ball(int dimension, double radius) implements BuiltInSet {
  static final String KIND = "l1-ball";

  static ConvexSet read(Decoder in) {
    return Sets.l1Ball(in.readInt(), in.readDouble());
  }

  static Supplier<ConvexSet> of(Kinds.Keys keys) {
    double radius = keys.allow("radius").nonNegative("radius");
    return () -> Sets.l1Ball(keys.dimension(), radius);
  }

  @Override
  public void write(Encoder out) {
    out.writeInt(dimension);
    out.writeDouble(radius);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public void project(double[] v, double[] into) {
    if (Dense.sumOfMagnitudes(v) <= radius) {
      System.arraycopy(v, 0, into, 0, dimension);
      return;
    }
    double[] sizes = new double[dimension];
    Arrays.setAll(sizes, k -> Math.abs(v[k]));
    new Simplex(dimension, radius).project(sizes, sizes);
    for (int k = 0; k < dimension; k++) {
      into[k] = sizes[k] == 0 ? 0 : Math.copySign(sizes[k], v[k]);
    }
  }

  @Override
  public double[] lower() {
    return Dense.filled(dimension, -radius);
  }

  @Override
  public double[] upper() {
    return Dense.filled(dimension, radius);
  }

  @Override
  public double reach() {
    return radius;
  }

  @Override
  public void addTo(Program program) {
    program.addL1Ball(null, radius);
  }

  @Override
  public BuiltInSet toWorking(Units units) {
    return new MappedSet(this, units);
  }
}
