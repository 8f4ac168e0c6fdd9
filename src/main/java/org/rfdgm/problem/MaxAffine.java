package org.rfdgm.problem;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The largest entry of Ax + b. */
record MaxAffine(double[][] a, double[] b) implements BuiltInTerm {
  static final String KIND = "max-affine";

  static Term read(Decoder in) {
    return Terms.maxAffine(Codec.readRows(in), in.readDoubles());
  }

  static Supplier<Term> of(Kinds.Keys keys) {
    double[][] a = keys.allow("A", "b").matrix("A");
    double[] b = keys.vector("b", a.length, "row of A");
    return () -> Terms.maxAffine(a, b);
  }

  @Override
  public void write(Encoder out) {
    Codec.writeRows(out, a);
    out.writeDoubles(b);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int dimension() {
    return a[0].length;
  }

  @Override
  public double value(double[] x) {
    int top = top(x);
    return Vectors.dot(a[top], x) + b[top];
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    Vectors.add(1, a[top(x)], into);
  }

  @Override
  public double lipschitz() {
    return Arrays.stream(a).mapToDouble(Vectors::norm).max().orElseThrow();
  }

  @Override
  public void addTo(Program program) {
    program.addMaximum(a, b);
  }

  private int top(double[] x) {
    int top = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int r = 0; r < a.length; r++) {
      double value = Vectors.dot(a[r], x) + b[r];
      if (value > largest) {
        largest = value;
        top = r;
      }
    }
    return top;
  }
}
