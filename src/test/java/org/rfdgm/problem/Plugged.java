package org.rfdgm.problem;

import java.util.Arrays;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Terms and sets as a user would write them. */
public final class Plugged {
  private Plugged() {}

  /** A smooth built-in term, of which only the gradient shows. */
  public record ByGradient(Term hidden) implements SmoothTerm {
    @Override
    public int dimension() {
      return hidden.dimension();
    }

    @Override
    public double value(double[] x) {
      return hidden.value(x);
    }

    @Override
    public void gradient(double[] x, double[] into) {
      Arrays.fill(into, 0);
      hidden.addSubgradient(x, into);
    }
  }

  /** The l1 norm. */
  public record ByProx(int dimension) implements ProximalTerm {
    public ByProx(Decoder in) {
      this(in.readInt());
    }

    @Override
    public void write(Encoder out) {
      out.writeInt(dimension);
    }

    @Override
    public double value(double[] x) {
      return Arrays.stream(x).map(Math::abs).sum();
    }

    @Override
    public void prox(double[] v, double step, double[] into) {
      Arrays.setAll(into, k -> Math.signum(v[k]) * Math.max(0, Math.abs(v[k]) - step));
    }
  }

  /** The squared norm. */
  public record ByArgmax(int dimension) implements ArgmaxTerm {
    @Override
    public double value(double[] x) {
      return Vectors.dot(x, x);
    }

    @Override
    public double convexity() {
      return 2;
    }

    @Override
    public void argmax(double[] w, double rho, double[] x) {
      Arrays.setAll(x, k -> w[k] / (2 + rho));
    }
  }

  /** A term that no solver can use. */
  public record BySubgradient(int dimension) implements Term {
    @Override
    public double value(double[] x) {
      return Math.abs(x[0]);
    }

    @Override
    public void addSubgradient(double[] x, double[] into) {
      into[0] += Math.signum(x[0]);
    }
  }

  /** A built-in set, of which only the projection shows. */
  public record ByProjection(ConvexSet hidden) implements ConvexSet {
    @Override
    public int dimension() {
      return hidden.dimension();
    }

    @Override
    public void project(double[] v, double[] into) {
      hidden.project(v, into);
    }
  }
}
