package org.rfdgm.problem;

import java.util.function.Supplier;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;

/** x'Hx/2 + b'x + c. */
record Quadratic(Symmetric hessian, double[] b, double c) implements BuiltInTerm {
  static final String KIND = "quadratic";

  static Supplier<Term> of(Kinds.Keys keys) {
    double[][] a = keys.allow("A", "b", "c").squareMatrix("A");
    double[] b = keys.vector("b");
    double c = keys.number("c");
    return () -> Terms.quadratic(a, b, c);
  }

  static Supplier<Term> linear(Kinds.Keys keys) {
    double[] b = keys.allow("b", "c").vector("b");
    double c = keys.number("c");
    return () -> Terms.linear(b, c);
  }

  static Quadratic checked(double[] entries, double[] b, double c) {
    if (!Vectors.isFinite(entries)) {
      throw new BadInputException("A holds numbers too large to compute with; rescale the problem");
    }
    Symmetric hessian = Symmetric.ifSemidefinite(entries, b.length);
    if (hessian == null) {
      throw new BadInputException(
          "the quadratic is not convex: A has a negative eigenvalue; it must be positive"
              + " semidefinite (if it should be, give its entries with more digits)");
    }
    return new Quadratic(hessian, b, Require.finite("c", c));
  }

  static Quadratic read(Decoder in) {
    double[] entries = in.readDoubles();
    double[] b = in.readDoubles();
    int d = Require.dimension(b.length);
    if (entries.length != d) {
      Require.length("A", entries.length, Require.denseDimension(d) * d);
    }
    return checked(entries, Require.vector("b", b, d), in.readDouble());
  }

  @Override
  public void write(Encoder out) {
    hessian.write(out);
    out.writeDoubles(b);
    out.writeDouble(c);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int dimension() {
    return b.length;
  }

  @Override
  public double value(double[] x) {
    return hessian.form(x) / 2 + Vectors.dot(b, x) + c;
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    for (int k = 0; k < b.length; k++) {
      into[k] += hessian.rowTimes(k, x) + b[k];
    }
  }

  @Override
  public double convexity() {
    return hessian.smallestEigenvalue();
  }

  @Override
  public double smoothness() {
    return hessian.largestEigenvalue();
  }

  @Override
  public void addTo(Program program) {
    program.addQuadratic(hessian, b);
  }

  @Override
  public Term whitened(Metric metric) {
    if (!metric.isDiagonal() && b.length > Limits.DIMENSION) {
      return new StretchedTerm(this, metric);
    }
    double[] slope = b.clone();
    metric.whitenGradient(slope);
    return new Quadratic(hessian.whitened(metric), slope, c);
  }
}
