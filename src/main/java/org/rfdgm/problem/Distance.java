package org.rfdgm.problem;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Program;
import org.rfdgm.support.Encoder;

/** weight * |x - center|. */
record Distance(double weight, double[] center) implements BuiltInTerm {
  @Override
  public void write(Encoder out) {
    out.writeDouble(weight);
    out.writeDoubles(center);
  }

  @Override
  public String kind() {
    return "distance";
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
