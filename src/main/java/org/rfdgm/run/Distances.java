package org.rfdgm.run;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Query;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Asks for Σ ‖x_i − x̄‖ and for the largest ‖x_i − x*‖, in the user's units. */
final class Distances implements Query {
  private final Units units;
  private final double[] mean;
  private final double[] optimum;
  private double[] x = {};

  /** Both points are in the user's units. The optimum has no entries if it is not known. */
  Distances(Units units, double[] mean, double[] optimum) {
    this.units = units;
    this.mean = mean;
    this.optimum = optimum;
  }

  Distances(Decoder in) {
    this(Units.read(in), in.readDoubles(), in.readDoubles());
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
    x = x.length == problem.dimension() ? x : new double[problem.dimension()];
    for (int k = 0; k < x.length; k++) {
      x[k] = reading.x(k);
    }
    units.toUser(x, problem::variable);
    answer[0] += Vectors.distance(x, problem.own(mean));
    answer[1] =
        optimum.length == 0
            ? Double.NaN
            : Math.max(answer[1], Vectors.distance(x, problem.own(optimum)));
  }

  @Override
  public void write(Encoder out) {
    units.write(out);
    out.writeDoubles(mean);
    out.writeDoubles(optimum);
  }
}
