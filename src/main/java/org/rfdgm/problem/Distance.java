package org.rfdgm.problem;

import java.util.function.Supplier;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** weight * |x - center|. */
record Distance(double weight, double[] center) implements BuiltInTerm {
  static final String KIND = "distance";

  static Term read(Decoder in) {
    return Terms.distance(in.readDouble(), in.readDoubles());
  }

  static Supplier<Term> of(Kinds.Keys keys) {
    double weight = keys.allow("weight", "center").nonNegative("weight");
    double[] center = keys.vector("center");
    return () -> Terms.distance(weight, center);
  }

  @Override
  public void write(Encoder out) {
    out.writeDouble(weight);
    out.writeDoubles(center);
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
  public double value(double[] x) {
    return weight * Vectors.distance(x, center);
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    double distance = Vectors.distance(x, center);
    for (int k = 0; k < center.length && distance > 0; k++) {
      into[k] += weight * (x[k] - center[k]) / distance;
    }
  }

  @Override
  public double lipschitz() {
    return weight;
  }

  @Override
  public void addTo(Program program) {
    program.addDistance(weight, center);
  }
}
