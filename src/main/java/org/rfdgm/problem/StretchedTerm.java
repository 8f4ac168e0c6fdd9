package org.rfdgm.problem;

import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;

/**
 * A term of unknown structure in a metric's coordinates. Its constants are bounds, which allow for
 * the direction that the metric stretches most.
 */
record StretchedTerm(Term inner, Metric metric) implements Term {
  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public double value(double[] y) {
    return framed().value(y);
  }

  @Override
  public void addSubgradient(double[] y, double[] into) {
    framed().addSubgradient(y, into);
  }

  @Override
  public double convexity() {
    return inner.convexity() / metric.largestEigenvalue();
  }

  @Override
  public double smoothness() {
    return inner.smoothness() / metric.smallestEigenvalue();
  }

  @Override
  public double lipschitz() {
    return inner.lipschitz() / Math.sqrt(metric.smallestEigenvalue());
  }

  private Term framed() {
    return new FramedTerm(inner, new Frame(metric, new double[0]));
  }
}
