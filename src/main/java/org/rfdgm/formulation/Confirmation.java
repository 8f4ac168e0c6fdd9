package org.rfdgm.formulation;

import org.rfdgm.method.Query;
import org.rfdgm.method.Reading;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Asks the nodes' own problems about a point: for a bound on F(point) − Σ f_i(x_i), and for the
 * most by which an x_i lies outside its set. The bound comes from subgradients at the point, since
 * differences of values would drown in a large constant.
 */
record Confirmation(double[] point) implements Query {
  static final int RISE = 0;
  static final int VIOLATION = 1;

  Confirmation(Decoder in) {
    this(in.readDoubles());
  }

  @Override
  public int sums() {
    return 1;
  }

  @Override
  public int maxima() {
    return 1;
  }

  @Override
  public void add(Reading reading, LocalProblem problem, double[] answer) {
    double[] g = new double[point.length];
    problem.subgradient(point, g);
    for (int k = 0; k < point.length; k++) {
      answer[RISE] += g[k] * (point[k] - reading.x(k));
    }
    answer[VIOLATION] = Math.max(answer[VIOLATION], problem.violation(reading.x()));
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(point);
  }
}
