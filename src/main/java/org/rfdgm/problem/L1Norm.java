package org.rfdgm.problem;

import java.util.function.Supplier;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The sum of weights[k] |x_k|. */
record L1Norm(double[] weights) implements BuiltInTerm {
  static final String KIND = "l1";

  static Term read(Decoder in) {
    return Terms.l1(in.readDoubles());
  }

  static Supplier<Term> of(Kinds.Keys keys) {
    double[] weights = keys.allow("weight").vector("weight");
    return () -> Terms.l1(weights);
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(weights);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int dimension() {
    return weights.length;
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * Math.abs(x[k]);
    }
    return sum;
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    for (int k = 0; k < weights.length; k++) {
      into[k] += weights[k] * Math.signum(x[k]);
    }
  }

  @Override
  public double smoothness() {
    return lipschitz() == 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double lipschitz() {
    return Vectors.norm(weights);
  }

  @Override
  public void addTo(Program program) {
    program.addL1(weights);
  }
}
