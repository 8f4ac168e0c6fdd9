package org.rfdgm.monitor;

import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Query;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Asks how far the nodes' x + κw lie from one node's, beyond their rounding.
 *
 * @see Supervisor#regularizes
 */
record RegularizedSpread(double[] first, Frame frame) implements Query {
  private static final double SUBGRADIENT_NOISE = 1e-13;

  RegularizedSpread(Decoder in) {
    this(in.readDoubles(), in);
  }

  private RegularizedSpread(double[] first, Decoder in) {
    this(first, Frame.read(first.length, in));
  }

  static double of(Readings readings, Frame frame) {
    return readings
        .ask(new RegularizedSpread(readings.ofAnyHolder(RegularizedSpread::row), frame))[0];
  }

  private static double[] row(Reading reading) {
    double[] row = reading.x();
    for (int k = 0; k < row.length; k++) {
      row[k] += reading.extra(row.length) * reading.extra(k);
    }
    return row;
  }

  @Override
  public int sums() {
    return 0;
  }

  @Override
  public int maxima() {
    return 1;
  }

  @Override
  public void add(Reading reading, LocalProblem problem, double[] answer) {
    double[] gap = row(reading);
    double[] other = problem.own(first);
    double noise = SUBGRADIENT_NOISE * Dense.largest(other);
    for (int k = 0; k < gap.length; k++) {
      gap[k] -= Dense.clamp(gap[k], other[k] - noise, other[k] + noise);
    }
    problem.own(frame).metric().whitenStep(gap);
    answer[0] = Math.max(answer[0], Vectors.norm(gap));
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(first);
    frame.write(out);
  }
}
