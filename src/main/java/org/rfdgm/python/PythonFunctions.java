package org.rfdgm.python;

import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.ProximalTerm;
import org.rfdgm.problem.SmoothTerm;
import org.rfdgm.problem.Term;
import org.rfdgm.support.Internal;

/** Terms and sets that call Python. */
@Internal
public final class PythonFunctions {
  private record Smooth(Callbacks.Function f, int dimension, double smoothness, double convexity)
      implements SmoothTerm {
    @Override
    public double value(double[] x) {
      return f.value(x);
    }

    @Override
    public void gradient(double[] x, double[] into) {
      f.apply(x, 0, into);
    }
  }

  private record Proximal(Callbacks.Function f, int dimension, double convexity)
      implements ProximalTerm {
    @Override
    public double value(double[] x) {
      return f.value(x);
    }

    @Override
    public void prox(double[] v, double step, double[] into) {
      f.apply(v, step, into);
    }
  }

  private record Projection(Callbacks.Function f, int dimension) implements ConvexSet {
    @Override
    public void project(double[] v, double[] into) {
      f.apply(v, 0, into);
    }

    /** Nodes that share a function share the set. The proxy itself cannot be asked. */
    @Override
    public boolean equals(Object other) {
      return other instanceof Projection set && set.f == f && set.dimension == dimension;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(f);
    }
  }

  private PythonFunctions() {}

  public static Term smooth(String handle, int dimension, double smoothness, double convexity) {
    return new Smooth(function(handle), dimension, smoothness, convexity);
  }

  public static Term proximal(String handle, int dimension, double convexity) {
    return new Proximal(function(handle), dimension, convexity);
  }

  public static ConvexSet set(String handle, int dimension) {
    return new Projection(function(handle), dimension);
  }

  private static Callbacks.Function function(String handle) {
    return Callbacks.get(handle, Callbacks.Function.class);
  }
}
